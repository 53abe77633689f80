// Deletes images and old records, but nothing that a queued publish still needs.
import { Failure } from '../../shared/errors.ts';
import type { Database } from '../store/schema.ts';
import type { PublishRequest } from './publish-records.ts';

const DAY_MS = 86_400_000;

export interface Housekeeping {
  /** Deletes an image with all its versions. Each destination keeps its own copy. */
  remove(name: string): Promise<void>;
  /** Deletes old versions and finished publishes. Each image's latest version stays. */
  prune(retentionDays: number): Promise<void>;
}

export function createHousekeeping(database: Database): Housekeeping {
  async function neededBy(...states: ('queued' | 'failed')[]): Promise<string[]> {
    const rows = await database
      .selectFrom('publishes')
      .select('request')
      .where('state', 'in', states)
      .execute();
    return rows.flatMap(({ request }) =>
      (JSON.parse(request) as PublishRequest).images.map(({ name }) => name.toLowerCase()),
    );
  }

  return {
    async remove(name) {
      const id = name.toLowerCase();
      if ((await neededBy('queued')).includes(id))
        throw new Failure('IN_USE', `${name} is still waiting to be published.`);
      const { numDeletedRows } = await database
        .deleteFrom('images')
        .where('id', '=', id)
        .executeTakeFirst();
      if (numDeletedRows === 0n)
        throw new Failure('NOT_FOUND', `There is no image ${name} in the library.`);
    },

    async prune(retentionDays) {
      const cutoff = new Date(Date.now() - retentionDays * DAY_MS).toISOString();
      await database
        .deleteFrom('publishes')
        .where('state', '=', 'done')
        .where('created_at', '<', cutoff)
        .execute();
      await database
        .deleteFrom('image_versions')
        .where('created_at', '<', cutoff)
        .where('image_id', 'not in', ['', ...new Set(await neededBy('queued', 'failed'))])
        .where((row) =>
          row(
            'version',
            '<',
            row.selectFrom('images').select('latest_version').whereRef('id', '=', 'image_id'),
          ),
        )
        .execute();
    },
  };
}
