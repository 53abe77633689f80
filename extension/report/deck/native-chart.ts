import type Pptx from 'pptxgenjs';
import { type Plot, type PlotSeries, positionOf } from '../../../shared/plot/plot.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { amountsShownIn, numberFormatOf } from './number-format.ts';
import { AREA_INSIDE, hexOf, legible, OWN_COLOUR, type Theme } from './theme.ts';

/** From a spreadsheet's day 0 to the epoch. */
const DAYS_BEFORE_1970 = 25_569;
const DAY_MS = 86_400_000;
const MAX_LABELLED_SLICES = 12;
const MAX_X_LABELS = 24;
/** Areas lie behind bars, and lines before both. */
const GROUPS = ['area', 'bar', 'line'] as const;

const groupOf = ({ mark }: PlotSeries): (typeof GROUPS)[number] =>
  mark === 'area' || mark === 'bar' ? mark : 'line';

export const isRound = ({ series: [first] }: Plot): boolean =>
  first?.mark === 'pie' || first?.mark === 'doughnut';

/** In the order in which the file has them: a chart of one kind for each axis. */
export function groupsOf({ series }: Plot): PlotSeries[][] {
  return [false, true]
    .flatMap((isSecond) =>
      GROUPS.map((group) =>
        series.filter((each) => each.isOnSecondAxis === isSecond && groupOf(each) === group),
      ),
    )
    .filter((group) => group.length > 0);
}

export function groupingOf(group: PlotSeries[]): 'standard' | 'stacked' | 'percentStacked' {
  const [{ stack, isShare }] = group as [PlotSeries];
  const isStacked = stack && group.every((each) => each.stack === stack);
  return isStacked && isShare
    ? 'percentStacked'
    : isStacked && group.length > 1
      ? 'stacked'
      : 'standard';
}

/** Each series gets stand-in colours, for `mendChart` to replace. */
export function addNativeChart(
  slide: Pptx.Slide,
  plot: Plot,
  scene: Scene,
  place: Pptx.IChartOpts,
  theme: Theme,
): void {
  const { x, series, isMeasured } = plot;
  const [first] = series as [PlotSeries];
  const labels = labelsOf(plot);
  // pptxgenjs leaves a zero out of the workbook, unless it is given as text.
  const dataOf = ({ name, values }: PlotSeries): Pptx.OptsChartData => ({
    name: legible(name),
    labels,
    values: values.map((value) => (value === 0 ? '0' : value)) as number[],
  });
  const [ink, size] = [hexOf(theme.inks.quiet), theme.points];
  const common: Pptx.IChartOpts = {
    ...place,
    chartArea: { roundedCorners: false },
    showLegend: series.length > 1 || isRound(plot),
    ...{
      legendPos: isRound(plot) ? 'r' : 'b',
      legendColor: ink,
      legendFontSize: size,
      legendFontFace: theme.font,
    },
  };
  if (isRound(plot)) {
    slide.addChart(first.mark as 'pie', [dataOf(first)], {
      ...common,
      chartColors: first.colours.map(theme.flatten),
      dataBorder: { color: hexOf(theme.ground), pt: 1.5 },
      dataNoEffects: true,
      holeSize: 58,
      showPercent: labels.length <= MAX_LABELLED_SLICES,
      dataLabelFormatCode: '0%',
      dataLabelPosition: 'outEnd',
      dataLabelFontSize: size,
      dataLabelColor: ink,
    });
    return;
  }

  const groups = groupsOf(plot);
  const isLying = Boolean(first.firstAt);
  const gridLine = { color: theme.rule, size: 0.75 };
  const valueAxis = (own: PlotSeries[][], isSecond: boolean): Pptx.IChartPropsAxisVal => {
    const { title, min, isLog, isRight } = own[0]?.[0]?.axis ?? {};
    const isShare = own.some((group) => groupingOf(group) === 'percentStacked');
    const side = isLying ? 'bottom' : isRight ? 'right' : 'left';
    return {
      ...{ valAxisLabelColor: ink, valAxisLabelFontSize: size, valAxisLineShow: false },
      ...{ valAxisTitle: legible(title ?? ''), valAxisTitleColor: ink, valAxisTitleFontSize: size },
      showValAxisTitle: Boolean(title),
      valAxisLabelFormatCode: isShare ? '0%' : numberFormatOf(scene, side, peakOf(own)),
      valAxisLabelPos: isLying ? 'high' : undefined,
      valAxisLogScaleBase: isLog ? 10 : undefined,
      valAxisMinVal: isLog || isShare ? undefined : leastOf(own, min),
      valAxisMajorTickMark: 'none',
      valGridLine: isSecond ? { style: 'none' } : gridLine,
    };
  };
  const placeAxis: Pptx.IChartPropsAxisCat = {
    ...{ catAxisLabelColor: ink, catAxisLabelFontSize: size, catAxisLineColor: theme.rule },
    ...{ catAxisTitle: legible(x.name), catAxisTitleColor: ink, catAxisTitleFontSize: size },
    showCatAxisTitle: Boolean(x.name),
    catAxisOrientation: isLying ? ('maxMin' as 'minMax') : 'minMax',
    catAxisLabelPos: 'low',
    catAxisMajorTickMark: 'none',
    catGridLine: isMeasured ? gridLine : { style: 'none' },
  };
  const styled: Pptx.IChartOpts = {
    ...common,
    chartColors: [OWN_COLOUR],
    lineSize: 2.5,
    lineDataSymbolSize: 7,
  };

  if (isMeasured) {
    const positions = x.places.map((each) => positionOf(each, x.kind));
    const xs =
      x.kind === 'time' ? positions.map((time) => time / DAY_MS + DAYS_BEFORE_1970) : positions;
    const ends = x.kind === 'time' && { catAxisMinVal: xs[0], catAxisMaxVal: xs.at(-1) };
    const data = [{ name: legible(x.name || 'X'), values: xs }, ...series.map(dataOf)];
    slide.addChart('scatter', data, {
      ...styled,
      ...placeAxis,
      ...ends,
      ...valueAxis(groups, false),
    });
    return;
  }

  const onAxes = [false, true]
    .map((isSecond) => groups.filter(([each]) => each?.isOnSecondAxis === isSecond))
    .filter((own) => own.length > 0);
  const shown = amountsShownIn(scene);
  const labelling = {
    showValue: true,
    dataLabelFormatCode: 'General',
    dataLabelColor: hexOf(theme.inks.strong),
    dataLabelFontSize: size - 2,
  };
  const charts = groups.map((group): Pptx.IChartMulti => {
    const [lead] = group as [PlotSeries];
    const type = groupOf(lead);
    const hasOwnColours = type === 'bar' && group.length === 1 && new Set(lead.colours).size > 1;
    const options: Pptx.IChartOpts = {
      secondaryValAxis: lead.isOnSecondAxis,
      secondaryCatAxis: lead.isOnSecondAxis,
      ...(group.every((each) => isLabelled(each, shown)) && labelling),
      ...(type === 'bar' && { barGrouping: groupingOf(group).replace('standard', 'clustered') }),
      ...(type === 'area' && {
        chartColors: [AREA_INSIDE],
        dataBorder: { color: OWN_COLOUR, pt: 1.5 },
      }),
      ...(hasOwnColours && { chartColors: lead.colours.map(theme.flatten) }),
    };
    return { type, data: group.map(dataOf), options };
  });
  const options: Pptx.IChartOpts = {
    ...styled,
    barDir: isLying ? 'bar' : 'col',
    barGapWidthPct: 60,
    displayBlanksAs: 'gap',
    valAxes: onAxes.map((own, at) => valueAxis(own, at > 0)),
    catAxes: onAxes.map((_, at) => ({
      ...placeAxis,
      ...(at > 0 && { catAxisHidden: true, showCatAxisTitle: false }),
      ...(x.kind !== 'label' && {
        catAxisLabelFrequency: String(Math.ceil((2 * labels.length) / MAX_X_LABELS)),
      }),
    })),
  };
  // For a mix of kinds, the options stand in the place of the data.
  slide.addChart(charts, options as unknown as unknown[]);
}

