import type Pptx from 'pptxgenjs';
import { groupingOf, groupsOf, isRound, kindOf } from '../../../shared/plot/groups.ts';
import type { Plot, PlotSeries } from '../../../shared/plot/plot.ts';
import { positionOf } from '../../../shared/plot/plot-of.ts';
import { AREA_INSIDE, hexOf, legible, OWN_COLOUR, type Theme } from './theme.ts';

/** From a spreadsheet's day 0 to the epoch. */
const DAYS_BEFORE_1970 = 25_569;
const DAY_MS = 86_400_000;
const MAX_LABELLED_SLICES = 12;
/** So many letters fit along an axis, with room between the labels. */
const AXIS_LETTERS = 90;

/** Each series gets stand-in colours, for `mendChart` to replace. */
export function addNativeChart(
  slide: Pptx.Slide,
  plot: Plot,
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
      showValue: Boolean(first.labelFormat),
      showPercent: !first.labelFormat && labels.length <= MAX_LABELLED_SLICES,
      dataLabelFormatCode: first.labelFormat ?? '0%',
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
    const { title, min, isLog, format } = own[0]?.[0]?.axis ?? {};
    const isShare = own.some((group) => groupingOf(group) === 'percentStacked');
    return {
      ...{ valAxisLabelColor: ink, valAxisLabelFontSize: size, valAxisLineShow: false },
      ...{ valAxisTitle: legible(title ?? ''), valAxisTitleColor: ink, valAxisTitleFontSize: size },
      showValAxisTitle: Boolean(title),
      valAxisLabelFormatCode: isShare ? '0%' : format,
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
    displayBlanksAs: plot.bridgesGaps ? 'span' : 'gap',
    dataLabelColor: hexOf(theme.inks.strong),
    dataLabelFontSize: size - 1,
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
  const charts = groups.map((group): Pptx.IChartMulti => {
    const [lead] = group as [PlotSeries];
    const type = kindOf(lead);
    const hasOwnColours = type === 'bar' && group.length === 1 && new Set(lead.colours).size > 1;
    const options: Pptx.IChartOpts = {
      secondaryValAxis: lead.isOnSecondAxis,
      secondaryCatAxis: lead.isOnSecondAxis,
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
    valAxes: onAxes.map((own, at) => valueAxis(own, at > 0)),
    catAxes: onAxes.map((_, at) => ({
      ...placeAxis,
      ...(at > 0 && { catAxisHidden: true, showCatAxisTitle: false }),
      ...(x.kind !== 'label' && {
        catAxisLabelFrequency: String(
          Math.ceil((labels.length * (labels.at(-1)?.length ?? 1)) / AXIS_LETTERS),
        ),
      }),
    })),
  };
  // For a mix of kinds, the options stand in the place of the data.
  slide.addChart(charts, options as unknown as unknown[]);
}

/** Times are as exact as it takes to tell them apart. An empty label would shift all others in the workbook. */
function labelsOf({ x: { places, kind } }: Plot): string[] {
  const texts = places.map((place) => String(place ?? ''));
  if (kind !== 'time') return texts.map((text) => legible(text) || ' ');
  const clocks = texts.map((text) => text.replace('T', ' ').replace(/(Z|[+-]\d\d:\d\d)$/, ''));
  const cutTo = (pattern: string): string[] =>
    clocks.map((clock) => clock.slice(0, pattern.length));
  const isRoundedAt = (pattern: string): boolean =>
    clocks.every((clock) => /^(-01)*$/.test(clock.slice(pattern.length)));
  const patterns = [
    ...['yyyy', 'yyyy-mm'].filter(isRoundedAt),
    'yyyy-mm-dd',
    'yyyy-mm-dd hh:mm',
    'yyyy-mm-dd hh:mm:ss',
  ];
  return patterns.map(cutTo).find((cut) => new Set(cut).size === cut.length) ?? clocks;
}

/** Left to itself, PowerPoint cuts the foot off bars that are all long. */
function leastOf(groups: PlotSeries[][], given?: number): number | undefined {
  const all = groups.flat();
  if (all.some(({ values }) => values.some((value) => Number(value) < 0))) return undefined;
  const standsOnZero = all.some((each) => kindOf(each) !== 'line');
  return given !== undefined && given >= 0 ? given : standsOnZero ? 0 : undefined;
}
