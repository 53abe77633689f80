import { isEvenlySpaced, presentIn } from '../columns/reading.ts';
import type { Intent, Recommendation } from '../intent.ts';
import type { Aggregate } from '../intent-words.ts';
import { listOf } from '../measures.ts';
import type { Table } from '../read-table.ts';
import { isMetered } from './choose-aggregate.ts';
import { thinningGroup } from './choose-date-group.ts';
import { FEW, MAX_HEATMAP } from './choose-series.ts';
import { narrowed } from './narrow.ts';
import { identify, type Profile, runsOn } from './profile.ts';
import { type Shape, shapeOf } from './shape.ts';

const MAX_LINES = 12;
const TOP_LINES = 8;
const MAX_LABELS = 50;
/** Long labels can be read only beside bars that lie, and there is room for fewer of those. */
const MAX_LYING = 25;
const LONG_LABEL = 24;
/** Of more labels than there can be bars, this many of the largest are a list that people read. */
const TOP_LABELS = 20;
const MAX_BARS = 120;
const MAX_POINTS = 20_000;
const THINNED_POINTS = 5000;
/** With this many rows to a label, an average would hide what the rows show. */
const ROWS_OF_A_SAMPLE = 10;

interface Candidate extends Recommendation {
  /** Up to 100. */
  score: number;
}

/** A shape with something to run along. */
type Along = Shape & { x: Profile; isOrdered: boolean };

/** Charts that suit the table, the best first. Columns that the intent names are kept to. */
export function recommend(whole: Table, given: Intent): Recommendation[] {
  const { table, filters } = narrowed(whole, given);
  return ranked(table, given).map(({ intent, reason }) => ({
    intent: filters ? { ...intent, filters } : intent,
    reason,
  }));
}

/** For all of the table's rows. */
export function ranked({ columns }: Table, given: Intent): Recommendation[] {
  const shape = shapeOf(columns, given);
  const along = shape.x && { ...shape, x: shape.x, isOrdered: isOrdered(shape.x, given) };
  return [
    ...(along ? [lines, bars, grids, shares].flatMap((suggest) => suggest(along, given)) : []),
    ...points(shape, given),
  ].sort((a, b) => b.score - a.score);
}

function isOrdered(x: Profile, given: Intent): boolean {
  return (
    x.role === 'time' ||
    (x.role === 'measure' && runsOn(x) && x.distinct > (given.x ? MAX_LINES : FEW))
  );
}

function intentOf({ x, y, series, aggregate, dateGroup }: Along): Intent {
  return { x: x.column.name, y, series: series?.column.name, aggregate, date_group: dateGroup };
}

function onlyLead({ y, measures }: Along): string[] {
  const lead = y.find((name) => name === measures[0]?.column.name);
  return lead ? [lead] : y.slice(0, 1);
}

function lines(shape: Along, given: Intent): Candidate[] {
  const { x, y, measures, series, dateGroup, isCombined, isOrdered } = shape;
  const isTooLong =
    x.distinct > MAX_POINTS &&
    x.column.kind === 'time' &&
    x.column.misfits.length === 0 &&
    !isCombined &&
    !given.x &&
    !given.type &&
    !given.limit;
  const drawn = measures.filter(({ column }) => y.includes(column.name));
  const thinning: Aggregate = isTooLong && drawn.every(isMetered) ? 'sum' : 'avg';
  const whole = {
    ...intentOf(shape),
    ...(series && series.distinct > 2 * MAX_LINES && { max_series: TOP_LINES }),
    ...(x.distinct > 365 && !dateGroup && { limit: Math.min(x.distinct, MAX_POINTS) }),
    ...(isTooLong && { date_group: thinningGroup(x, THINNED_POINTS), aggregate: thinning }),
  };
  // Two measures of different natures each get an axis.
  const hasTwoAxes =
    isOrdered && !given.y && !series && !isCombined && y.length === 1 && measures.length === 2;
  return [
    {
      score: isOrdered ? 90 : 30,
      intent: { type: 'line', ...whole, y2: hasTwoAxes ? measures[1]?.column.name : undefined },
      reason:
        x.role === 'time'
          ? `${x.column.name} is time, and a line shows change over it.`
          : 'A line shows a trend, if the rows have an order.',
    },
    {
      score: isOrdered ? 50 : 20,
      intent: { type: 'area', ...whole },
      reason: 'An area stresses the amount, and can stack.',
    },
  ];
}

