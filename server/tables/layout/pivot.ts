import { type Column, isSameName } from '../columns/column.ts';
import { isYear } from '../columns/periods.ts';
import { presentIn } from '../columns/reading.ts';
import { type Cell, SAMPLE_ROWS } from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import { listOf } from '../measures.ts';
import { quoted, type Remark } from '../remarks.ts';
import { balanceRows } from './balance-rows.ts';
import { isNumeric, typesOf } from './cell-types.ts';
import { filledDown, outlineOf } from './groups.ts';
import { type Addends, addendsOf } from './sums.ts';
import { markTotalColumns } from './total-columns.ts';
import { hintsAtTotal } from './total-names.ts';
import { totalRows } from './total-rows.ts';
import { unnamedSubtotals } from './unnamed-subtotals.ts';

/** More columns of each kind add time, and no certainty. */
const MOST = { labels: 6, numbers: 8 };
/** A longer table is nobody's pivot. Only columns with a total's name near an end are searched. */
const MAX_PIVOT_ROWS = 100_000;
const MAX_SUSPECTS = 20_000;

/** A column before its type is known. */
export interface RawColumn {
  name: string;
  cells: Cell[];
  unit?: string;
}

/** A table on its way from a pivot to plain rows. A step that changes it makes a new one. */
interface Draft {
  raw: RawColumn[];
  columns: Column[];
  labels: Column[];
  /** The labels to the left of all numbers. */
  groups: Column[];
  numbers(): Column[];
  redraft(raw: RawColumn[]): Draft;
}

/** Undoes what makes a table easy to read and wrong to add up: totals, and groups named only once. */
export function unfoldPivot(
  raw: RawColumn[],
  type: (columns: RawColumn[]) => Column[],
  intent: Intent,
  remarks: Remark[],
): Column[] {
  const draft = draftOf(raw, type);
  if (intent.keep_totals) return withGroupsFilled(draft, remarks).columns;
  const payments = withoutBalances(draft, intent, remarks);
  const named = withGroupsFilled(withoutTotals(payments, intent, remarks), remarks);
  const plain = withoutUnnamedTotals(withoutOutline(named, remarks), intent, remarks);
  if (Number(raw[0]?.cells.length) <= MAX_PIVOT_ROWS) markTotalColumns(plain.numbers());
  return plain.columns;
}

function draftOf(raw: RawColumn[], type: (columns: RawColumn[]) => Column[]): Draft {
  const [columns, isAmounts] = [type(raw), raw.map(holdsAmounts)];
  const isWorthSearching = ({ cells }: Column): boolean =>
    cells.length <= MAX_PIVOT_ROWS ||
    [...cells.slice(0, SAMPLE_ROWS), ...cells.slice(-SAMPLE_ROWS)].some((cell) =>
      hintsAtTotal(String(cell)),
    );
  const labels = columns
    .filter((column, at) => !isAmounts[at] && isWorthSearching(column))
    .slice(0, MOST.labels);
  return {
    raw,
    columns,
    labels,
    groups: labels.filter((column) => columns.indexOf(column) < isAmounts.indexOf(true)),
    numbers: () => columns.filter((column, at) => isAmounts[at] && column.kind === 'number'),
    redraft: (next) => draftOf(next, type),
  };
}

/** Years are numbers too, as are the codes above a "Total", but nobody adds them up. */
function holdsAmounts({ cells }: RawColumn, index: number): boolean {
  const sample = cells.slice(0, SAMPLE_ROWS);
  const numbers = presentIn(Float64Array.from(sample, Number));
  const areYears = index === 0 && numbers.length > 0 && numbers.every(isYear);
  const hasTotal = index === 0 && hintsAtTotal(String(cells.at(-1)));
  return isNumeric(typesOf(sample.map((cell) => [cell]))[0]) && !areYears && !hasTotal;
}

const addendsIn = (draft: Draft): Addends[] =>
  draft
    .numbers()
    .slice(0, MOST.numbers)
    .map(({ reading }) => addendsOf(reading.values));

const withoutRows = (raw: RawColumn[], isLeftOut: (row: number) => boolean): RawColumn[] =>
  raw.map((column) => ({ ...column, cells: column.cells.filter((_, row) => !isLeftOut(row)) }));

