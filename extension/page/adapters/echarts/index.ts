import type { Layout } from '../../../../shared/page-world.ts';
import type { Adapter } from '../../adapter.ts';
import { textOf } from '../../series.ts';
import { poke, receivers, trap } from '../../traps.ts';
import { type Model, readData } from './data.ts';

interface Clip {
  loop: boolean;
  next?: Clip;
}

interface Layer {
  dpr: number;
  ctx: { dpr?: number };
}

interface Painter {
  type: string;
  dpr: number;
  _width: number;
  _opts: { width?: unknown; height?: unknown };
  resize(width: number, height: number): void;
  eachBuiltinLayer?(visit: (layer: Layer) => void): void;
}

interface EChart {
  _scheduler?: { unfinished: boolean };
  _componentsViews: { _showController?: boolean }[];
  _loadingFX?: unknown;
  _onframe(): void;
  getDom(): Element;
  getWidth(): number;
  getHeight(): number;
  getModel(): Model | undefined;
  resize(options: { width: number; height: number; silent: boolean }): void;
  getZr(): {
    painter: Painter;
    animation: { _head?: Clip; _clipsHead?: Clip; update?(quietly: boolean): void };
    refreshImmediately(): void;
  };
}

const FINISH_LIMIT_MS = 3000;
const MARKER = '[_echarts_instance_]';

const known = new WeakMap<Element, EChart>();

export const eCharts: Adapter<EChart> = {
  library: 'ECharts',

  // The container also holds the tooltip, so the root is the child that holds the drawing.
  rootOf: (surface) =>
    surface.parentElement?.parentElement?.matches(MARKER) ? surface.parentElement : null,

  async instanceOf(root) {
    const matches = (chart: Partial<EChart>): unknown =>
      chart.getZr && chart.getDom?.() === root.parentElement;
    const chart =
      known.get(root) ?? (await trap<EChart>(receivers, matches, () => poke(root, 'mousemove')));
    if (chart) known.set(root, chart);
    return chart;
  },

  title(chart) {
    const title = chart.getModel()?.getComponent('title');
    return title?.get('show')
      ? textOf(title.get('text')).replace(/\{\w+\|([^}]*)\}/g, '$1')
      : undefined;
  },

  finish,

  redraw(chart, layout, undo) {
    const { painter } = chart.getZr();
    const onScreen = { width: chart.getWidth(), height: chart.getHeight(), scale: painter.dpr };
    const root = chart.getDom().firstElementChild as Element;
    poke(root, 'mousemove', 'mouseout');
    // A resize fixes the size in these options, and the chart would stop following its container.
    for (const side of ['width', 'height'] as const)
      undo.set(painter._opts, side, painter._opts[side]);
    undo.add(() => layOut(chart, onScreen));
    layOut(chart, layout);
  },

  isLoading: (chart) => Boolean(chart._loadingFX),
  legendIsCut: (chart) => chart._componentsViews.some((view) => view._showController),

  data(chart) {
    const model = chart.getModel();
    return model && readData(model);
  },
};

function layOut(chart: EChart, { width, height, scale }: Layout): void {
  const { painter } = chart.getZr();
  const resized = width !== chart.getWidth() || height !== chart.getHeight();
  if (painter.type === 'canvas') {
    painter.dpr = scale;
    painter.eachBuiltinLayer?.((layer) => {
      layer.dpr = scale;
      layer.ctx.dpr = scale;
    });
    if (!resized) {
      // The painter renews its canvases only when it sees a new size.
      painter._width = 0;
      painter.resize(width, height);
    }
  }
  if (resized) chart.resize({ width, height, silent: true });
  finish(chart);
}

function finish(chart: EChart): void {
  const zr = chart.getZr();
  const deadline = performance.now() + FINISH_LIMIT_MS;
  // One animation's end can start the next, and a large series is drawn over many frames.
  for (let round = 0; round < 2000 && performance.now() < deadline; round++) {
    chart._onframe();
    const ended = endAnimations(zr.animation);
    if (chart._scheduler?.unfinished) zr.refreshImmediately();
    else if (ended === 0 || round > 20) break;
  }
  zr.refreshImmediately();
}

function endAnimations(animation: ReturnType<EChart['getZr']>['animation']): number {
  let ended = 0;
  for (let clip = animation._head ?? animation._clipsHead; clip; clip = clip.next) {
    if (clip.loop) continue;
    Object.assign(clip, { _inited: true, _startTime: Number.MIN_SAFE_INTEGER });
    ended++;
  }
  if (ended > 0) animation.update?.(true);
  return ended;
}
