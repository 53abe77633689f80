// Says how rows were combined, in an axis title such as "Sum of Price" and in remarks.
import type { Column } from '../columns/column.ts';
import type { Aggregate } from '../intent-words.ts';
import { typeOf } from '../layout/cell-types.ts';
import { isCount, type Measure } from '../measures.ts';
import { counted, quoted, type Remark } from '../remarks.ts';
import type { Grid } from './aggregate.ts';

/** Enough rows to see which column tells them apart. */
const SAMPLE_ROWS = 5000;
const MAX_SERIES = 50;
const CURRENCY = /^(currency([ _-]?code)?|ccy|währung|devise|moneda|valuta)$/i;

const WORDS: Record<Aggregate, [noun: string, done: string]> = {
  sum: ['Sum', 'summed'],
  avg: ['Average', 'averaged'],
  count: ['Count', 'counted'],
  min: ['Minimum', 'reduced to their minimum'],
  max: ['Maximum', 'reduced to their maximum'],
  median: ['Median', 'reduced to their median'],
  distinct: ['Distinct count', 'counted by their different values'],
};

export const nounOf = ({ aggregate = 'sum' }: Measure): string => WORDS[aggregate][0];

/** "Price", or where rows were combined, "Sum of Price". */
export function titleOf(measure: Measure, isCombined: boolean): string {
  const { column, aggregate } = measure;
  if (!column) return 'Count';
  const name = column.title ?? column.name;
  if (name.startsWith(`${nounOf(measure)} of `) && aggregate !== 'count') return name;
  return isCombined || aggregate === 'count' || aggregate === 'distinct'
    ? `${nounOf(measure)} of ${name}`
    : name;
}

/** `wasAskedFor` if the user chose how to combine them. */
export function remarkOnCombining(
  { x, series, depth }: Grid,
  columns: Column[],
  split: Column | undefined,
  wasAskedFor: boolean,
): Remark[] {
  const measures = [...new Set(series.map(({ measure }) => measure))].filter(
    ({ column }) => column,
  );
  if (depth <= 1 || measures.length === 0) return [];
  const how = [...new Set(measures.map(({ aggregate = 'sum' }) => WORDS[aggregate][1]))].join(
    ' or ',
  );
  const same = x.group
    ? `in the same ${x.group}`
    : `with the same ${[x.column, split].flatMap((each) => (each ? `"${each.name}"` : [])).join(' and ')}`;
  const apart =
    split || wasAskedFor
      ? undefined
      : tellsApart(
          x,
          columns.filter((column) => column !== x.column),
        );
  const advice = `Give ${apart ? `"series" (--series ${/\s/.test(apart.name) ? `"${apart.name}"` : apart.name}) to draw them apart, or ` : ''}"aggregate" to combine them otherwise.`;
  const names = quoted(measures.map(({ column }) => column?.name));
  return [
    {
      code: 'ROWS_COMBINED',
      detail: `Rows ${same}, up to ${counted(depth)} at a time, were ${how} for ${names}. ${advice}`,
      isQuiet: wasAskedFor,
    },
    ...(measures.every(({ aggregate }) => isCount(aggregate))
      ? []
      : remarksOnCurrencies(columns.filter((column) => column !== x.column && column !== split))),
  ];
}

function remarksOnCurrencies(columns: Column[]): Remark[] {
  const column = columns.find(({ name }) => CURRENCY.test(name));
  const currencies = new Set(column?.texts.filter(Boolean));
  if (!column || currencies.size < 2) return [];
  const caption = `Rows in ${quoted(currencies)} are combined`;
  const detail = `${caption}. Unless the amounts are converted, filter by "${column.name}" or make it the series.`;
  return [{ code: 'MIXED_UNITS', detail, caption }];
}

/** The column of a few labels that leaves the fewest rows together. */
function tellsApart({ keys }: Grid['x'], columns: Column[]): Column | undefined {
  const sample = Array.from({ length: Math.min(keys.length, SAMPLE_ROWS) }, (_, row) => keys[row]);
  const scored = columns
    .filter(({ cells }) => {
      const labels = [...new Set(cells.slice(0, SAMPLE_ROWS))];
      return (
        labels.length <= Math.min(MAX_SERIES, sample.length / 2) &&
        labels.some((cell) => typeOf(cell) === 'word')
      );
    })
    .map((column) => ({
      column,
      groups: new Set(sample.map((key, row) => `${key}\n${column.cells[row]}`)).size,
    }));
  return scored
    .filter(({ groups }) => groups > new Set(sample).size)
    .sort((a, b) => b.groups - a.groups)[0]?.column;
}
