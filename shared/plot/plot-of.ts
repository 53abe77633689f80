import { type Cell, type ChartData, type Kind, type Series, toTable } from '../table/table.ts';
import { groupingOf, groupsOf } from './groups.ts';
import type { Plot, PlotSeries } from './plot.ts';
import type { Look } from './series-look.ts';

/** Slide programs crawl beyond this. */
const MAX_VALUES = 20_000;
/** Months differ in length by less. */
const EVEN = 0.12;

/** Undefined where a chart of a slide program would not show the same. */
export function plotOf({
  series,
  looks = [],
  notes = [],
  doubts = [],
}: ChartData): Plot | undefined {
  const known = looks.filter((look) => look !== null);
  const size = series.reduce((sum, { points }) => sum + points.length, 0);
  const isSound = known.length === series.length && notes.length + doubts.length === 0;
  if (!isSound || size === 0 || size > MAX_VALUES || !goTogether(known)) return undefined;

  // Colours go through the join as columns, which keeps each beside its value.
  const columns = series.map(alongX);
  const colours = columns.map((column, at): Series => {
    const points = column.points.map(([place = null], row) => [
      place,
      known[at]?.colours[row] ?? null,
    ]);
    return { ...column, kind: 'label', points };
  });
  const table = toTable({ series: [...columns, ...colours] });
  const names = toTable({ series: columns }).columns;
  if (names.length > series.length + 1 || series.some(({ kind = 'number' }) => kind !== 'number'))
    return undefined;

  const rows = known[0]?.firstAt === 'bottom' ? table.rows.toReversed() : table.rows;
  const { name = '', kind = 'label' } = columns[0]?.keys?.[0] ?? {};
  const x = { name, kind, places: rows.map(([place = null]) => place) };
  const firstAxis = (known.find(({ axis }) => !axis?.isRight) ?? known[0])?.axis;
  const plotted = known.map(
    (look, at): PlotSeries => ({
      ...look,
      // An area would dive to zero at a gap.
      mark:
        look.mark === 'area' && !look.stack && rows.some((row) => row[at + 1] === null)
          ? 'line'
          : look.mark,
      name: names[at + 1] as string,
      values: rows.map((row) => row[at + 1] as number | null),
      colours: rows.map((row) => String(row[at + 1 + series.length] ?? look.colours[0])),
      isOnSecondAxis: look.axis?.id !== firstAxis?.id,
    }),
  );
  const hasDots = known.some(({ mark }) => mark === 'scatter');
  const isMeasured = kind !== 'label' && (!isEven(x) || (hasDots && known.every(isUnfilled)));
  const canBeMeasured = plotted.every((each) => isUnfilled(each) && !each.isOnSecondAxis);
  // Where series have places of their own, a line must bridge the others', and so would bridge its gaps.
  const losesGaps =
    hasOwnPlaces(columns, rows.length) &&
    columns.some(
      ({ points }, at) =>
        known[at]?.mark === 'line' && points.some((point) => point.at(-1) === null),
    );
  const plot = {
    x,
    isMeasured,
    bridgesGaps: isMeasured && hasOwnPlaces(columns, rows.length),
    series: plotted,
  };
  const isMisleading =
    (isMeasured && (!canBeMeasured || losesGaps)) || hasMadeUpDates(x) || sumsBothSigns(plot);
  return isMisleading ? undefined : plot;
}

const hasOwnPlaces = (series: Series[], rows: number): boolean =>
  series.some(({ points }) => points.length < rows);

/** A page that shows hours or days of any year counts them from the epoch. */
function hasMadeUpDates({ kind, places }: Plot['x']): boolean {
  return kind === 'time' && places.every((place) => /^19(69|70|71)-/.test(String(place)));
}

/** Libraries stack negative values below zero. A slide does so for bars alone. */
function sumsBothSigns(plot: Plot): boolean {
  return groupsOf(plot).some(
    (group) =>
      group[0]?.mark !== 'bar' &&
      groupingOf(group) !== 'standard' &&
      group.some(({ values }) => values.some((value) => Number(value) < 0)),
  );
}

const isUnfilled = ({ mark }: Look): boolean => mark === 'line' || mark === 'scatter';

/** A point's own name is for its tooltip. Any other further key makes rows that x cannot tell apart. */
function alongX(series: Series): Series {
  const [x, further] = series.keys ?? [];
  if (!x || further?.name !== 'Name' || series.keys?.length !== 2) return series;
  const points = series.points.map((point) => [point[0] ?? null, point.at(-1) ?? null]);
  return { ...series, keys: [x], points };
}

function goTogether(looks: Look[]): boolean {
  const kinds = (of: (look: Look) => unknown, among = looks): number => new Set(among.map(of)).size;
  const isRound = looks.some(({ mark }) => mark === 'pie' || mark === 'doughnut');
  if (isRound) return looks.length === 1;
  const isLying = looks.some(({ firstAt }) => firstAt);
  const axes = kinds(({ axis }) => axis?.id);
  if (kinds(({ panel }) => panel) > 1 || axes > 2) return false;
  if (isLying && (axes > 1 || looks.some(({ mark, firstAt }) => mark !== 'bar' || !firstAt)))
    return false;
  // Bars on two axes would cover each other.
  if (
    kinds(
      ({ axis }) => axis?.id,
      looks.filter(({ mark }) => mark === 'bar'),
    ) > 1
  )
    return false;
  // All series of one kind on one axis are stacked together, or none is.
  return looks.every((look) => {
    const mates = looks.filter(
      ({ stack, axis }) => stack && stack === look.stack && axis?.id === look.axis?.id,
    );
    const kin = looks.filter(({ mark, axis }) => mark === look.mark && axis?.id === look.axis?.id);
    return (
      mates.length < 2 || (mates.length === kin.length && mates.every((mate) => kin.includes(mate)))
    );
  });
}

export function positionOf(place: Cell, kind: Kind): number {
  return kind === 'time'
    ? Date.parse(String(place).replace(/(Z|[+-]\d\d:\d\d)$/, 'Z'))
    : Number(place);
}

function isEven({ places, kind }: Plot['x']): boolean {
  const positions = places.map((place) => positionOf(place, kind));
  const steps = positions
    .slice(1)
    .map((position, at) => Math.abs(position - (positions[at] as number)));
  const [first = 1] = steps;
  return steps.every((step) => step > 0 && Math.abs(step - first) <= EVEN * first);
}
