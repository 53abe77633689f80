// Chooses the columns to draw, before any type of chart is chosen.
import { type Column, findColumn, requireColumn } from '../columns/column.ts';
import { isFilled } from '../formats/sheet.ts';
import type { Intent } from '../intent.ts';
import type { Aggregate, DateGroup } from '../intent-words.ts';
import { listOf, measureOf } from '../measures.ts';
import { aggregateFor } from './choose-aggregate.ts';
import { chooseDateGroup } from './choose-date-group.ts';
import { areShares, kinOf, leadOf, withoutCopies, withoutParts } from './choose-measures.ts';
import { chooseSeries, legiblePair, sourceAmong } from './choose-series.ts';
import { chooseX } from './choose-x.ts';
import { debitAndCredit, directionOf, isDirection } from './payments.ts';
import { combinations, identify, type Profile, profileOf } from './profile.ts';
import { questionsAmong } from './survey.ts';

/** Wider tables are judged by their first columns. */
const MAX_PROFILED = 120;
const LONG_LIST = 50;

/** What a table has to show, whatever the type of chart. */
export interface Shape {
  x?: Profile;
  /** The names of what is drawn on one axis. */
  y: string[];
  /** All that could be drawn, the likeliest first. */
  measures: Profile[];
  /** The columns that are no measures, and that the intent does not name. */
  labels: Profile[];
  series?: Profile;
  /** A second column of labels, whether or not it should split the chart. */
  second?: Profile;
  dateGroup?: DateGroup;
  /** Set where rows have to be combined, and the intent leaves it to us how. */
  aggregate?: Aggregate;
  isCombined: boolean;
  /** Amounts do, and can so be stacked or be shares of a whole. */
  addsUp: boolean;
  /** Money out and money in, which belong side by side. */
  isTwoWay: boolean;
}

/** The columns that the intent names, and those that are left to choose from. */
interface Stock {
  x?: Profile;
  series?: Profile;
  drawn: Profile[];
  free: Profile[];
}

/** Columns that the intent names are kept to. */
export function shapeOf(columns: Column[], intent: Intent): Shape {
  const givenY = listOf(intent.y ?? intent.value);
  const given = stockOf(columns, intent);
  const numbers = intent.aggregate === 'count' ? [] : measuresAmong(given.free);
  const hasMeasures = given.drawn.length > 0 || numbers.length > 0;
  const open = given.free.filter((each) => each.role === 'measure' || !numbers.includes(each));
  const first =
    given.x ?? chooseX(open, hasMeasures) ?? (givenY.length > 0 ? numbers[0] : undefined);
  const labels = given.free.filter((each) => !numbers.includes(each));
  const dateGroup =
    intent.date_group ??
    (first && !given.x ? chooseDateGroup(first, labels, hasMeasures) : undefined);
  const areEvents = dateGroup !== undefined;
  const others = numbers.filter((each) => each !== first);
  const sides = areEvents && hasMeasures && givenY.length === 0 ? debitAndCredit(given.free) : [];
  const { lead, kin, candidates } =
    givenY.length > 0 || sides.length > 0
      ? { lead: sides[0] ?? given.drawn[0], kin: sides, candidates: others }
      : chooseMeasures(others, first, areEvents);
  const aggregateOf = (measure: Profile): Aggregate =>
    sides.includes(measure) ? 'sum' : aggregateFor(measure, areEvents);
  const how = lead ? aggregateOf(lead) : 'count';

  const found = first && !given.series ? chooseSeries(first, labels) : {};
  const suits = found.isExact || kin.length === 1 || first?.role === 'time';
  const unmixed =
    how === 'avg' ? sourceAmong(labels) : lead && sides.length === 0 && directionOf(lead, labels);
  const split = dateGroup ? unmixed : suits && found.series;
  // Asked for one column against another, nobody expects a third to split it.
  const maySplit = !given.x && givenY.length <= 1;
  const [x, series] = given.series
    ? [first, given.series]
    : legiblePair(first, (maySplit && split) || undefined);
  const keys = [x, series].filter((each) => each !== undefined);
  const isCombined = Boolean(x && (dateGroup || !identify(keys)));
  const places = combinations(keys);
  const repeats = isCombined || places < Number(x?.codes.length);
  const isFixed = (measure: Profile): boolean => combinations([...keys, measure]) === places;
  // A day that a series lists twice did not happen twice. Nor is a size, repeated beside numbers
  // that do change, many sizes.
  const isRepeated = (measure: Profile): boolean =>
    isCombined ? !dateGroup && isFixed(measure) && !others.every(isFixed) : x?.role === 'time';
  const combining = (measure: Profile): Aggregate =>
    repeats && isRepeated(measure) ? 'avg' : aggregateOf(measure);
  const aggregate = lead ? combining(lead) : 'count';
  const alike = kin.filter((each) =>
    series ? each === lead : !isCombined || combining(each) === aggregate,
  );
  return {
    x,
    y: givenY.length > 0 ? givenY : alike.map(({ column }) => column.name),
    measures: [...new Set([...(lead ? [lead] : []), ...given.drawn, ...candidates])],
    labels,
    series,
    second:
      series ??
      found.series ??
      labels.find((each) => each !== x && ['category', 'time'].includes(each.role)),
    dateGroup,
    aggregate: !lead || (repeats && !(given.x && givenY.length > 0)) ? aggregate : undefined,
    isCombined,
    addsUp: how !== 'avg',
    isTwoWay: sides.length > 0 || Boolean(series && isDirection(series)),
  };
}

