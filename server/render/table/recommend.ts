import type { Intent, Recommendation } from '../spec.ts';
import { type Column, findColumn, requireColumn } from './column.ts';
import type { Table } from './read-table.ts';

/** Up to this many values can each have a colour of their own. */
const FEW = 6;
const MAX_SERIES = 12;
const MANY_BARS = 30;

/** Charts that suit the table, the best first. Columns that the intent names are kept to. */
export function recommend({ columns }: Table, intent: Intent): Recommendation[] {
  const named = (name: string | undefined): Column | undefined =>
    name === undefined ? undefined : requireColumn(columns, name);
  const givenX = named(intent.x ?? intent.label);
  const givenY = [intent.y ?? intent.value ?? []]
    .flat()
    .map((name) => requireColumn(columns, name));
  const givenSeries = intent.series === undefined ? undefined : findColumn(columns, intent.series);
  const free = columns.filter((column) => ![givenX, givenSeries, ...givenY].includes(column));

  // Years and row numbers are numeric, yet they are what a chart runs along, not what it measures.
  const isKey = ({ name }: Column): boolean =>
    /^(year|yr|date|month|week|day|quarter|hour|id|no\.?|#|index|column 1)$|[ _]id$/i.test(name);
  const measures =
    givenY.length > 0
      ? givenY
      : free.filter((column) => column.kind === 'number' && !isKey(column));
  const others = free.filter((column) => !measures.includes(column));
  const x =
    givenX ??
    others.find(({ kind }) => kind === 'time') ??
    others.find(({ kind }) => kind === 'text') ??
    others[0];
  // Asked for one column against another, nobody expects a third to split it.
  const second =
    givenSeries ??
    (givenX && !intent.type
      ? undefined
      : others.find((column) => column !== x && column.kind === 'text'));
  const [xCount = 0, secondCount = 0] = [x, second].map((column) => new Set(column?.texts()).size);
  const y = measures.map(({ name }) => name);
  const splits =
    second &&
    y.length <= 1 &&
    (givenSeries || (!givenX && secondCount > 1 && secondCount <= MAX_SERIES));
  const along = {
    x: x?.name,
    y,
    series: splits ? second.name : undefined,
    aggregate: y.length === 0 ? ('count' as const) : undefined,
  };
  const single = { ...along, y: y.slice(0, 1), series: undefined };
  const isOrdered = x?.kind === 'time' || (x?.kind === 'number' && isKey(x));
  const pair = x?.kind === 'number' && givenX ? [x.name, ...y] : y;

  const candidates: [score: number | false | undefined, intent: Intent, reason: string][] = [
    [
      x && (isOrdered ? 90 : 30),
      { type: 'line', ...along },
      isOrdered
        ? `${x?.name} is time, and a line shows change over it.`
        : 'A line shows a trend, if the rows have an order.',
    ],
    [
      x && (isOrdered ? 50 : 20),
      { type: 'area', ...along },
      'An area stresses the amount, and can stack.',
    ],
    [
      x && (isOrdered ? 45 : 70),
      { type: 'bar', ...along },
      `Bars compare the ${xCount} values of ${x?.name}.`,
    ],
    [
      second && (xCount > FEW && secondCount > (isOrdered ? MAX_SERIES : FEW) ? 95 : 35),
      { ...single, type: 'heatmap', series: second?.name },
      `${x?.name} and ${second?.name} make a grid of ${xCount} by ${secondCount}.`,
    ],
    [
      pair.length >= 2 &&
        (!x || (pair !== y && !isOrdered) || (x.kind === 'text' && xCount > MANY_BARS) ? 80 : 40),
      { type: 'scatter', x: pair[0], y: pair.slice(1, 2) },
      `A scatter shows how ${pair[1]} goes with ${pair[0]}.`,
    ],
    [
      pair.length >= 3 && 38,
      { type: 'bubble', x: pair[0], y: pair.slice(1, 2), size: pair[2] },
      `Bubbles add ${pair[2]} as a third measure.`,
    ],
    [
      x && y.length >= 2 && 42,
      { type: 'combo', ...along },
      'Bars and a line on two axes suit measures of different sizes.',
    ],
    [
      x && (!isOrdered && xCount <= FEW ? 55 : 15),
      { ...single, type: 'doughnut' },
      'A doughnut shows the shares of a whole.',
    ],
    [
      x && (!isOrdered && xCount <= FEW ? 54 : 14),
      { ...single, type: 'pie' },
      'A pie shows the shares of a whole.',
    ],
    [
      x && (!isOrdered && xCount > MAX_SERIES ? 52 : 10),
      { ...single, type: 'treemap' },
      'A treemap shows many shares of a whole.',
    ],
  ];
  return candidates
    .filter(([score]) => score)
    .sort(([a], [b]) => Number(b) - Number(a))
    .map(([, suggested, reason]) => ({ intent: suggested, reason }));
}
