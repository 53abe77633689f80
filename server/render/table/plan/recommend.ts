import type { Intent, Recommendation } from '../../spec.ts';
import { isEvenlySpaced, presentIn } from '../columns/reading.ts';
import { listOf } from '../measures.ts';
import type { Table } from '../read-table.ts';
import { FEW } from './choose-dimensions.ts';
import { runsOn } from './profile.ts';
import { type Shape, shapeOf } from './shape.ts';

const MAX_LINES = 12;
const MAX_HEATMAP_ROWS = 25;
const MAX_BARS = 50;
/** Of more labels than there can be bars, this many of the largest are a list that people read. */
const TOP_BARS = 20;
const MAX_GROUPED_BARS = 120;
const MAX_POINTS = 20_000;
/** With this many rows to a label, an average would hide what the rows show. */
const ROWS_OF_A_SAMPLE = 10;

type Candidate = [score: number | false | undefined, intent: Intent, reason: string];

/** Charts that suit the table, the best first. Columns that the intent names are kept to. */
export function recommend({ columns }: Table, intent: Intent): Recommendation[] {
  const shape = shapeOf(columns, intent);
  return [...alongX(shape, intent), ...ofPoints(shape, intent)]
    .filter(([score]) => score)
    .sort(([a], [b]) => Number(b) - Number(a))
    .map(([, suggested, reason]) => ({ intent: suggested, reason }));
}

function alongX(
  { x, y, measures, series, second, dateGroup, aggregate, isCombined }: Shape,
  intent: Intent,
): Candidate[] {
  if (!x) return [];
  const { name } = x.column;
  const along = { x: name, y, series: series?.column.name, aggregate, date_group: dateGroup };
  const single = { ...along, y: y.slice(0, 1), series: undefined };
  const { kind, misfits, reading } = x.column;
  const isTime = x.role === 'time';
  const isOrdered =
    isTime ||
    (x.role === 'measure' &&
      runsOn(x) &&
      (x.distinct > MAX_LINES || !intent.x) &&
      x.distinct > FEW);
  const lines = series?.distinct ?? y.length;
  const isShort = isTime && (x.distinct <= 2 || /^(weekday|day of)/.test(x.words));
  const isGrid =
    second === series &&
    second &&
    x.distinct > FEW &&
    x.distinct <= MAX_BARS &&
    second.distinct > (isOrdered ? MAX_LINES : FEW) &&
    second.distinct <= MAX_HEATMAP_ROWS;
  const isWhole = !isOrdered && aggregate !== 'avg';

  // Two measures of different natures each get an axis.
  const [, other] = measures;
  const y2 =
    isOrdered && !intent.y && !series && !isCombined && y.length === 1 && measures.length === 2
      ? other?.column.name
      : undefined;
  const line = {
    ...along,
    y2,
    ...(x.distinct > 365 && !dateGroup && { limit: Math.min(x.distinct, MAX_POINTS) }),
  };
  const isTop = !isOrdered && x.distinct > MAX_BARS;
  const isCrowded = !intent.y && y.length * Math.min(x.distinct, MAX_BARS) > MAX_GROUPED_BARS;
  const bar: Intent = {
    ...along,
    ...((isCrowded || (isTop && !intent.y)) && { y: y.slice(0, 1) }),
    ...(isTop && { limit: TOP_BARS }),
    ...(dateGroup && { limit: 100 }),
    ...((isTop || (isCombined && !isOrdered && kind === 'text' && !intent.x)) && {
      sort: 'descending',
    }),
    ...(series &&
      aggregate !== 'avg' &&
      isCombined &&
      lines * x.distinct > MAX_BARS && { stacked: true }),
  };
  const isContinuous =
    x.role === 'measure' &&
    misfits.length === 0 &&
    (x.distinct > TOP_BARS || isCombined || !presentIn(reading.values).every(Number.isInteger));
  return [
    [
      isOrdered ? 90 : 30,
      { type: 'line', ...line },
      isTime
        ? `${name} is time, and a line shows change over it.`
        : 'A line shows a trend, if the rows have an order.',
    ],
    [
      isOrdered ? 50 : 20,
      { type: 'area', ...line, y2: undefined },
      'An area stresses the amount, and can stack.',
    ],
    [
      (dateGroup && aggregate !== 'avg' && !series) || (isShort && kind !== 'time')
        ? 92
        : isOrdered || isContinuous
          ? 45
          : 70,
      { type: 'bar', ...bar },
      dateGroup
        ? `Bars compare the rows by ${dateGroup}.`
        : `Bars compare the ${x.distinct} values of ${name}.`,
    ],
    [
      second && (isGrid ? 95 : 35),
      { ...single, type: 'heatmap', series: second?.column.name },
      `${name} and ${second?.column.name} make a grid of ${x.distinct} by ${second?.distinct}.`,
    ],
    [
      (y.length >= 2 || other || intent.y2 !== undefined) && 42,
      {
        type: 'combo',
        ...along,
        series: undefined,
        y: intent.y ? y : measures.map(({ column }) => column.name),
      },
      'Bars and a line on two axes suit measures of different sizes.',
    ],
    [
      isWhole && x.distinct <= FEW ? 55 : 15,
      { ...single, type: 'doughnut' },
      'A doughnut shows the shares of a whole.',
    ],
    [
      isWhole && x.distinct <= FEW ? 54 : 14,
      { ...single, type: 'pie' },
      'A pie shows the shares of a whole.',
    ],
    [
      isWhole && x.distinct > MAX_LINES ? 52 : 10,
      { ...single, type: 'treemap' },
      'A treemap shows many shares of a whole.',
    ],
  ];
}

function ofPoints({ x, measures, aggregate, second }: Shape, intent: Intent): Candidate[] {
  const isAlongX = x?.column.kind === 'number' && (intent.x !== undefined || x.role === 'measure');
  const [across, up, size] = (isAlongX ? [x, ...measures] : measures).map(
    ({ column }) => column.name,
  );
  if (!x && !up) return [];
  const isSample =
    x?.role === 'category' &&
    !intent.x &&
    !intent.y &&
    aggregate === 'avg' &&
    x.codes.length >= ROWS_OF_A_SAMPLE * x.distinct;
  const isSteps = isAlongX && isEvenlySpaced(presentIn(x.column.reading.values));
  const colours = isSample
    ? [x, second].find((each) => each && each.distinct <= FEW && each.column.kind === 'text')
    : undefined;
  const points = {
    x: across,
    y: intent.y ? listOf(intent.y) : listOf(up),
    series: colours?.column.name,
  };
  return [
    [
      up !== undefined &&
        (!x || isSample ? 80 : isAlongX && x.role === 'measure' && !isSteps ? 60 : 40),
      { type: 'scatter', ...points },
      `A scatter shows how ${up} goes with ${across}.`,
    ],
    [
      size !== undefined && 38,
      { type: 'bubble', ...points, size },
      `Bubbles add ${size} as a third measure.`,
    ],
  ];
}
