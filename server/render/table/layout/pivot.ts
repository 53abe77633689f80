import type { Intent } from '../../spec.ts';
import type { Column } from '../columns/column.ts';
import { isYear } from '../columns/periods.ts';
import { presentIn } from '../columns/reading.ts';
import { type Cell, SAMPLE_ROWS } from '../formats/sheet.ts';
import { quoted, type Remark } from '../remarks.ts';
import { isNumeric, typesOf } from './cell-types.ts';
import { filledDown, outlineOf } from './groups.ts';
import { type Addends, addendsOf } from './sums.ts';
import { markTotalColumns } from './total-columns.ts';
import { totalRows } from './total-rows.ts';

/** More columns of each kind add time, and no certainty. */
const MOST = { labels: 6, numbers: 8 };
/** A longer table is nobody's pivot, and only its first column is searched for totals. */
const MAX_PIVOT_ROWS = 100_000;

/** A column before its type is known. */
export interface RawColumn {
  name: string;
  cells: Cell[];
  unit?: string;
}

/** Undoes what makes a table easy to read and wrong to add up: totals, and groups named only once. */
export function unfoldPivot(
  given: RawColumn[],
  type: (columns: RawColumn[]) => Column[],
  { keep_totals: keepsTotals, filters = [] }: Intent,
  remarks: Remark[],
): Column[] {
  let [raw, columns] = [given, type(given)];
  const rowCount = Number(given[0]?.cells.length);
  const isNumbers = given.map(holdsAmounts);
  const labelsNow = (): Column[] =>
    columns.filter((_, at) => !isNumbers[at]).slice(0, rowCount > MAX_PIVOT_ROWS ? 1 : MOST.labels);
  const numbersNow = (): Column[] =>
    columns.filter((column, at) => isNumbers[at] && column.kind === 'number');
  const addendsNow = (): Addends[] =>
    columns
      .filter((_, at) => isNumbers[at])
      .slice(0, rowCount > MAX_PIVOT_ROWS ? 1 : MOST.numbers)
      .flatMap(({ kind, reading }) => (kind === 'number' ? addendsOf(reading.values) : []));
  const replace = (next: RawColumn[]): void => {
    [raw, columns] = [next, type(next)];
  };
  const without = (isLeftOut: (row: number) => boolean, from = raw): RawColumn[] =>
    from.map((column) => ({ ...column, cells: column.cells.filter((_, row) => !isLeftOut(row)) }));

  const asked = filters.flatMap(({ op, value }) => (op === 'eq' || op === 'in' ? value : []));
  const isWanted = (label: string): boolean =>
    asked.some((value) => String(value).toLowerCase() === label.toLowerCase());
  const totals = keepsTotals
    ? new Set()
    : totalRows({ labels: labelsNow(), numbers: addendsNow(), rowCount, isWanted }, remarks);
  if (totals.size > 0) {
    // A subtotal above its rows is the only one to name their group.
    const named = filledDown(labelsNow().slice(0, isNumbers.indexOf(true)));
    replace(
      without(
        (row) => totals.has(row),
        raw.map((each, at) => ({ ...each, cells: named.get(columns[at] as Column) ?? each.cells })),
      ),
    );
  }
  const filled = filledDown(labelsNow().slice(0, isNumbers.indexOf(true)));
  if (filled.size > 0) {
    const detail = `Empty cells in ${quoted([...filled.keys()].map(({ name }) => name))} belong to the group above them.`;
    remarks.push({ code: 'GROUPS_FILLED', detail, isQuiet: true });
    replace(
      raw.map((each, at) => ({ ...each, cells: filled.get(columns[at] as Column) ?? each.cells })),
    );
  }

  const [only, ...more] = labelsNow();
  const groups =
    !keepsTotals && only?.kind === 'text' && more.length === 0 && outlineOf(only, addendsNow());
  if (groups) {
    const names = groups.map((row) => only.cells[row]);
    const detail = `${quoted(names)} each add up the rows under them, and became the column "Group".`;
    remarks.push({ code: 'TOTAL_IGNORED', detail });
    isNumbers.unshift(false);
    replace(without((row) => groups[row] === row, [{ name: 'Group', cells: names }, ...raw]));
  }
  if (!keepsTotals && rowCount <= MAX_PIVOT_ROWS) markTotalColumns(numbersNow());
  return columns;
}

/** Years are numbers too, but nobody adds them up. */
function holdsAmounts({ cells }: RawColumn, index: number): boolean {
  const sample = cells.slice(0, SAMPLE_ROWS);
  const numbers = presentIn(Float64Array.from(sample, Number));
  const areYears = index === 0 && numbers.length > 0 && numbers.every(isYear);
  return isNumeric(typesOf(sample.map((cell) => [cell]))[0]) && !areYears;
}
