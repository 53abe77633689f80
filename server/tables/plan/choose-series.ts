import { combinations, identify, type Profile, withRole } from './profile.ts';
import { SOURCE } from './vocabulary.ts';

/** Up to this many values can each have a colour of their own. */
export const FEW = 6;
export const MAX_HEATMAP = { rows: 25, columns: 50 };
/** A grid with fewer of its cells filled than this is a list of single cases. */
const DENSE = 0.25;
const NEARLY_ALL = 0.75;

/** The label columns other than `x`, those with a reader's words first. */
export function labelsBeside(x: Profile, profiles: Profile[]): Profile[] {
  const others = profiles.filter((each) => each !== x);
  const codes = withRole(others, 'identifier').filter(
    ({ distinct, codes }) => distinct > 1 && distinct <= codes.length / 2,
  );
  const periods = withRole(others, 'time').filter(
    ({ column, words }) =>
      x.column.kind !== 'time' || (column.kind === 'number' && words === 'period'),
  );
  return [...withRole(others, 'category'), ...periods, ...codes];
}

/** Whether there is one row for most combinations of `x` and these labels, and never two. */
function makeGrid(x: Profile, labels: Profile[], share?: number): boolean {
  const rows = x.codes.length;
  return (
    rows > 1.1 * x.distinct &&
    rows >= DENSE * x.distinct * combinations(labels) &&
    identify([x, ...labels], share)
  );
}

/** Whether the rows are the same things measured again and again, and not single events. */
export function isPanel(time: Profile, profiles: Profile[]): boolean {
  const labels = labelsBeside(time, profiles).slice(0, 2 * FEW);
  return labels.some(
    (label, at) => makeGrid(time, [label]) || makeGrid(time, labels.slice(0, at + 1)),
  );
}

/** The column that tells apart the rows with the same x. `isExact` if it alone does. */
export function chooseSeries(
  x: Profile,
  profiles: Profile[],
): { series?: Profile; isExact?: boolean } {
  if (identify([x])) return {};
  const labels = labelsBeside(x, profiles);
  // A name that two things share still says more than a code.
  const exact = labels.find((label) =>
    x.role === 'time'
      ? makeGrid(x, [label], label.distinct > FEW ? NEARLY_ALL : undefined)
      : label.role !== 'identifier' && makeGrid(x, [label]),
  );
  if (exact) return { series: exact, isExact: true };
  const splitting = labels.filter(
    (label) => label.role !== 'identifier' && combinations([x, label]) >= 1.5 * x.distinct,
  );
  const few = splitting.find(({ distinct, column }) => distinct <= FEW && column.kind === 'text');
  if (x.role !== 'time') return { series: x.distinct <= 2 * FEW ? few : undefined };
  const worded = splitting.find(({ column }) => column.kind === 'text');
  return { series: crossing(x, profiles) ?? (isPanel(x, profiles) ? (few ?? worded) : undefined) };
}

/** A few labels that each have rows at nearly all times, such as probes or segments. */
export function crossing(time: Profile, profiles: Profile[]): Profile | undefined {
  return sourcesFirst(withRole(profiles, 'category')).find(
    (label) =>
      label.column.kind === 'text' &&
      label.distinct <= FEW &&
      combinations([time, label]) >= 0.9 * time.distinct * label.distinct,
  );
}

/** What an average over events should not mix. */
export function sourceAmong(profiles: Profile[]): Profile | undefined {
  return withRole(profiles, 'category').find(
    ({ words, distinct }) => SOURCE.test(words) && distinct <= FEW,
  );
}

function sourcesFirst(labels: Profile[]): Profile[] {
  return labels.toSorted((a, b) => Number(SOURCE.test(b.words)) - Number(SOURCE.test(a.words)));
}

/** Colours tell few things apart, and an axis many. Lines may be cut to the largest, but parts of a bar may not. */
export function legiblePair(
  x: Profile | undefined,
  series: Profile | undefined,
): [x?: Profile, series?: Profile] {
  if (!x || !series || x.role === 'time' || series.distinct <= 2 * FEW) return [x, series];
  if (x.distinct <= FEW) return [series, x];
  return series.distinct <= MAX_HEATMAP.rows && x.distinct <= MAX_HEATMAP.columns
    ? [x, series]
    : [x];
}
