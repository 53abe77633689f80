import type { Adapter } from '../adapter.ts';
import { sharpen } from '../canvas-tricks.ts';

interface Plot {
  getCanvas(): HTMLCanvasElement;
  getPlaceholder(): ArrayLike<HTMLElement>;
  resize(): void;
  setupGrid(): void;
  draw(): void;
}

export const flot: Adapter<Plot> = {
  library: 'Flot',
  rootOf: (surface) => (surface.matches('.flot-base') ? surface.parentElement : null),

  /** Since version 2.2, jQuery keeps an element's data on the element. */
  instanceOf: (root) =>
    Object.entries(root).find(([key, data]) => key.startsWith('jQuery') && data?.plot)?.[1].plot ??
    Reflect.get(window, 'jQuery')?.(root).data('plot'),

  redraw(plot, { size, scale }, undo) {
    const [canvas, holder] = [plot.getCanvas(), plot.getPlaceholder()[0] as HTMLElement];
    const zoom = scale / (canvas.width / Number.parseFloat(canvas.style.width) || 1);
    // It renews its canvas only for a size that differs from the last.
    const layOut = (): void => {
      const { cssText } = holder.style;
      for (const side of ['width', 'height']) holder.style.setProperty(side, '7px', 'important');
      plot.resize();
      holder.style.cssText = cssText;
      plot.resize();
      plot.setupGrid();
      plot.draw();
    };
    undo.add(layOut);
    if (size) undo.size(holder, size);
    sharpen(canvas.getContext('2d') as CanvasRenderingContext2D, zoom, undo);
    layOut();
  },

  repaint: (plot) => plot.draw(),
};
