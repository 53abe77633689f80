import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { poke, trap } from '../traps.ts';

interface State {
  config: {
    chart: {
      type: string;
      width: unknown;
      height: unknown;
      animations: { enabled: boolean };
      events: { mouseLeave?(event: Event, chart: ApexChart): void };
    };
    plotOptions: Record<
      string,
      { size?: unknown; startAngle?: number; endAngle?: number } | undefined
    >;
    fill: { type?: string | string[] };
    title: { text?: string };
  };
  globals: { resized: boolean; dataChanged: boolean };
}

interface ApexChart {
  el: HTMLElement;
  w: State;
  update(): Promise<unknown>;
}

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

  // Pages fit part of a circle, and tiles of an image, by hand to one size.
  isRigid({ w: { config } }) {
    const {
      size,
      startAngle = 0,
      endAngle = 360,
    } = config.plotOptions[config.chart.type.replace('donut', 'pie')] ?? {};
    return (
      endAngle - startAngle <= 180 ||
      [config.fill.type].flat().includes('image') ||
      (config.chart.type === 'radar' && Number(size) > 0)
    );
  },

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