/** Times lose what all of them share. An empty label would shift all others in the workbook. */
function labelsOf({ x: { places, kind } }: Plot): string[] {
  const texts = places.map((place) => String(place ?? ''));
  if (kind !== 'time') return texts.map((text) => legible(text) || ' ');
  const clocks = texts.map((text) => text.replace('T', ' ').replace(/(Z|[+-]\d\d:\d\d)$/, ''));
  const idle = [/^\d{4}-\d\d(-01)$/, /:\d\d(:00)$/].find((end) =>
    clocks.every((clock) => end.test(clock)),
  );
  return idle ? clocks.map((clock) => clock.slice(0, -3)) : clocks;
}

/** Whether the picture writes the values on the marks. Values that are all round may be its ticks. */
function isLabelled({ values }: PlotSeries, shown: number[]): boolean {
  const given = values.filter((value) => value !== null && value !== 0) as number[];
  return (
    given.length > 1 &&
    given.every((value) => shown.includes(value)) &&
    given.some((value) => value % 5 !== 0 && (value > 10 || !Number.isInteger(value)))
  );
}

function peakOf(groups: PlotSeries[][]): number {
  const heights = groups.flatMap((group) => {
    const rows =
      group[0]?.values.map((_, row) => group.map(({ values }) => Math.abs(values[row] ?? 0))) ?? [];
    const isStacked = groupingOf(group) !== 'standard';
    return rows.map((row) =>
      isStacked ? row.reduce((sum, value) => sum + value) : Math.max(...row),
    );
  });
  return Math.max(...heights);
}

/** Left to itself, PowerPoint cuts the foot off bars that are all long. */
function leastOf(groups: PlotSeries[][], given?: number): number | undefined {
  const all = groups.flat();
  if (all.some(({ values }) => values.some((value) => Number(value) < 0))) return undefined;
  const standsOnZero = all.some((each) => groupOf(each) !== 'line');
  return given !== undefined && given >= 0 ? given : standsOnZero ? 0 : undefined;
}
