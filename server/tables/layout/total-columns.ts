import type { Column } from '../columns/column.ts';
import { periodRanks } from '../columns/periods.ts';
import { SAMPLE_ROWS } from '../formats/sheet.ts';
import { addendsOf, agreement, evidenceOf } from './sums.ts';
import { hintsAtTotal, namesTotal } from './total-names.ts';

/** The digits, over all rows, in which a column with no telling name must agree with its parts. */
const SURE_DIGITS = 3;

/** Marks the columns that add up a run of their neighbours. `numbers` are in the table's order. */
export function markTotalColumns(numbers: Column[]): void {
  const named = numbers.filter(({ name }) => hintsAtTotal(name));
  const parts = numbers.filter((column) => !named.includes(column));
  for (const column of named) {
    const at = numbers.indexOf(column);
    const left = numbers
      .slice(0, at)
      .filter((other) => parts.includes(other))
      .reverse();
    const right = numbers.slice(at + 1).filter((other) => parts.includes(other));
    // Fewer parts are enough for a subtotal, whose name repeats theirs.
    const least = named.length > 1 || namesTotal(column.name) ? 1 : 2;
    column.isTotal = [left, right].some((run) =>
      digitsOfRuns(column, run)
        .slice(least - 1)
        .some(Boolean),
    );
  }
  const last = numbers.at(-1);
  const rest = numbers.slice(0, -1);
  if (!last || named.length > 0 || rest.length < 2 || periodRanks(numbers.map(({ name }) => name)))
    return;
  const arePeriods = periodRanks(rest.map(({ name }) => name));
  const digits = rest.length > 2 || arePeriods ? Number(digitsOfRuns(last, rest).at(-1)) : 0;
  last.isTotal = digits >= (arePeriods ? 0.5 : SURE_DIGITS);
}

/** How well the total agrees with the first of the parts, the first two, and so on. */
function digitsOfRuns(total: Column, parts: Column[]): number[] {
  const sampleOf = ({ reading }: Column): Float64Array => reading.values.slice(0, SAMPLE_ROWS);
  const { values: totals, step } = addendsOf(sampleOf(total));
  let sums = new Float64Array(totals.length);
  return parts.map((part, index) => {
    const values = sampleOf(part);
    sums = sums.map((sum, row) => sum + (values[row] || 0));
    const digits = Array.from(totals, (value, row) =>
      value ? agreement(value, Number(sums[row]), index + 1, step) : undefined,
    );
    return evidenceOf(digits, 0.9);
  });
}
