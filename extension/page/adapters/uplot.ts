import type { Size } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { collect, textOf } from '../series.ts';
import { trap } from '../traps.ts';

interface Plot extends Size {
  root: HTMLElement;
  ctx: CanvasRenderingContext2D;
  mode?: number;
  data: ArrayLike<number | null>[];
  series: { label?: unknown; show: boolean; scale: string }[];
  scales: Record<string, { time?: boolean; min: number; max: number; distr?: number } | undefined>;
  setSize(size: Size): void;
}

const ORDINAL = 2;
/** As seconds this is the year 5138, so a larger time is in milliseconds. */
const MAX_SECONDS = 1e11;

const known = new WeakMap<Element, Plot>();

export const uPlot: Adapter<Plot> = {
  library: 'uPlot',
  rootOf: (surface) => surface.closest('.uplot'),

  /** On this event every plot renews its size, and calls whatever it finds as a `setSize` hook. */
  async instanceOf(root) {
    if (known.has(root)) return known.get(root);
    const inheritedHook = (see: (plot: Plot) => void, undo: Undo): void =>
      undo.define(Object.prototype, 'setSize', { writable: true, value: [see] });
    const plot = await trap<Plot>(
      inheritedHook,
      (seen) => seen.root === root,
      async () => {
        dispatchEvent(new CustomEvent('dppxchange'));
      },
    );
    if (plot) known.set(root, plot);
    return plot;
  },

  title: ({ root }) => root.querySelector('.u-title')?.textContent ?? undefined,

  async redraw(plot, { width, height, scale }, undo) {
    const { root, ctx } = plot;
    const onScreen = { width: plot.width, height: plot.height };
    const layOut = async (size: Size): Promise<void> => plot.setSize(size);
    undo.add(() => layOut(onScreen));
    undo.style(root, { width: 'min-content' });
    sharpen(ctx, scale / (ctx.canvas.width / plot.width || 1), undo);
    await layOut({ width, height: plot.height });
    // The title and legend are HTML, and take their share of the height.
    await layOut({ width, height: Math.max(40, height - (root.offsetHeight - plot.height)) });
  },

  data({ data: [xs = [], ...columns], series: [xSeries, ...series], scales, mode }) {
    const axis = scales[xSeries?.scale ?? 'x'];
    if (!axis || mode === 2) return undefined;
    const visible = Array.from(xs, (x, index) => ({ x: Number(x), index })).filter(
      ({ x, index }) => {
        const position = axis.distr === ORDINAL ? index : x;
        return position >= axis.min && position <= axis.max;
      },
    );
    const unit = axis.time && Math.abs(Number(xs[0])) < MAX_SECONDS ? 1000 : 1;
    return collect(
      {
        name: typeof xSeries?.label === 'string' && xSeries.label !== 'Value' ? xSeries.label : '',
        kind: axis.time ? 'time' : 'number',
      },
      series.map(({ label, show }, column) =>
        show
          ? visible.map(({ x, index }) => ({
              series: textOf(label instanceof Element ? label.textContent : label),
              x: x * unit,
              y: columns[column]?.[index],
            }))
          : [],
      ),
    );
  },
};

/** uPlot's pixel ratio cannot be set, so its canvas is enlarged under it and the context scaled. */
function sharpen(context: CanvasRenderingContext2D, zoom: number, undo: Undo): void {
  for (const side of ['width', 'height'] as const) {
    let believed = context.canvas[side];
    undo.define(context.canvas, side, {
      get: () => believed,
      set(value: number) {
        believed = value;
        Reflect.set(HTMLCanvasElement.prototype, side, Math.round(value * zoom), context.canvas);
        context.setTransform(zoom, 0, 0, zoom, 0, 0);
      },
    });
  }
}
