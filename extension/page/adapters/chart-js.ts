import type { Size } from '../../../shared/geometry.ts';
import type { Layout } from '../../../shared/page-world.ts';
import type { Undo } from '../../../shared/undo.ts';
import { nextFrame } from '../../../shared/waiting.ts';
import type { Adapter } from '../adapter.ts';
import { poke, receivers, trap } from '../traps.ts';

interface TitleOptions {
  display?: boolean;
  text?: string | string[];
}

interface ChartClass {
  instances?: Record<string, Chart>;
  helpers?: { retinaScale(chart: Chart, ratio: number): void };
}

/** The parts of versions 2, 3 and 4 that we touch. */
interface Chart extends Size {
  constructor: ChartClass;
  canvas: HTMLCanvasElement;
  currentDevicePixelRatio: number;
  config: { options: { devicePixelRatio?: number; animation?: unknown } };
  options: { devicePixelRatio?: number; title?: TitleOptions; plugins?: { title?: TitleOptions } };
  tooltip?: { draw(): void; _active?: unknown[] };
  /** From version 3 on. */
  platform?: { getMaximumSize(): Size };
  _aspectRatio?: number;
  _lastEvent?: unknown;
  getActiveElements(): unknown[];
  setActiveElements(elements: unknown[]): void;
  stop(): void;
  resize(): void;
  update(mode: 'none' | { duration: 0 }): void;
}

/** Each copy of the library lists its charts, so one found chart leads to all its siblings. */
const knownClasses = new Set<ChartClass | undefined>();

export const chartJs: Adapter<Chart> = {
  library: 'Chart.js',

  rootOf: (surface) => ('$chartjs' in surface ? surface : null),

  async instanceOf(canvas) {
    knownClasses.add(Reflect.get(window, 'Chart'));
    const chart =
      fromKnownClasses(canvas) ?? (await fromEvents(canvas)) ?? (await fromResizeRegistry(canvas));
    knownClasses.add(chart?.constructor);
    return chart ?? fromKnownClasses(canvas);
  },

  title({ options, platform }) {
    const title = platform ? options.plugins?.title : options.title;
    return title?.display ? [title.text].flat().join(' ') : undefined;
  },

  redraw(chart, layout, undo) {
    // While an animation runs, Chart.js puts off every resize.
    chart.stop();
    undo.style(chart.canvas);
    if (chart.platform) redrawModern(chart, chart.platform, layout, undo);
    else redrawVersion2(chart, layout, undo);
  },
};

function fromKnownClasses(canvas: Element): Chart | undefined {
  return [...knownClasses]
    .flatMap((chartClass) => Object.values(chartClass?.instances ?? {}))
    .find((chart) => chart.canvas === canvas);
}

function isChart(candidate: Partial<Chart>): boolean {
  return Boolean(candidate.canvas && candidate.constructor?.instances);
}

/** Chart.js handles pointer events a frame later, through `apply`. Hidden tabs have no frames. */
async function fromEvents(canvas: Element): Promise<Chart | undefined> {
  if (document.hidden) return undefined;
  const matches = (chart: Partial<Chart>): boolean => isChart(chart) && chart.canvas === canvas;
  return trap<Chart>(receivers, matches, () => {
    poke(canvas, 'mouseout', 'mousemove');
    return nextFrame();
  });
}

/** When the pixel ratio changes, Chart.js walks a Map keyed by its responsive charts. */
async function fromResizeRegistry(canvas: Element): Promise<Chart | undefined> {
  const ratio = devicePixelRatio;
  const watchMaps = (see: (chart: unknown) => void, undo: Undo): void => {
    const { forEach } = Map.prototype;
    undo.set(Map.prototype, 'forEach', function (this: Map<Chart, unknown>, ...args) {
      const [first] = this.keys();
      // Skipping the callbacks keeps the charts from redrawing at the false ratio.
      if (first && isChart(first)) see(first);
      else Reflect.apply(forEach, this, args);
    });
    undo.set(window, 'devicePixelRatio', ratio);
  };
  const any = await trap<Chart>(watchMaps, isChart, () => {
    for (const announced of [ratio + 1e-6, ratio]) {
      window.devicePixelRatio = announced;
      dispatchEvent(new Event('resize'));
    }
  });
  knownClasses.add(any?.constructor);
  return fromKnownClasses(canvas);
}

function redrawModern(
  chart: Chart,
  platform: NonNullable<Chart['platform']>,
  layout: Layout,
  undo: Undo,
): void {
  const { options } = chart.config;
  const layOut = ({ width, height, scale }: Layout): void => {
    platform.getMaximumSize = () => ({ width, height });
    // This writes through to the config, and drops the value that Chart.js has cached.
    chart.options.devicePixelRatio = scale;
    chart.resize();
    chart.update('none');
  };

  undo.add(() => chart.update('none'));
  undo.set(options, 'animation', false);
  // This also settles a resize that was waiting for the animation to end.
  chart.update('none');
  const onScreen = layoutOf(chart);
  const hovered = chart.getActiveElements();
  undo.set(options, 'devicePixelRatio', onScreen.scale);
  undo.set(platform, 'getMaximumSize', platform.getMaximumSize);
  undo.set(chart, '_aspectRatio', chart._aspectRatio);
  undo.set(chart, '_lastEvent', null);
  undo.add(() => chart.setActiveElements(hovered));
  undo.add(() => layOut(onScreen));
  if (chart.tooltip) {
    undo.set(chart.tooltip, 'draw', () => {});
    undo.set(chart.tooltip, '_active', []);
  }
  chart.setActiveElements([]);
  layOut(layout);
}

function redrawVersion2(chart: Chart, layout: Layout, undo: Undo): void {
  const layOut = ({ width, height, scale }: Layout): void => {
    Object.assign(chart, { width, height });
    Object.assign(chart.canvas, { width, height });
    chart.constructor.helpers?.retinaScale(chart, scale);
    chart.update({ duration: 0 });
  };
  const onScreen = layoutOf(chart);
  undo.add(() => layOut(onScreen));
  layOut(layout);
}

function layoutOf({ width, height, currentDevicePixelRatio }: Chart): Layout {
  return { width, height, scale: currentDevicePixelRatio };
}
