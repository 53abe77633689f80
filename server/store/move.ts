import { sql } from 'kysely';
import { Failure } from '../../shared/errors.ts';
import type { Database, Tables } from './schema.ts';

/** Every table with its key, parents first. The type makes sure that none is forgotten. */
const KEYS: Record<keyof Tables, string> = {
  images: 'id',
  image_versions: 'image_id, version',
  named_values: 'name',
  api_keys: 'id',
  key_usage: 'key_id',
  logins: 'fingerprint',
  publishes: 'id',
  held_images: 'publish_id, image_id',
  deliveries: 'publish_id, recipient',
  attachments: 'page, filename',
  passed_drafts: 'page',
  shares: 'id',
  links: 'id',
};
/** A row can hold a 25 MB image. */
const BATCH = 20;

/**
 * Copies all of a store into an empty one, or nothing. Resolves to the rows of each table.
 * A store in an older format has fewer `tables`.
 */
export function moveStore(
  from: Database,
  to: Database,
  tables = Object.keys(KEYS),
): Promise<Record<string, number>> {
  // One snapshot, whatever is written meanwhile.
  const reading = from.transaction().setIsolationLevel('repeatable read');
  return reading.execute((source) =>
    to.transaction().execute(async (target) => {
      const counts: Record<string, number> = {};
      // A process that has only started there has made itself a secret and signed in, and no more.
      await target.deleteFrom('named_values').where('name', '=', 'session').execute();
      if (tables.includes('logins')) await target.deleteFrom('logins').execute();
      for (const [table, key] of Object.entries(KEYS) as [keyof Tables, string][]) {
        if (!tables.includes(table)) continue;
        if (await target.selectFrom(table).select(sql`1`.as('one')).limit(1).executeTakeFirst()) {
          throw new Failure(
            'IN_USE',
            'The store is not empty, so nothing was copied. Give an empty data folder or database.',
          );
        }
        let moved = 0;
        for (;;) {
          const rows = await source
            .selectFrom(table)
            .selectAll()
            .orderBy(sql.raw(key))
            .limit(BATCH)
            .offset(moved)
            .execute();
          if (rows.length === 0) break;
          await target
            .insertInto(table)
            .values(
              rows.map((row) => (row.bytes ? { ...row, bytes: Buffer.from(row.bytes) } : row)),
            )
            .execute();
          moved += rows.length;
        }
        counts[table] = moved;
      }
      return counts;
    }),
  );
}