function bars(shape: Along, given: Intent): Candidate[] {
  const { x, y, measures, series, dateGroup, addsUp, isCombined, isOrdered, isTwoWay } = shape;
  const isTop =
    !isOrdered && x.distinct > (hasLongLabels(x) || hasLongTail(shape) ? MAX_LYING : MAX_LABELS);
  const shown = isTop ? TOP_LABELS : x.distinct;
  const isRanked =
    isTop || (isCombined && !isOrdered && x.column.kind === 'text' && !given.x && !given.y);
  const intent: Intent = {
    type: 'bar',
    ...intentOf(shape),
    ...(!given.y &&
      !isTwoWay &&
      (isTop || y.length * shown > MAX_BARS || (y.length > FEW && shown > FEW / 2)) && {
        y: onlyLead(shape),
      }),
    ...((isTop || dateGroup) && { limit: isTop ? TOP_LABELS : MAX_BARS }),
    ...(isRanked && { sort: 'descending' }),
    ...(series &&
      addsUp &&
      series.distinct * shown > MAX_LABELS &&
      series.role !== 'time' &&
      !isTwoWay && { stacked: true }),
  };
  const arePeriodsApart = dateGroup
    ? addsUp && (!series || isTwoWay)
    : x.role === 'time' &&
      x.column.kind !== 'time' &&
      (x.distinct <= 2 || /^(weekday|day of)/.test(x.words));
  const combo: Candidate = {
    score: 42,
    intent: {
      type: 'combo',
      ...intentOf(shape),
      series: undefined,
      y: given.y ? y : measures.map(({ column }) => column.name),
    },
    reason: 'Bars and a line on two axes suit measures of different sizes.',
  };
  return [
    {
      score: arePeriodsApart ? 92 : isOrdered || isContinuous(shape) ? 45 : 70,
      intent,
      reason: dateGroup
        ? `Bars compare the rows by ${dateGroup}.`
        : `Bars compare the ${x.distinct} values of ${x.column.name}.`,
    },
    ...(y.length > 1 || measures.length > 1 || given.y2 ? [combo] : []),
  ];
}

/** Whether all but the largest are too small to see. */
function hasLongTail({ measures: [lead], isCombined }: Along): boolean {
  if (!lead || isCombined) return false;
  const sizes = presentIn(lead.column.reading.values).map(Math.abs).sort().reverse();
  return Number(sizes[TOP_LABELS]) < Number(sizes[0]) / 50;
}

function hasLongLabels({ column: { texts } }: Profile): boolean {
  return texts.slice(0, MAX_LABELS).filter(({ length }) => length > LONG_LABEL).length >= 5;
}

/** A few whole numbers, each in one row, are more likely codes. */
function isContinuous({ x: { role, column, distinct }, isCombined }: Along): boolean {
  const areCodes =
    distinct <= TOP_LABELS &&
    !isCombined &&
    presentIn(column.reading.values).every(Number.isInteger);
  return role === 'measure' && column.misfits.length === 0 && !areCodes;
}

function grids(shape: Along): Candidate[] {
  const { x, second, series, isOrdered } = shape;
  if (!second) return [];
  const isLarge = x.distinct > FEW && second.distinct > (isOrdered ? MAX_LINES : FEW);
  const isLegible = x.distinct <= MAX_HEATMAP.columns && second.distinct <= MAX_HEATMAP.rows;
  return [
    {
      score: second === series && isLarge && isLegible ? 95 : 35,
      intent: {
        type: 'heatmap',
        ...intentOf(shape),
        y: onlyLead(shape),
        series: second.column.name,
      },
      reason: `${x.column.name} and ${second.column.name} make a grid of ${x.distinct} by ${second.distinct}.`,
    },
  ];
}

function shares(shape: Along): Candidate[] {
  const { x, addsUp, isOrdered } = shape;
  const single = { ...intentOf(shape), y: onlyLead(shape), series: undefined };
  const isWhole = !isOrdered && addsUp;
  const [isFew, isMany] = [isWhole && x.distinct <= FEW, isWhole && x.distinct > MAX_LINES];
  return [
    {
      score: isFew ? 55 : 15,
      intent: { type: 'doughnut', ...single },
      reason: 'A doughnut shows the shares of a whole.',
    },
    {
      score: isFew ? 54 : 14,
      intent: { type: 'pie', ...single },
      reason: 'A pie shows the shares of a whole.',
    },
    {
      score: isMany ? 52 : 10,
      intent: { type: 'treemap', ...single },
      reason: 'A treemap shows many shares of a whole.',
    },
  ];
}

function points({ x, measures, addsUp, second }: Shape, given: Intent): Candidate[] {
  const isAlongX = x?.column.kind === 'number' && (given.x !== undefined || x.role === 'measure');
  const [across, up, size] = (isAlongX ? [x, ...measures] : measures).map(
    ({ column }) => column.name,
  );
  if (up === undefined) return [];
  const isSample =
    x?.role === 'category' &&
    !given.x &&
    !given.y &&
    !addsUp &&
    x.codes.length >= ROWS_OF_A_SAMPLE * x.distinct &&
    !(second && identify([x, second]));
  const isUneven =
    isAlongX && x.role === 'measure' && !isEvenlySpaced(presentIn(x.column.reading.values));
  const colours = [x, second].find(
    (each) => isSample && each && each.distinct <= FEW && each.column.kind === 'text',
  );
  const intent = { x: across, y: listOf(given.y ?? up), series: colours?.column.name };
  const bubble: Candidate = {
    score: 38,
    intent: { type: 'bubble', ...intent, size },
    reason: `Bubbles add ${size} as a third measure.`,
  };
  return [
    {
      score: !x || isSample ? 80 : isUneven ? 60 : 40,
      intent: { type: 'scatter', ...intent },
      reason: `A scatter shows how ${up} goes with ${across}.`,
    },
    ...(size === undefined ? [] : [bubble]),
  ];
}
