import { Failure } from '../../../shared/errors.ts';
import { parseNumber } from '../../../shared/table/numbers.ts';
import { DAY_MS, parseMoment } from '../dates.ts';
import { NoRows } from '../formats/sheet.ts';
import type { Filter, Intent } from '../intent.ts';
import { quoted, type Remark } from '../remarks.ts';
import { type Column, holdsVersions, requireColumn } from './column.ts';

const SIGNS: Record<Filter['op'], string> = {
  eq: 'is',
  ne: 'is not',
  lt: '<',
  le: '≤',
  gt: '>',
  ge: '≥',
  in: 'is one of',
  contains: 'contains',
};
const IN_ORDER = new Intl.Collator('en', { numeric: true, sensitivity: 'accent' });
/** To the other, the codes 007 and 7 are the same. */
const BY_LETTER = new Intl.Collator('en', { sensitivity: 'accent' });

/** Below zero if the row's cell comes before the value, and NaN if it has none. */
type Comparison = (row: number) => number;

/** The rows that pass every filter. */
export function filtered(columns: Column[], intent: Intent, remarks: Remark[]): Column[] {
  const { filters = [] } = intent;
  if (filters.length === 0) return columns;
  let rows = columns[0]?.cells.map((_, row) => row) ?? [];
  for (const filter of filters) {
    const column = requireColumn(columns, filter.field);
    const condition = `${column.name} ${SIGNS[filter.op]} ${[filter.value]
      .flat()
      .map((value) => ((value ?? '') === '' ? 'empty' : value))
      .join(', ')}`;
    rows = rows.filter(testOf(column, filter, intent));
    if (rows.length === 0) throw new NoRows(`No row is left where ${condition}.`);
    const absent = absentValues(column, filter, intent);
    if (absent.length > 0)
      remarks.push({
        code: 'UNKNOWN_VALUE',
        detail: `No row has ${quoted(absent)} in "${column.name}".`,
      });
    remarks.push({
      code: 'ROWS_FILTERED',
      detail: `Only the rows where ${condition} are used.`,
      caption: condition,
      isQuiet: true,
    });
  }
  return columns.map((column) => column.pick(rows));
}

/** A misspelt one would be left out, or left in, under a caption that names it. */
function absentValues(column: Column, { field, op, value }: Filter, intent: Intent): unknown[] {
  const values = [value].flat().filter((each) => (each ?? '') !== '');
  if (op !== 'ne' && (values.length < 2 || !['eq', 'in'].includes(op))) return [];
  return values.filter((each) => {
    const passes = testOf(column, { field, op: 'eq', value: each }, intent);
    return !column.cells.some((_, row) => passes(row));
  });
}

function testOf(column: Column, { op, value }: Filter, intent: Intent): (row: number) => boolean {
  const wanted = [value].flat().map((each) => String(each ?? '').trim());
  if (op === 'contains')
    return (row) =>
      wanted.some((part) => column.texts[row]?.toLowerCase().includes(part.toLowerCase()));
  const isRange = !['eq', 'ne', 'in'].includes(op);
  const comparisons = wanted.map((each) => comparisonWith(column, each, isRange, intent));
  const passes = { lt: [-1], le: [-1, 0], gt: [1], ge: [0, 1], eq: [0], in: [0], ne: [0] }[op];
  return (row) =>
    comparisons.some((order) => passes.includes(Math.sign(order(row)))) !== (op === 'ne');
}

function comparisonWith(
  column: Column,
  wanted: string,
  isRange: boolean,
  intent: Intent,
): Comparison {
  const isLabel =
    column.kind === 'text' || (!isRange && holdsVersions(column) && column.texts.includes(wanted));
  const span = isLabel ? undefined : spanOf(column, wanted, intent);
  if (span) {
    const [values, [first, last]] = [column.useValues([]), span];
    return (row) =>
      Math.min(0, Number(values[row]) - first) + Math.max(0, Number(values[row]) - last);
  }
  if (isRange && column.kind !== 'text') {
    const example = column.kind === 'time' ? 'a date such as 2026-03-01' : 'a number';
    throw new Failure(
      'BAD_REQUEST',
      `To filter "${column.name}", give ${example}, not "${wanted}".`,
    );
  }
  const { texts } = column;
  const { compare } = isRange ? IN_ORDER : BY_LETTER;
  const orders = new Map(
    [...new Set(texts)].map((text) => [
      text,
      text || !isRange ? compare(text, wanted) : Number.NaN,
    ]),
  );
  return (row) => orders.get(texts[row] as string) as number;
}

/** A year, a month or a day stands for all of its time. */
function spanOf(
  { kind }: Column,
  text: string,
  { date_order: order = 'ymd' }: Intent,
): [number, number] | undefined {
  if (kind === 'number') {
    const value = parseNumber(text, '.');
    return Number.isNaN(value) ? undefined : [value, value];
  }
  const [, year, month] = text.match(/^(\d{4})(?:-(\d\d))?$/) ?? [];
  if (year)
    return [Date.UTC(+year, Number(month ?? 1) - 1), Date.UTC(+year, Number(month ?? 12)) - 1];
  const { clock } = parseMoment(text, order) ?? {};
  return clock === undefined ? undefined : [clock, text.includes(':') ? clock : clock + DAY_MS - 1];
}