/** A total stands in for its parts in a log of events, a panel and a long ranking. */
function chooseMeasures(
  numbers: Profile[],
  x: Profile | undefined,
  areEvents: boolean,
): { lead?: Profile; kin: Profile[]; candidates: Profile[] } {
  // An order's total on each of its lines would be counted once for each.
  const isOfParent = (measure: Profile): boolean =>
    areEvents &&
    x !== undefined &&
    x.codes.length >= 1.5 * x.distinct &&
    measure.distinct > 1 &&
    combinations([x, measure]) === x.distinct;
  const own = withoutParts(numbers).filter((each) => !isOfParent(each));
  const totals = own.filter(({ column }) => column.isTotal);
  const [total] = totals;
  const isRanking = x && x.role !== 'time' && x.distinct > LONG_LIST;
  const isPanel = x?.role === 'time' && x.codes.length > 2 * x.distinct;
  if (total && (areEvents || isRanking || isPanel))
    return { lead: total, kin: [total], candidates: [total] };
  const candidates = withoutCopies(own.filter(({ column }) => !column.isTotal));
  const lead = leadOf(candidates, areEvents);
  const areParts = (totals.length === 1 && total === numbers.at(-1)) || areShares(candidates);
  return { lead, candidates, kin: lead ? kinOf(lead, candidates, { areParts, areEvents }) : [] };
}

function stockOf(columns: Column[], { x, label, y, y2, value, series, type }: Intent): Stock {
  const [givenX] = listOf(x ?? label).map((name) => requireColumn(columns, name));
  const givenSeries = series === undefined ? undefined : findColumn(columns, series);
  const drawn = [y ?? value, y2]
    .flatMap(listOf)
    .flatMap((name) => measureOf(columns, name).column ?? []);
  const named = [givenX, givenSeries, ...drawn];
  const isSettled = givenX && (y ?? value) && type !== 'heatmap' && type !== 'bubble';
  const profile = (column: Column): Profile => profileOf(column, columns.indexOf(column));
  const free = isSettled
    ? []
    : columns
        .slice(0, MAX_PROFILED)
        .filter((column) => !named.includes(column))
        .map(profile);
  const questions = named.some(Boolean) || type ? [] : questionsAmong(free);
  return {
    x: givenX && profile(givenX),
    series: givenSeries && profile(givenSeries),
    drawn: drawn.map(profile),
    free: questions.length > 0 ? questions : free,
  };
}

/** Where no column is plainly a measure, flags and unchanging numbers will do. */
function measuresAmong(profiles: Profile[]): Profile[] {
  const varying = profiles.filter(({ role }) => role === 'measure');
  // The rent is the same each month, and still one of the costs around it.
  const isAmongThem = ({ role, column }: Profile, at: number): boolean =>
    role === 'constant' &&
    column.kind === 'number' &&
    Number(column.reading.values[0]) > 1 &&
    varying.length >= 0.8 * (profiles.length - 1) &&
    [profiles[at - 1], profiles[at + 1]].some((other) => other?.role === 'measure');
  const measures = profiles.filter((each, at) => each.role === 'measure' || isAmongThem(each, at));
  const filled = profiles.filter(({ column }) => column.cells.some(isFilled));
  const last = filled.at(-1);
  const willDo =
    filled.length <= 2 &&
    last?.column.kind === 'number' &&
    ['constant', 'category', 'unfit'].includes(last.role);
  return measures.length === 0 && willDo ? [last] : measures;
}
