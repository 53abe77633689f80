import type { PageSummary } from '../../shared/publishing.ts';
import type { Database } from '../store/schema.ts';
import { isOfSpaces, toRecord } from './publish-records.ts';

/** Enough to reach back past a busy schedule, and few enough for a page to wait for. */
const PUBLISHES_READ = 500;

export interface PastPlace extends PageSummary {
  to: string;
  publishedAt: string;
}

/** Where an image was published, each place with its latest time. `spaces` limit the caller's key. */
export type PastPlaces = (image: string, spaces: string[]) => Promise<PastPlace[]>;

export function createPastPlaces(database: Database): PastPlaces {
  return async (image, spaces) => {
    const rows = await database
      .selectFrom('publishes')
      .selectAll()
      .where('state', '=', 'done')
      .where('request', 'like', `%"${image}"%`)
      .orderBy('created_at', 'desc')
      .limit(PUBLISHES_READ)
      .execute();
    const places = new Map<string, PastPlace>();
    for (const row of rows) {
      const { to, filenames, result, createdAt } = toRecord(row);
      if (!result || !filenames.includes(image) || !isOfSpaces(row, spaces)) continue;
      if (!places.has(result.page.id))
        places.set(result.page.id, { ...result.page, to, publishedAt: createdAt });
    }
    return [...places.values()];
  };
}
