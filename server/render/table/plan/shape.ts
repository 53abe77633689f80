import type { Aggregate, DateGroup, Intent } from '../../spec.ts';
import { type Column, findColumn, requireColumn } from '../columns/column.ts';
import { listOf, measureOf } from '../measures.ts';
import { chooseDateGroup, chooseSeries, chooseX } from './choose-dimensions.ts';
import { aggregateFor, kinOf, leadOf } from './choose-measures.ts';
import { identify, type Profile, profileOf } from './profile.ts';

/** Wider tables are judged by their first columns. */
const MAX_PROFILED = 120;

/** What a table has to show, whatever the type of chart. */
export interface Shape {
  x?: Profile;
  /** The names of what is drawn on one axis. */
  y: string[];
  /** All that could be drawn, the likeliest first. */
  measures: Profile[];
  series?: Profile;
  /** A second column of labels, whether or not it should split the chart. */
  second?: Profile;
  dateGroup?: DateGroup;
  /** Set where rows have to be combined, and the intent leaves it to us how. */
  aggregate?: Aggregate;
  isCombined: boolean;
}

/** Columns that the intent names are kept to. */
export function shapeOf(columns: Column[], intent: Intent): Shape {
  const givenY = listOf(intent.y ?? intent.value);
  const givenX = listOf(intent.x ?? intent.label).map((name) => requireColumn(columns, name))[0];
  const givenSeries = intent.series === undefined ? undefined : findColumn(columns, intent.series);
  const drawn = [...givenY, ...listOf(intent.y2)].flatMap(
    (name) => measureOf(columns, name).column ?? [],
  );
  const isSettled =
    givenX && givenY.length > 0 && intent.type !== 'heatmap' && intent.type !== 'bubble';
  const named = [givenX, givenSeries, ...drawn];
  const all = columns.flatMap((column, index) =>
    named.includes(column) || (!isSettled && index < MAX_PROFILED) ? profileOf(column, index) : [],
  );
  const profile = (column: Column | undefined): Profile | undefined =>
    all.find((each) => each.column === column);
  const free = all.filter(({ column }) => !named.includes(column));

  const numbers = intent.aggregate === 'count' ? [] : measuresAmong(free);
  const hasMeasures = drawn.length > 0 || numbers.length > 0;
  const x =
    profile(givenX) ??
    chooseX(
      free.filter((each) => each.role === 'measure' || !numbers.includes(each)),
      hasMeasures,
    ) ??
    (drawn.length > 0 ? numbers[0] : undefined);
  const candidates = numbers.filter((each) => each !== x);
  const lead = profile(drawn[0]) ?? leadOf(candidates);
  const labels = free.filter((each) => !candidates.includes(each));

  // Asked for one column against another, nobody expects a third to split it.
  const found = x && !givenSeries ? chooseSeries(x, labels) : {};
  const dateGroup =
    intent.date_group ?? (x && !givenX ? chooseDateGroup(x, labels, hasMeasures) : undefined);
  const kin = lead && givenY.length === 0 ? kinOf(lead, candidates) : [];
  const splits =
    !givenX &&
    givenY.length <= 1 &&
    !dateGroup &&
    (found.isExact || kin.length <= 1 || x?.role === 'time');
  const series = profile(givenSeries) ?? (splits ? found.series : undefined);
  const isCombined = Boolean(x && (dateGroup || !identify([x, ...(series ? [series] : [])])));
  const how = lead ? aggregateFor(lead) : 'count';
  const alike = series
    ? kin.filter((each) => each === lead)
    : kin.filter((each) => !isCombined || aggregateFor(each) === how);
  return {
    x,
    y: givenY.length > 0 ? givenY : alike.map(({ column }) => column.name),
    measures:
      givenY.length > 0
        ? [...drawn.flatMap((column) => profile(column) ?? []), ...candidates]
        : [...(lead ? [lead] : []), ...candidates.filter((each) => each !== lead)],
    series,
    second:
      series ??
      found.series ??
      labels.find((each) => each !== x && ['category', 'time'].includes(each.role)),
    dateGroup,
    aggregate: !lead || (isCombined && !(givenX && givenY.length > 0)) ? how : undefined,
    isCombined,
  };
}

/** Where no column is plainly a measure, flags and unchanging numbers will do. */
function measuresAmong(profiles: Profile[]): Profile[] {
  const measures = profiles.filter(({ role }) => role === 'measure');
  const last = profiles.at(-1);
  const willDo =
    profiles.length <= 2 &&
    last?.column.kind === 'number' &&
    ['constant', 'category', 'unfit'].includes(last.role);
  return measures.length === 0 && willDo ? [last] : measures;
}
