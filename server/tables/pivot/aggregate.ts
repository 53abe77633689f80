import { isYear } from '../columns/periods.ts';
import { isMissing, medianOf } from '../columns/reading.ts';
import type { Intent } from '../intent.ts';
import type { Aggregate } from '../intent-words.ts';
import { isCount, type Measure } from '../measures.ts';
import { counted, type Remark } from '../remarks.ts';
import type { Dimension, Key } from './dimension.ts';
import { partialPeriods } from './partial-periods.ts';

const OTHER = 'Other';
const { compare } = new Intl.Collator('en', { numeric: true });

/** Neumaier's way, which carries what each addition rounds off. Over many rows that would show. */
function sumOf(values: number[]): number {
  let [sum, lost] = [0, 0];
  for (const value of values) {
    const next = sum + value;
    lost += Math.abs(sum) >= Math.abs(value) ? sum - next + value : value - next + sum;
    sum = next;
  }
  return sum + (lost || 0);
}

const COMBINE: Record<Aggregate, (values: number[]) => number> = {
  sum: sumOf,
  avg: (values) => sumOf(values) / values.length,
  count: ({ length }) => length,
  min: (values) => values.reduce((min, value) => Math.min(min, value)),
  max: (values) => values.reduce((max, value) => Math.max(max, value)),
  median: medianOf,
  distinct: (values) => new Set(values).size,
};

export interface Grouping {
  x: Dimension;
  measures: Measure[];
  /** With one measure only. */
  series?: Dimension;
  limit: number;
  maxSeries: number;
  /** What becomes of x values beyond the limit. */
  excess: 'smallest' | 'highest' | 'earliest' | 'other';
  sort?: Intent['sort'];
}

export interface Series {
  name: string;
  values: (number | null)[];
  measure: Measure;
}

export interface Grid {
  x: Dimension;
  /** Without one for "Other". */
  keys: Key[];
  labels: string[];
  series: Series[];
  /** The series are the values of a column. */
  isSplit: boolean;
  /** Set where their names are bare numbers. */
  legendTitle?: string;
  /** Periods whose sums are small because the rows cover only part of them. */
  partial: Key[];
  usedRows: number;
  /** The most rows behind one value. */
  depth: number;
}

/** The rows of one series, by their x. */
interface Bundle {
  name: string;
  measure: Measure;
  rows: Map<Key, number[]>;
  valueOf(rows: number[] | undefined): number | null;
}

const KEPT = { smallest: 'largest', highest: 'lowest', earliest: 'last', other: 'largest' };

/** Whether more rows make it larger. */
const grows = ({ aggregate: how = 'sum' }: Measure): boolean => how === 'sum' || isCount(how);

export function aggregate(grouping: Grouping, remarks: Remark[]): Grid {
  const { x, limit, maxSeries, excess, sort } = grouping;
  const all = bundlesOf(grouping, remarks);
  const weightOf = (bundle: Bundle, key: Key): number =>
    Math.abs(bundle.valueOf(bundle.rows.get(key)) ?? 0);
  // A long history makes no line a high one.
  const isByMean = x.scale !== 'label' && !x.group;
  const sizeOf = (bundle: Bundle): number =>
    sumOf([...bundle.rows.keys()].map((key) => weightOf(bundle, key))) /
    ((isByMean && bundle.rows.size) || 1);
  const bundles = largest(all, sizeOf, maxSeries);
  if (bundles.length < all.length)
    remarks.push({
      code: 'SERIES_TRUNCATED',
      detail: `Only the largest ${maxSeries} of ${counted(all.length)} series are shown. Raise "max_series" for more.`,
      caption: `Of ${counted(all.length)} series, the ${maxSeries} ${isByMean ? 'highest on average' : 'largest'}`,
    });

  let depth = 0;
  for (const { rows } of bundles)
    for (const { length } of rows.values()) depth = Math.max(depth, length);
  const hasValue = (key: Key): boolean => bundles.some(({ rows }) => rows.has(key));
  const arranged = x.arrange(
    [...new Set(Array.from(x.keys))].filter((key) => !Number.isNaN(key)),
    depth > 1,
  );
  // A line begins with its first value, where a label without one still says something.
  const every =
    x.scale === 'label'
      ? arranged
      : arranged.slice(arranged.findIndex(hasValue), arranged.findLastIndex(hasValue) + 1);
  const hasOther = every.length > limit && excess === 'other';
  const claimOf = (key: Key): number => {
    if (excess !== 'highest') return sumOf(bundles.map((bundle) => weightOf(bundle, key)));
    const values = bundles.map((bundle) => bundle.valueOf(bundle.rows.get(key)) ?? 0);
    return hasValue(key) ? -sumOf(values) : -Number.MAX_VALUE;
  };
  const kept =
    excess === 'earliest'
      ? every.slice(-limit)
      : largest(every, claimOf, hasOther ? limit - 1 : limit);
  if (every.length > limit) {
    const shown = `${KEPT[excess]} ${counted(kept.length)} of ${counted(every.length)}`;
    remarks.push({
      code: 'TRUNCATED',
      detail: `Only the ${shown} values of "${x.column.name}" are shown${hasOther ? `, and the rest as "${OTHER}"` : ''}. Raise "limit" for more.`,
      caption: hasOther ? undefined : `The ${shown}`,
    });
  }

  const keys = sorted(kept, sort, x, bundles);
  const isKept = new Set(keys);
  const used = new Uint8Array(x.keys.length);
  const series = bundles.map(({ name, measure, rows, valueOf: combine }) => {
    const rest = hasOther
      ? [[...rows].flatMap(([key, each]) => (isKept.has(key) ? [] : each))]
      : [];
    const cells = [...keys.map((key) => rows.get(key)), ...rest];
    for (const cell of cells) for (const row of cell ?? []) used[row] = 1;
    const isNothingZero = x.group && grows(measure);
    return {
      name,
      measure,
      values: cells.map((cell) => combine(cell) ?? (isNothingZero ? 0 : null)),
    };
  });
  const labels = [...keys.map(x.labelOf), ...(hasOther ? [OTHER] : [])];
  return {
    x,
    keys,
    labels,
    series,
    isSplit: Boolean(grouping.series),
    legendTitle:
      grouping.series?.scale === 'number' && !bundles.every(({ name }) => isYear(+name))
        ? grouping.series.column.name
        : undefined,
    partial:
      x.group && grouping.measures.some(grows)
        ? partialPeriods(x).filter((key) => isKept.has(key))
        : [],
    depth,
    usedRows: used.reduce((sum, one) => sum + one, 0),
  };
}

