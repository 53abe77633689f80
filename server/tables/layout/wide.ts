// Turns a table with a column for each period into one with a row for each.
import { Column, createColumn, findColumn } from '../columns/column.ts';
import { YEAR_NAME } from '../columns/joined-dates.ts';
import { isYear, periodRanks } from '../columns/periods.ts';
import { isMissing, isMonotonic, type Surroundings, wordsOf } from '../columns/reading.ts';
import { type Cell, MAX_ROWS } from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import { counted, type Remark } from '../remarks.ts';

const MIN_PERIODS = 3;
const MIN_STEPS = 10;
const MEASURE_NAME = /indicator|series|measure|variable|metric|^units?$/i;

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
  const headings = headingsOf(columns);
  const periods = [...headings.keys()];
  const [times = [], subjects = []] = (['period', 'subject'] as const).map((part) =>
    [...headings.values()].map((heading) => heading[part]),
  );
  const rowCount = Number(columns[0]?.cells.length);
  const isWide =
    new Set(times).size >= MIN_PERIODS && (periodRanks(times.map(String)) || areSteps(periods));
  if (!isWide || rowCount * periods.length > 2 * MAX_ROWS) return columns;

  const others = columns.filter((column) => !periods.includes(column) && !column.isTotal);
  const years = times.map((name = '') =>
    Number(name.match(/^(?:[xy]|yr)?(\d{4})(?: \[.*\]|[年년])?$/i)?.[1]),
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
  // Subheadings have no value in any period, and a series may be listed under two of them.
  const seen = new Set<string>();
  const isFirstOfItsKind = (row: number): boolean =>
    seen.size < seen.add(columns.map(({ cells }) => cells[row]).join('\n')).size;
  const filled = Array.from({ length: rowCount }, (_, row) => row).filter(
    (row) => periods.some(({ cells }) => !isMissing(cells[row])) && isFirstOfItsKind(row),
  );
  const rows = periods.flatMap(() => filled);
  const spread = (each: Cell[]): Cell[] => each.flatMap((cell) => filled.map(() => cell));
  const labels = spread(
    years.every(isYear) ? years : times.map((time = '') => time.replace(/^(\d{4})\./, '$1-')),
  );
  // Other numbers beside the periods are their sum, their change or a place on the map.
  const kept = others.filter(
    (column, at) =>
      column.kind !== 'number' ||
      at === 0 ||
      YEAR_NAME.test(wordsOf(column.name)) ||
      wanted.some((name) => findColumn([column], name)),
  );
  const value = createColumn(
    names.value,
    periods.flatMap(({ cells }) => filled.map((row) => cells[row])),
    { ...around, isMeasure: true },
  );
  const subject = others.find(
    ({ name, texts }) => MEASURE_NAME.test(name) && new Set(texts).size === 1,
  );
  const areSeveral = new Set(subjects).size > 1;
  return [
    createColumn(names.period, labels, around),
    Object.assign(value, { title: subject?.texts[0] ?? (areSeveral ? undefined : subjects[0]) }),
    ...(areSeveral ? [createColumn(unused('Measure'), spread(subjects), around)] : []),
    ...kept.map((column, at) =>
      (at === 0 && isCodes(column) ? asLabels(column) : column).pick(rows),
    ),
  ];
}

/** What comes first names the rows, even as numbers. Years go on to join the months. */
const isCodes = ({ kind, reading }: Column): boolean =>
  kind === 'number' && !reading.values.every(isYear);
const asLabels = ({ name, cells }: Column): Column =>
  new Column(name, cells, () => ({ kind: 'text', values: new Float64Array() }));

/** Such as the hours of a day, or the months since a cohort began. */
function areSteps(columns: Column[]): boolean {
  const steps = columns.map(({ name }) => Number(name));
  return (
    steps.length > MIN_STEPS &&
    Number(steps[0]) <= 1 &&
    isMonotonic(steps) &&
    Number(steps.at(-1)) < 1.2 * steps.length
  );
}

interface Heading {
  period: string;
  /** What is measured, as in "2020 Men" or "Population 2020". */
  subject?: string;
}

/** The columns that are named for a period. With more than that in their names, they must be most of the numbers. */
function headingsOf(columns: Column[]): Map<Column, Heading> {
  const hasNoWords = (column: Column): boolean =>
    column.kind === 'number' || !column.texts.some((text) => /\p{L}{3}/u.test(text));
  const numbered = columns.filter(({ name }) => /^\d\d?$/.test(name));
  const plain = areSteps(numbered)
    ? numbered
    : columns.filter((column) => periodRanks([column.name]) && hasNoWords(column));
  if (plain.length >= MIN_PERIODS)
    return new Map(plain.map((column) => [column, { period: column.name }]));
  const named = columns.flatMap((column): [Column, Heading][] => {
    const { period, subject } =
      (
        column.name.match(/^(?<period>(19|20)\d\d)[ _]+(?<subject>\D+)$/) ??
        column.name.match(/^(?<subject>\D+?)[ _-]*(?<period>(19|20)\d\d)$/)
      )?.groups ?? {};
    return period && hasNoWords(column) ? [[column, { period, subject }]] : [];
  });
  const areMost =
    named.length >= MIN_PERIODS &&
    named.length >= 0.7 * columns.filter(({ kind }) => kind === 'number').length;
  return new Map(areMost ? named : []);
}
