import type { Size } from '../../../shared/geometry.ts';
import { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { sharpen } from '../canvas-tricks.ts';
import { isMatch, receivers } from '../traps.ts';

interface Plot extends Size {
  root: HTMLElement;
  ctx: CanvasRenderingContext2D;
  scales: object;
  setSize(size: Size): void;
}

/** Null for an element that was searched for, and is no plot's. */
const known = new WeakMap<Element, Plot | null>();

export const uPlot: Adapter<Plot> = {
  library: 'uPlot',

  async rootOf(surface) {
    const root = surface.closest('.uplot');
    // For a sparkline, pages take the bare canvas out of the plot and put it in a table.
    const mayBeTakenOut = !root && surface.matches('canvas:not([id], [class])');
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
};

/** On this event every plot renews its size, and calls whatever it finds as a `setSize` hook. */
async function plotOf(element: Element): Promise<Plot | undefined> {
  if (!known.has(element)) {
    const note = (plot: Plot): unknown => known.set(plot.root, plot).set(plot.ctx.canvas, plot);
    known.set(element, null);
    await Undo.after(async (undo) => {
      undo.define(Object.prototype, 'setSize', { writable: true, value: [note] });
      // A plot that has hooks of its own hands itself to each of those.
      receivers((_, first) => {
        if (isMatch<Plot>(first, (plot) => plot.root && plot.ctx && plot.scales)) note(first);
      }, undo);
      dispatchEvent(new CustomEvent('dppxchange'));
    });
  }
  return known.get(element) ?? undefined;
}