const withCells = ({ raw, columns }: Draft, cells: Map<Column, Cell[]>): RawColumn[] =>
  raw.map((each, at) => ({ ...each, cells: cells.get(columns[at] as Column) ?? each.cells }));

function withoutBalances(draft: Draft, intent: Intent, remarks: Remark[]): Draft {
  if (!draft.columns.some(({ kind }) => kind === 'time')) return draft;
  const { x, label, series, filters = [] } = intent;
  const asked = [x, label, series, ...filters.map(({ field }) => field)].flatMap(listOf);
  for (const column of draft.labels) {
    const rows = asked.some((name) => isSameName(name, column.name)) ? [] : balanceRows(column);
    if (rows.length === 0) continue;
    const labels = quoted(rows.map((row) => column.texts[row]));
    const detail = `Balances were left out: ${labels}. Give "keep_totals" to draw them.`;
    remarks.push({ code: 'TOTAL_IGNORED', detail });
    const balances = new Set(rows);
    return draft.redraft(withoutRows(draft.raw, (row) => balances.has(row)));
  }
  return draft;
}

function withoutTotals(draft: Draft, { filters = [] }: Intent, remarks: Remark[]): Draft {
  const { labels, groups } = draft;
  if (!labels[0]) return draft;
  const asked = filters.flatMap(({ op, value }) => (op === 'eq' || op === 'in' ? value : []));
  const isWanted = (label: string): boolean =>
    asked.some((value) => String(value).toLowerCase() === label.toLowerCase());
  const totals = totalRows(
    { labels, numbers: addendsIn(draft), rowCount: labels[0].cells.length, isWanted },
    remarks,
  );
  if (totals.size === 0) return draft;
  // A subtotal above its rows is the only one to name their group.
  return draft.redraft(withoutRows(withCells(draft, filledDown(groups)), (row) => totals.has(row)));
}

function withoutUnnamedTotals(draft: Draft, { filters }: Intent, remarks: Remark[]): Draft {
  const rowCount = Number(draft.raw[0]?.cells.length);
  // A log has no subtotals, and many columns that rise and fall together.
  if (rowCount > MAX_SUSPECTS || draft.columns.some(({ kind }) => kind === 'time')) return draft;
  const names = draft.labels.find(
    ({ kind, cells }) => kind === 'text' && new Set(cells).size > rowCount / 2,
  );
  if (!names) return draft;
  const isAskedFor = filters?.some(
    ({ field, op }) => isSameName(field, names.name) && (op === 'eq' || op === 'in'),
  );
  const totals = isAskedFor ? new Set<number>() : unnamedSubtotals(addendsIn(draft));
  if (totals.size === 0) return draft;
  const cells = [...totals].sort((a, b) => a - b).map((row) => names.cells[row]);
  remarks.push({
    code: 'TOTAL_IGNORED',
    detail: `Rows that add up others were left out: ${quoted(cells)}. Give "keep_totals" to draw them.`,
    caption: `Without totals such as ${quoted(cells.slice(0, 1))}`,
  });
  return draft.redraft(withoutRows(draft.raw, (row) => totals.has(row)));
}

function withGroupsFilled(draft: Draft, remarks: Remark[]): Draft {
  const filled = filledDown(draft.groups);
  if (filled.size === 0) return draft;
  const detail = `Empty cells in ${quoted([...filled.keys()].map(({ name }) => name))} belong to the group above them.`;
  remarks.push({ code: 'GROUPS_FILLED', detail, isQuiet: true });
  return draft.redraft(withCells(draft, filled));
}

function withoutOutline(draft: Draft, remarks: Remark[]): Draft {
  const [only, ...more] = draft.labels;
  const heads = only?.kind === 'text' && more.length === 0 && outlineOf(only, addendsIn(draft));
  if (!heads) return draft;
  const cells = heads.map((row) => only.cells[row]);
  const detail = `${quoted(cells)} each add up the rows under them, and became the column "Group".`;
  remarks.push({ code: 'TOTAL_IGNORED', detail });
  return draft.redraft(
    withoutRows([{ name: 'Group', cells }, ...draft.raw], (row) => heads[row] === row),
  );
}
