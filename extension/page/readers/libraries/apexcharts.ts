import { textOf } from '../../text.ts';
import {
  IN_UTC,
  indicesOf,
  LABEL,
  label,
  NUMBER,
  optional,
  plotted,
  ranked,
  unreadType,
  value,
} from '../columns.ts';
import { apexLook } from '../looks/apexcharts.ts';
import type { Axis, Column, Reader, Reading } from '../reader.ts';

type Rows = (number | null)[][];

interface Given {
  x?: unknown;
  goals?: { name?: string; value?: number }[];
}

interface State {
  config: {
    chart: { type: string; stacked?: boolean; stackType?: string };
    series: { name?: string; type?: string; data?: (Given | null)[] }[];
    trellis?: { by?: string };
    xaxis: { type: string; title: { text?: string }; labels: { datetimeUTC?: boolean } };
  };
  globals: {
    axisCharts: boolean;
    isXNumeric: boolean;
    isBarHorizontal?: boolean;
    minX: number;
    maxX: number;
    gridWidth: number;
    labels: unknown[];
    categoryLabels: unknown[];
    seriesNames: string[];
    collapsedSeriesIndices: number[];
    ancillaryCollapsedSeriesIndices?: number[];
    series: Rows;
  } & Record<keyof typeof PARTS | 'seriesX', Rows | undefined>;
}

interface ApexChart {
  el: Element;
  w: State;
}

/** Where the values of a point with several are kept. */
const PARTS = {
  seriesCandleO: 'open',
  seriesCandleH: 'high',
  seriesCandleM: 'median',
  seriesCandleL: 'low',
  seriesCandleC: 'close',
  seriesRangeStart: 'from',
  seriesRangeEnd: 'to',
  seriesZ: 'size',
};
const BOX_PLOT_PARTS = ['min', 'Q1', 'median', 'Q3', 'max'];
const ON_AXES =
  /^(line|area|bar|column|scatter|bubble|heatmap|treemap|radar|candlestick|boxPlot|range(Bar|Area))$/;

export const apexCharts: Reader<ApexChart> = {
  library: 'ApexCharts',
  read(chart) {
    const { config, globals } = chart.w;
    const inPanel = (reading: Reading, index: number): Reading =>
      config.trellis?.by && 'keys' in reading
        ? { ...reading, keys: [panelKey(config, () => index), ...reading.keys], isFacet: true }
        : reading;
    const hidden = [
      ...globals.collapsedSeriesIndices,
      ...(globals.ancillaryCollapsedSeriesIndices ?? []),
    ];
    const shown = indicesOf(globals.series).filter((index) => !hidden.includes(index));
    if (globals.axisCharts) return shown.map((index) => inPanel(readSeries(chart, index), index));
    if (config.trellis?.by) {
      const panel = panelKey(config, (index: number) => index);
      const values = [value<number>((index) => config.series[index]?.data?.[0])];
      return [plotted({ name: '', points: indicesOf(config.series), keys: [panel], values })];
    }
    const keys = [label<number>('', (index) => globals.seriesNames[index])];
    const values = [value<number>((index) => globals.series[index])];
    return [
      plotted({ name: '', points: shown, keys, values, look: () => apexLook(chart.el, chart.w) }),
    ];
  },
};

/** A trellis gives a panel to each value of one field of its series. */
function panelKey<Point>(
  { series, trellis }: State['config'],
  seriesOf: (point: Point) => number,
): Column<Point> {
  const panels = series.map((each) => Object(each)[trellis?.by ?? '']);
  return ranked(trellis?.by, [...new Set(panels)], (point) => panels[seriesOf(point)]);
}

function readSeries({ el, w }: ApexChart, index: number): Reading {
  const { config, globals } = w;
  const { name, data = [], type = config.chart.type } = config.series[index] ?? {};
  if (!ON_AXES.test(type)) return unreadType(textOf(name), type);
  const time: Axis = {
    kind: 'time',
    offsetAt: config.xaxis.labels.datetimeUTC === false ? undefined : IN_UTC,
  };
  const isTime = config.xaxis.type === 'datetime';
  // The x axis of lying bars is that of their values.
  const isTimeline = isTime && globals.isBarHorizontal && type === 'rangeBar';
  const isNumeric = globals.isXNumeric && globals.categoryLabels.length === 0 && !isTimeline;
  const labels = globals.categoryLabels.length > 0 ? globals.categoryLabels : globals.labels;
  const positionOf = (point: number): number => globals.seriesX?.[index]?.[point] ?? point + 1;
  const labelOf = (point: number): unknown => data[point]?.x ?? labels[point] ?? positionOf(point);
  const isInView = (point: number): boolean =>
    !globals.isXNumeric ||
    isTimeline ||
    !(positionOf(point) < globals.minX || positionOf(point) > globals.maxX);

  const parts = Object.entries(PARTS).flatMap(([key, part], order): Column<number>[] => {
    const values = globals[key as keyof typeof PARTS]?.[index];
    if (
      !values?.some((each) => each !== null) ||
      (key.includes('Range') && !type.startsWith('range'))
    )
      return [];
    return [
      value(
        (point) => values[point],
        (type === 'boxPlot' && BOX_PLOT_PARTS[order]) || part,
        isTimeline ? time : NUMBER,
      ),
    ];
  });
  const own = globals.series[index] ?? [];
  const goals = [
    ...new Set(data.flatMap((point) => point?.goals?.map((goal) => goal.name) ?? [])),
  ].map((goal) =>
    optional(
      value<number>(
        (point) => data[point]?.goals?.find((each) => each.name === goal)?.value,
        goal || 'goal',
      ),
    ),
  );
  const isPlain = type === 'bubble' || parts.length === 0;
  const drawn = marksOf(el, index);
  const isBar = /bar|column/.test(type);
  const isMeasured =
    isPlain &&
    config.chart.stackType !== '100%' &&
    (isBar || !config.chart.stacked) &&
    !/heat|tree|radar/.test(type);
  return plotted({
    name: textOf(name),
    points: indicesOf(own).filter(isInView),
    keys: [
      {
        ...(isNumeric ? (isTime ? time : NUMBER) : LABEL),
        name: isTimeline ? '' : config.xaxis.title.text,
        of: isNumeric ? positionOf : labelOf,
      },
    ],
    values: [...(isPlain ? [value<number>((point) => own[point])] : []), ...parts, ...goals],
    look: () => apexLook(el, w, index),
    measure(point) {
      const mark = isMeasured ? drawn.get(point) : undefined;
      const length = mark?.getAttribute(globals.isBarHorizontal ? 'barWidth' : 'barHeight');
      if (isBar)
        return length ? Math.sign(Number(own[point])) * Math.abs(Number(length)) : undefined;
      return Number(mark?.getAttribute('cy') ?? undefined);
    },
    marks: [...drawn.values()].filter((mark) => {
      const place = Number(mark.getAttribute('cx'));
      return (
        !globals.isXNumeric || (!isBar && isPlain && place > 1 && place < globals.gridWidth - 1)
      );
    }).length,
  });
}

/** By the index of their points. */
function marksOf(root: Element, index: number): Map<number, Element> {
  const marks = root.querySelectorAll(
    `.apexcharts-series[data\\:realIndex="${index}"] :is(.apexcharts-bar-area, .apexcharts-marker, rect)[j]`,
  );
  return new Map([...marks].map((mark) => [Number(mark.getAttribute('j')), mark]));
}
