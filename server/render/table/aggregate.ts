import type { Intent, Warning } from '../spec.ts';
import type { Column } from './column.ts';
import { formatDate } from './dates.ts';

const OTHER = 'Other';
const MONTH_ONLY = /^\d{4}[-/]\d\d?$|^\d\d?[-/]\d{4}$|^\p{L}+\.?[ -]\d{4}$/u;

class Tally {
  sum = 0;
  count = 0;
  min = Number.POSITIVE_INFINITY;
  max = Number.NEGATIVE_INFINITY;

  get avg(): number {
    return this.sum / this.count;
  }

  add(sum: number, count = 1, min = sum, max = sum): void {
    this.sum += sum;
    this.count += count;
    this.min = Math.min(this.min, min);
    this.max = Math.max(this.max, max);
  }
}

export interface Grouping {
  x: Column;
  /** None to count rows. */
  measures: Column[];
  series?: Column;
  aggregate: NonNullable<Intent['aggregate']>;
  limit: number;
  maxSeries: number;
  /** What becomes of x values beyond the limit. */
  excess: 'smallest' | 'earliest' | 'other';
}

export interface Grid {
  labels: string[];
  series: { name: string; values: (number | null)[] }[];
  usedRows: number;
}

/** One pass over the rows, and a sort of what they add up to. */
export function aggregate(
  { x, measures, series, aggregate: how, limit, maxSeries, excess }: Grouping,
  warnings: Warning[],
): Grid {
  const keys: ArrayLike<string | number> = x.kind === 'text' ? x.texts() : x.values();
  const names =
    series &&
    (series.kind === 'time'
      ? Array.from(series.values(), (time) => (Number.isNaN(time) ? '' : formatDate(time)))
      : series.texts());
  const inputs =
    measures.length > 0
      ? measures.map((column) => ({
          name: column.name,
          values: how === 'count' ? presence(column) : column.values(),
        }))
      : [{ name: 'Count', values: undefined }];
  const tallies = new Map<string, Map<string | number, Tally>>();
  const order = new Set<string | number>();
  const forEachValue = (
    visit: (name: string, key: string | number, value: number, row: number) => void,
  ): void => {
    for (let row = 0; row < keys.length; row++) {
      const key = keys[row] as string | number;
      if (Number.isNaN(key)) continue;
      for (const { name, values } of inputs)
        visit(
          names ? names[row] || '(blank)' : name,
          key,
          values ? (values[row] as number) : 1,
          row,
        );
    }
  };
  forEachValue((name, key, value) => {
    order.add(key);
    const cells = tallies.get(name) ?? tallies.set(name, new Map()).get(name);
    if (!Number.isNaN(value))
      (cells?.get(key) ?? cells?.set(key, new Tally()).get(key))?.add(value);
  });

  const weights = new Map<string | number, number>();
  const seriesWeights = new Map(
    [...tallies].map(([name, cells]) => [
      name,
      [...cells.values()].reduce((sum, tally) => sum + Math.abs(tally[how]), 0),
    ]),
  );
  const keptSeries = largest([...tallies.keys()], seriesWeights, maxSeries);
  if (keptSeries.length < tallies.size)
    warnings.push({
      code: 'SERIES_TRUNCATED',
      detail: `Only the largest ${maxSeries} of ${tallies.size} series are shown. Raise "max_series" for more.`,
    });
  for (const name of keptSeries)
    for (const [key, tally] of tallies.get(name) ?? [])
      weights.set(key, (weights.get(key) ?? 0) + Math.abs(tally[how]));

  const all = x.kind === 'text' ? [...order] : [...order].sort((a, b) => Number(a) - Number(b));
  const isCut = all.length > limit;
  const hasOther = isCut && excess === 'other';
  const kept =
    excess === 'earliest' ? all.slice(-limit) : largest(all, weights, hasOther ? limit - 1 : limit);
  const [isKept, isKeptSeries] = [new Set(kept), new Set(keptSeries)];
  if (isCut) {
    const which = excess === 'earliest' ? 'last' : 'largest';
    warnings.push({
      code: 'TRUNCATED',
      detail: `Only the ${which} ${kept.length} of ${all.length} values of "${x.name}" are shown${hasOther ? `, and the rest as "${OTHER}"` : ''}. Raise "limit" for more.`,
    });
  }

  let [usedRows, lastUsed] = [0, -1];
  forEachValue((name, key, value, row) => {
    if (
      row === lastUsed ||
      Number.isNaN(value) ||
      !isKeptSeries.has(name) ||
      !(hasOther || isKept.has(key))
    )
      return;
    [usedRows, lastUsed] = [usedRows + 1, row];
  });
  const length =
    x.kind === 'time' && MONTH_ONLY.test(x.texts().find(Boolean) ?? '')
      ? 'YYYY-MM'.length
      : undefined;
  const labelOf = (key: string | number): string =>
    x.kind === 'time' ? formatDate(Number(key)).slice(0, length) : String(key) || '(blank)';
  return {
    usedRows,
    labels: [...kept.map(labelOf), ...(hasOther ? [OTHER] : [])],
    series: keptSeries.map((name) => {
      const cells = tallies.get(name) as Map<string | number, Tally>;
      const rest = new Tally();
      if (hasOther)
        for (const [key, { sum, count, min, max }] of cells)
          if (!isKept.has(key)) rest.add(sum, count, min, max);
      // Fifteen digits drop the noise that adding fractions leaves.
      const values = [...kept.map((key) => cells.get(key)), ...(hasOther ? [rest] : [])].map(
        (tally) => (tally?.count ? Number(tally[how].toPrecision(15)) : null),
      );
      return { name, values };
    }),
  };
}

function presence(column: Column): Float64Array {
  return Float64Array.from(column.texts(), (text) => (text ? 1 : Number.NaN));
}

/** The heaviest `amount`, still in their own order. */
function largest<Key>(keys: Key[], weights: Map<Key, number>, amount: number): Key[] {
  if (keys.length <= amount) return keys;
  const chosen = new Set(
    keys.toSorted((a, b) => (weights.get(b) ?? 0) - (weights.get(a) ?? 0)).slice(0, amount),
  );
  return keys.filter((key) => chosen.has(key));
}
