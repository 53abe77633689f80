// What to draw of a stream's rows. Columns are chosen by their kind and name alone, so that a few
// rows give the chart that many will.
import { Failure } from '../../../shared/errors.ts';
import { type Column, findColumn } from '../../tables/columns/column.ts';
import { medianOf, presentIn, wordsOf } from '../../tables/columns/reading.ts';
import { isFilled } from '../../tables/formats/sheet.ts';
import type { Intent } from '../../tables/intent.ts';
import { measureNames } from '../../tables/measures.ts';
import type { Table } from '../../tables/read-table.ts';
import { quoted } from '../../tables/remarks.ts';
import { keepRows } from '../view/rows.ts';
import { isEpoch } from './messages.ts';

const MAX_SERIES = 12;
/** Lines this many times apart in size cannot be read on one axis, and some are seldom measures. */
const MAX_SPREAD = 10_000;
const COUNTER = /\b(id|seq|sequence|channel|code|version)$/;

const filledIn = ({ cells }: Column): number => cells.filter(isFilled).length;
const middleOf = ({ reading }: Column): number => medianOf(presentIn(reading.values).map(Math.abs));

/** Those that the attributes name, or else all that are no counters, clocks or strays. */
export function measuresIn({ columns }: Table, intent: Intent): Column[] {
  if (!leavesMeasuresOpen(intent))
    return measureNames(intent).flatMap((name) => findColumn(columns, name) ?? []);
  const numbers = columns.filter(
    (column) =>
      column.kind === 'number' &&
      column.name !== POINT &&
      !COUNTER.test(wordsOf(column.name)) &&
      !isEpoch(middleOf(column)),
  );
  const most = Math.max(...numbers.map(filledIn));
  const measures = numbers.filter((column) => filledIn(column) > most / 4);
  const sizes = measures.map(middleOf).filter(Boolean);
  if (Math.max(...sizes) <= MAX_SPREAD * Math.min(...sizes)) return measures;
  const names = quoted(
    measures.map(({ name }) => name),
    12,
  );
  throw new Failure(
    'AMBIGUOUS_TABLE',
    `The messages hold numbers of very different sizes: ${names}. Give "y".`,
  );
}

export const leavesMeasuresOpen = ({ y, value, aggregate }: Intent): boolean =>
  !y && !value && aggregate !== 'count';

/** The columns that stand in for a time that the rows do not have. */
export const [RECEIVED, POINT] = ['Received', 'Point'];

/** Not one that only a greeting had. */
export const clockIn = ({ columns }: Table): Column | undefined =>
  columns.find((column) => column.kind === 'time' && filledIn(column) > column.cells.length / 2);

const holdsNames = ({ kind, texts }: Column): boolean =>
  kind === 'text' && !texts.some((text) => /^(true|false|[[{].*)$/.test(text));

export function seriesIn({ columns }: Table): Column | undefined {
  return columns.filter(holdsNames).find(({ texts }) => {
    const { size } = new Set(texts);
    return !texts.includes('') && size > 1 && size <= MAX_SERIES;
  });
}

/** A reading that comes again, corrected or after a reconnection, takes the place of the first. */
export function withoutRepeats(
  table: Table,
  clock: Column,
  measures: string[],
  series = '',
): Table {
  const names = table.columns.filter(
    (column) => holdsNames(column) || column === findColumn(table.columns, series),
  );
  const values = table.columns.filter(({ name }) => measures.includes(name));
  const keys = clock.cells.map((_, row) =>
    JSON.stringify([
      clock.reading.values[row],
      names.map(({ texts }) => texts[row]),
      values.map(({ cells }) => isFilled(cells[row])),
    ]),
  );
  const last = new Map(keys.map((key, row) => [key, row]));
  return keepRows(table, (row) => last.get(keys[row] as string) === row);
}

/** One sender whose clock is far ahead must not push all the others out. */
export function latest(table: Table, { reading: { values } }: Column, milliseconds: number): Table {
  const times = presentIn(values);
  const recent = medianOf(times.slice(-5));
  const newest = times.reduce(
    (max, time) => (time <= recent + milliseconds ? Math.max(max, time) : max),
    recent,
  );
  return keepRows(table, (row) => Number(values[row]) >= newest - milliseconds);
}
