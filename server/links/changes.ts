// Applies an edit to a link, and decides what the link must then forget.
import type { Tables } from '../store/schema.ts';
import { addressesOf, type LinkRequest, type StoredLink } from './link-records.ts';

/** With another value in one of these, a link shows another chart. */
const IDENTIFYING = ['url', 'chart', 'tiles', 'layout', 'cards', 'figure'] as const;

export const differ = (a: unknown, b: unknown): boolean => JSON.stringify(a) !== JSON.stringify(b);

/** A figure takes the place of a page's chart, and the other way round. */
export function withChanges(before: LinkRequest, changes: Partial<LinkRequest>): LinkRequest {
  const { url, chart, figure, chartKey, ...rest } = before;
  const subject = changes.figure ? {} : changes.url ? { chart } : { url, chart, figure };
  const after = { ...subject, ...rest, ...changes };
  if (after.figure) after.chart = undefined;
  const isSameChart = after.url === url && after.chart === chart;
  return { ...(isSameChart && { chartKey }), ...after };
}

/** What is remembered of the last picture would hide that it has to be sent again. */
export function resetAfter(
  { request: before, places, row }: StoredLink,
  after: LinkRequest,
  changes: Partial<LinkRequest>,
): Partial<Tables['links']> {
  const changed = (Object.keys({ ...before, ...after }) as (keyof LinkRequest)[]).filter(
    (field) => !['schedule', 'timezone'].includes(field) && differ(before[field], after[field]),
  );
  // Saving a figure again is how a person accepts that its table has other columns.
  const forgets = IDENTIFYING.some((field) => changed.includes(field));
  const memory = forgets || (changes.figure && row.state === 'stale') ? null : row.memory;
  if (changed.length === 0) return { memory };

  const looksTheSame = changed.every((field) => field === 'to');
  const owed = looksTheSame ? {} : { state: 'new', detail: '', isCurrent: false };
  const kept = addressesOf(after).map((to) => [
    to,
    places[to] && { ...places[to], ...owed, waitsFor: undefined },
  ]);
  return { memory, state: 'new', detail: '', places: JSON.stringify(Object.fromEntries(kept)) };
}
