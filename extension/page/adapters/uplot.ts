import type { Size } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { sharpen } from '../canvas-tricks.ts';
import { collect, textOf } from '../series.ts';
import { isMatch } from '../traps.ts';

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

/** Null for an element that was searched for, and is no plot's. */
const known = new WeakMap<Element, Plot | null>();

export const uPlot: Adapter<Plot> = {
  library: 'uPlot',

  async rootOf(surface) {
    const root = surface.closest('.uplot');
    // For a sparkline, pages take the bare canvas out of the plot and put it in a table.
    const mayBeTakenOut = !root && surface.matches('canvas:not([id], [class], [style])');
    return mayBeTakenOut && (await plotOf(surface)) ? surface : root;
  },

  instanceOf: plotOf,

  title: ({ root }) => root.querySelector('.u-title')?.textContent ?? undefined,

  async redraw(plot, { size, scale }, undo) {
    const { root, ctx } = plot;
    const onScreen = { width: plot.width, height: plot.height };
    const layOut = async (size: Size): Promise<void> => plot.setSize(size);
    const zoom = scale / (ctx.canvas.width / plot.width || 1);
    undo.add(() => layOut(onScreen));
    if (!root.contains(ctx.canvas)) undo.size(ctx.canvas, size ?? onScreen);
    sharpen(ctx, zoom, undo);
    if (!size) return layOut(onScreen);
    if (!root.contains(ctx.canvas)) return layOut(size);
    undo.style(root, { width: 'min-content' });
    await layOut({ width: size.width, height: plot.height });
    // The title and legend are HTML, and take their share of the height.
    await layOut({
      ...size,
      height: Math.max(40, size.height - (root.offsetHeight - plot.height)),
    });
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

/** On this event every plot renews its size, and calls whatever it finds as a `setSize` hook. */
async function plotOf(element: Element): Promise<Plot | undefined> {
  if (!known.has(element)) {
    const note = (plot: Plot): unknown => known.set(plot.root, plot).set(plot.ctx.canvas, plot);
    known.set(element, null);
    await Undo.after(async (undo) => {
      undo.define(Object.prototype, 'setSize', { writable: true, value: [note] });
      // A plot that has hooks of its own hands itself to each of those.
      const { call } = Function.prototype;
      undo.set(Function.prototype, 'call', function (this: unknown, ...args) {
        if (isMatch<Plot>(args[1], (plot) => plot.root && plot.ctx && plot.scales)) note(args[1]);
        return Reflect.apply(call, this, args);
      });
      dispatchEvent(new CustomEvent('dppxchange'));
    });
  }
  return known.get(element) ?? undefined;
}
