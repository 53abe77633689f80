import type { Intent } from '../../spec.ts';
import { type Column, createColumn, findColumn } from '../columns/column.ts';
import { isYear, periodRanks } from '../columns/periods.ts';
import type { Surroundings } from '../columns/reading.ts';
import { type Cell, MAX_ROWS } from '../formats/sheet.ts';
import { counted, type Remark } from '../remarks.ts';

const MIN_PERIODS = 3;
const MEASURE_NAME = /indicator|series|measure|variable|metric/i;

/**
 * A table with a column for each period, as one row for each of its cells. It stays as it is where
 * the intent speaks of its own columns, as `wanted` lists them.
 */
export function unpivoted(
  columns: Column[],
  intent: Intent,
  wanted: string[],
  around: Surroundings,
  remarks: Remark[],
): Column[] {
  const periods = columns.filter(
    (column) =>
      periodRanks([column.name]) &&
      (column.kind === 'number' || !column.texts.some((text) => /\p{L}{3}/u.test(text))),
  );
  const rowCount = Number(columns[0]?.cells.length);
  const ranks = periodRanks(periods.map(({ name }) => name));
  if (!ranks || periods.length < MIN_PERIODS || rowCount * periods.length > 2 * MAX_ROWS)
    return columns;

  const others = columns.filter((column) => !periods.includes(column) && !column.isTotal);
  const years = periods.map(({ name }) =>
    Number(name.match(/^(?:[xy]|yr)?(\d{4})(?: \[.*\])?$/i)?.[1]),
  );
  const unused = (name: string): string => (findColumn(columns, name) ? `${name} 2` : name);
  const names = { period: unused(years.every(isYear) ? 'Year' : 'Period'), value: unused('Value') };
  const speaksOfNew = wanted.some((name) =>
    Object.values(names).some((own) => own.toLowerCase() === name.toLowerCase()),
  );
  const speaksOfOld = wanted.some((name) => findColumn(columns, name) && !findColumn(others, name));
  const runsAlong = !intent.x && !intent.label && ['line', 'area', undefined].includes(intent.type);
  if (speaksOfOld || !(speaksOfNew || runsAlong)) return columns;

  const [first, last] = [periods[0]?.name, periods.at(-1)?.name];
  remarks.push({
    code: 'PERIODS_UNPIVOTED',
    detail: `The ${counted(periods.length)} columns from "${first}" to "${last}" are read as "${names.period}" and "${names.value}".`,
    isQuiet: true,
  });
  const repeated = (cellsOf: (period: Column, index: number) => Cell[]): Cell[] =>
    periods.flatMap(cellsOf);
  const rows = periods.flatMap(({ cells }) => cells.map((_, row) => row));
  const labels = repeated(({ name, cells }, index) =>
    cells.map(() => (years.every(isYear) ? years[index] : name)),
  );
  // Other numbers beside the periods are their sum, their change or a place on the map.
  const kept = others.filter(
    (column, at) =>
      column.kind !== 'number' || at === 0 || wanted.some((name) => findColumn([column], name)),
  );
  const value = createColumn(
    names.value,
    repeated(({ cells }) => cells),
    { ...around, isMeasure: true },
  );
  const subject = others.find(
    ({ name, texts }) => MEASURE_NAME.test(name) && new Set(texts).size === 1,
  );
  return [
    createColumn(names.period, labels, around),
    Object.assign(value, { title: subject?.texts[0] }),
    ...kept.map((column) => column.pick(rows)),
  ];
}
