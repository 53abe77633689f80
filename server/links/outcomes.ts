// Decides whether a link is fresh or stale, after a run or a late publish.
import type { PublishResult } from '../../shared/publishing.ts';
import type { Database, Tables } from '../store/schema.ts';
import { loadLinks, type PlaceState, type PlaceStates, selectLinks } from './link-records.ts';
import { placeAfter, type Sent } from './send-pictures.ts';
import type { Take } from './take-pictures.ts';

type Standing = Pick<Tables['links'], 'state' | 'detail'>;
export type Outcome = Standing & Partial<Tables['links']>;

/** What a run changes of a link's row. */
export function outcomeOf(take: Take, sent: Sent | undefined, now: string): Outcome {
  const { remarks } = take;
  if ('stale' in take) {
    // No publish of an earlier picture can make it fresh now.
    const places = JSON.stringify(take.places, (name, value) =>
      name === 'waitsFor' ? undefined : value,
    );
    return { state: 'stale', detail: [take.stale, ...remarks].join(' '), places };
  }
  const { state, detail } = standingOf(
    sent?.places ?? {},
    sent ? 'Kept in the library.' : 'Unchanged.',
  );
  return {
    state,
    detail: [detail, ...remarks].join(' '),
    memory: JSON.stringify(take.memory),
    places: JSON.stringify({ ...take.places, ...sent?.places }),
    ...(state === 'fresh' && { last_good_at: now }),
  };
}

/** A publish that outlasted its run, or was tried again by hand, still counts for its links. */
export async function settleLinks(
  database: Database,
  publishId: string,
  result: PublishResult,
): Promise<void> {
  const waiting = selectLinks(database).where('places', 'like', `%${publishId}%`);
  for (const { row, places } of await loadLinks(waiting)) {
    for (const [to, place] of Object.entries(places))
      if (place?.waitsFor === publishId) places[to] = placeAfter(result, publishId);
    const standing = standingOf(places, '');
    await database
      .updateTable('links')
      .set({ ...standing, places: JSON.stringify(places) })
      .set({ last_good_at: standing.state === 'fresh' ? row.checked_at : row.last_good_at })
      .where('id', '=', row.id)
      .where('places', '=', row.places)
      .execute();
  }
}

/** If any place has failed, only that is told. */
function standingOf(places: PlaceStates, otherwise: string): Standing {
  const all = Object.values(places) as PlaceState[];
  const failed = all.filter(({ state }) => state === 'stale');
  const details = new Set((failed.length > 0 ? failed : all).map(({ detail }) => detail));
  return {
    state: failed.length > 0 ? 'stale' : 'fresh',
    detail: [...details].join(' ') || otherwise,
  };
}