function bundlesOf({ x, measures, series }: Grouping, remarks: Remark[]): Bundle[] {
  return measures.flatMap((measure) => {
    const numbers = numbersOf(measure, x.keys.length, remarks);
    const combine = COMBINE[measure.aggregate ?? 'sum'];
    // Fifteen digits drop the noise that adding fractions leaves.
    const valueOfRows = (rows: number[] | undefined): number | null =>
      rows?.length
        ? Number(combine(rows.map((row) => Number(numbers[row]))).toPrecision(15))
        : null;
    const bySeries = new Map<Key, Map<Key, number[]>>(series ? [] : [['', new Map()]]);
    for (let row = 0; row < numbers.length; row++) {
      const [key, owner] = [x.keys[row] as Key, series?.keys[row] ?? ''];
      if (Number.isNaN(key) || Number.isNaN(owner)) continue;
      // A series keeps its place, and so its colour, when its first value is missing.
      const rows = bySeries.get(owner) ?? bySeries.set(owner, new Map()).get(owner);
      if (!Number.isNaN(numbers[row]) && !rows?.get(key)?.push(row)) rows?.set(key, [row]);
    }
    const owners = [...bySeries.keys()].filter((owner) => bySeries.get(owner)?.size);
    return (series?.arrange(owners, true) ?? ['']).map((owner) => ({
      name: series?.labelOf(owner) ?? measure.column?.name ?? 'Count',
      measure,
      rows: bySeries.get(owner) ?? new Map(),
      valueOf: valueOfRows,
    }));
  });
}

/** To be counted, each different cell becomes a number of its own. */
function numbersOf(
  { column, aggregate: how }: Measure,
  rowCount: number,
  remarks: Remark[],
): Float64Array {
  if (!column) return new Float64Array(rowCount);
  if (!isCount(how)) return column.useValues(remarks);
  const codes = new Map([...new Set(column.texts)].map((text, code) => [text, code]));
  const isAbsent = (text: string): boolean => !text || (column.kind !== 'text' && isMissing(text));
  return Float64Array.from(column.texts, (text) =>
    isAbsent(text) ? Number.NaN : Number(codes.get(text)),
  );
}

function sorted(keys: Key[], sort: Intent['sort'], x: Dimension, bundles: Bundle[]): Key[] {
  if (sort === 'label')
    return x.scale === 'label' ? keys.toSorted((a, b) => compare(`${a}`, `${b}`)) : keys;
  if (sort === 'none') {
    const isKept = new Set(keys);
    return [...new Set(Array.from(x.keys))].filter((key) => isKept.has(key));
  }
  if (!sort) return keys;
  // Several measures go by the first, and the series of one by their sum.
  const leading = bundles.filter(({ measure }) => measure === bundles[0]?.measure);
  const sums = new Map(
    keys.map((key) => [
      key,
      sumOf(leading.map((bundle) => bundle.valueOf(bundle.rows.get(key)) ?? 0)),
    ]),
  );
  return keys.toSorted(
    (a, b) => (Number(sums.get(a)) - Number(sums.get(b))) * (sort === 'ascending' ? 1 : -1),
  );
}

/** The heaviest `amount`, still in their own order. */
export function largest<Item>(
  items: Item[],
  weightOf: (item: Item) => number,
  amount: number,
): Item[] {
  if (items.length <= amount) return items;
  const weighed = items.map((item) => ({ item, weight: weightOf(item) }));
  const chosen = new Set(
    weighed
      .sort((a, b) => b.weight - a.weight)
      .slice(0, amount)
      .map(({ item }) => item),
  );
  return items.filter((item) => chosen.has(item));
}
