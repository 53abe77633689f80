import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { collect, IN_UTC, partOf, type Reading, textOf } from '../series.ts';
import { poke, trap } from '../traps.ts';

type Rows = (number | null)[][];

interface State {
  config: {
    chart: {
      type: string;
      width: unknown;
      height: unknown;
      animations: { enabled: boolean };
      events: { mouseLeave?(event: Event, chart: ApexChart): void };
    };
    plotOptions: { radar: { size?: unknown } };
    title: { text?: string };
    series: { name?: string; data?: { x?: unknown }[] }[];
    xaxis: { type: string; title: { text?: string }; labels: { datetimeUTC?: boolean } };
  };
  globals: {
    resized: boolean;
    dataChanged: boolean;
    axisCharts: boolean;
    isXNumeric: boolean;
    minX: number;
    maxX: number;
    labels: unknown[];
    categoryLabels: unknown[];
    seriesNames: string[];
    collapsedSeriesIndices: number[];
    series: Rows;
  } & Record<keyof typeof PARTS | 'seriesX', Rows | undefined>;
}

interface ApexChart {
  el: HTMLElement;
  w: State;
  update(): Promise<unknown>;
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

export const apexCharts: Adapter<ApexChart> = {
  library: 'ApexCharts',

  // Every update replaces all that is inside the page's own element.
  rootOf: (surface) => surface.closest('.apexcharts-canvas')?.parentElement ?? null,

  /** Its pointer handler copies the chart's state, whose callbacks are then given the chart. */
  async instanceOf(root) {
    const canvas = root.querySelector('.apexcharts-canvas');
    if (!canvas) return undefined;
    const state = await trap<State>(
      copiedObjects,
      (seen) => seen.config?.chart && seen.globals,
      () => poke(canvas, 'mouseleave'),
    );
    if (!state) return undefined;
    let found: ApexChart | undefined;
    await Undo.after(async (undo) => {
      undo.set(state.config.chart.events, 'mouseLeave', (_, chart) => {
        found = chart;
      });
      poke(canvas, 'mouseleave');
    });
    return found;
  },

  title: ({ w }) => w.config.title.text,

  isRigid: ({ w }) =>
    w.config.chart.type === 'radar' && Number(w.config.plotOptions.radar.size) > 0,

  async redraw(chart, { size, scale }, undo) {
    // Only its newer versions paint on canvases, and only some series.
    if (!size && !chart.el.querySelector('canvas')) return;
    // The chart watches its parent's size, and would redraw again when that changes.
    undo.freeze(chart.el.parentElement ?? chart.el);
    undo.freeze(chart.el);
    const { width, height, animations } = chart.w.config.chart;
    const { enabled } = animations;
    undo.add(() => Object.assign(chart.w.config.chart.animations, { enabled }));
    undo.add(() => layOut(chart, width, height));
    undo.set(window, 'devicePixelRatio', scale);
    await layOut(chart, size?.width ?? width, size?.height ?? height);
  },

  data({ w: { config, globals } }) {
    const isTime = config.xaxis.type === 'datetime';
    const shown = [...globals.series.keys()].filter(
      (index) => !globals.collapsedSeriesIndices.includes(index),
    );
    if (!globals.axisCharts) {
      return collect({ kind: 'label' }, [
        shown.map((index) => ({
          series: '',
          x: globals.seriesNames[index],
          y: globals.series[index],
        })),
      ]);
    }
    const isNumeric = globals.isXNumeric && globals.categoryLabels.length === 0;
    return collect(
      {
        name: config.xaxis.title.text,
        kind: isNumeric ? (isTime ? 'time' : 'number') : 'label',
        offsetAt: config.xaxis.labels.datetimeUTC === false ? undefined : IN_UTC,
      },
      shown.map((index) => readSeries({ config, globals }, index, isNumeric)),
    );
  },
};

function copiedObjects(see: (candidate: unknown) => void, undo: Undo): void {
  const { assign } = Object;
  undo.set(Object, 'assign', (target: object, ...sources: object[]) => {
    sources.forEach(see);
    return assign(target, ...sources);
  });
}

/** With responsive breakpoints every update makes a new config, so no part of it may be kept. */
async function layOut(chart: ApexChart, width: unknown, height: unknown): Promise<void> {
  Object.assign(chart.w.config.chart, { width, height }).animations.enabled = false;
  Object.assign(chart.w.globals, { resized: true, dataChanged: false });
  await chart.update();
}

function readSeries({ config, globals }: State, index: number, isNumeric: boolean): Reading[] {
  const series = textOf(config.series[index]?.name);
  const labels = globals.categoryLabels.length > 0 ? globals.categoryLabels : globals.labels;
  const parts = Object.entries(PARTS).flatMap(([key, name], order) => {
    const values = globals[key as keyof typeof PARTS]?.[index];
    const part = (config.chart.type === 'boxPlot' && BOX_PLOT_PARTS[order]) || name;
    return values?.some((value) => value !== null)
      ? [{ series: partOf(series, part), values }]
      : [];
  });
  const plain = { series, values: globals.series[index] ?? [] };
  const columns = config.chart.type === 'bubble' || parts.length === 0 ? [plain, ...parts] : parts;

  return plain.values.flatMap((_, point) => {
    const position = globals.seriesX?.[index]?.[point] ?? point + 1;
    if (globals.isXNumeric && (position < globals.minX || position > globals.maxX)) return [];
    const x = isNumeric
      ? position
      : (config.series[index]?.data?.[point]?.x ?? labels[point] ?? position);
    return columns.map((column) => ({ series: column.series, x, y: column.values[point] }));
  });
}
