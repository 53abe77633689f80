import type { Size } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { sharpen } from '../canvas-tricks.ts';
import { textOf } from '../text.ts';
import { poke, receivers, trap } from '../traps.ts';

/** A node of the scene graph: a mark holds items, and a group item holds marks. */
interface SceneNode extends Record<string, unknown> {
  role?: string;
  marktype?: string;
  items?: SceneNode[];
}

interface View {
  _width: number;
  _height: number;
  _runtime: { scales: Record<string, { value?: object }>; signals: Record<string, unknown> };
  container(): Element;
  scenegraph(): { root: SceneNode };
  signal(name: string, value?: number): number;
  runAsync(): Promise<unknown>;
}

/** Vega-Lite sizes a chart of bands by the step between them. */
const STEPS = { width: 'x_step', height: 'y_step' };
const SIDES = ['width', 'height'] as const;

export const vega: Adapter<View> = {
  library: 'Vega',
  rootOf: (surface) =>
    surface.matches('.marks') &&
    surface.parentElement?.matches(
      '.vega-embed, .chart-wrapper, [aria-roledescription=visualization]',
    )
      ? surface
      : null,

  instanceOf: (root) =>
    trap<View>(
      receivers,
      (view) => view.scenegraph && view.container?.() === root.parentElement,
      () => poke(root, 'pointermove', 'mousemove'),
    ),

  title: (view) => textOf(marksOf(view.scenegraph().root, 'title-text')[0]?.items?.[0]?.text),

  // A chart of several views has no one size to set, and a map's scale may be given in pixels.
  isRigid: (view) =>
    !SIDES.every((side) => view.signal(side) > 0) ||
    Object.values(view._runtime.scales).some(({ value }) => value && 'clipAngle' in value),

  async redraw(view, { size, scale }, undo) {
    const surface = view.container().querySelector('.marks') as HTMLCanvasElement | SVGElement;
    undo.style(surface);
    undo.add(() => render(view));
    if (size) await resize(view, surface, size, undo);
    if (!(surface instanceof HTMLCanvasElement)) return;
    // Before 5.22 it reads the screen's pixel ratio only once.
    const shown = sizeOf(surface);
    const enlarged = size ? Math.min(size.width / shown.width, size.height / shown.height) : 1;
    const zoom = (scale * enlarged * shown.width) / surface.width;
    sharpen(surface.getContext('2d') as CanvasRenderingContext2D, zoom, undo);
    await render(view);
    undo.size(surface, shown);
  },
};

/** The flag makes the renderer renew its canvas. */
function render(view: View): Promise<unknown> {
  return Object.assign(view, { _resize: 1 }).runAsync();
}

function sizeOf({ clientWidth: width, clientHeight: height }: Element): Size {
  return { width, height };
}

async function resize(view: View, surface: Element, size: Size, undo: Undo): Promise<void> {
  // With `autosize: fit` the signal holds what is left of the size that was asked for.
  const asked = { width: view._width, height: view._height };
  const signalOf = (side: keyof Size): string =>
    STEPS[side] in view._runtime.signals ? STEPS[side] : side;
  const lengthOf = (side: keyof Size): number =>
    signalOf(side) === side ? view[`_${side}`] : view.signal(signalOf(side));
  const original = SIDES.map((side) => [signalOf(side), lengthOf(side)] as const);
  undo.add(async () => {
    for (const [name, value] of original) view.signal(name, value);
    await view.runAsync();
    // After a layout of its own, Vega skips the next change of size.
    Object.assign(view, { _width: asked.width, _height: asked.height, _autosize: 1 });
  });
  undo.style(surface, { 'max-width': 'none', 'max-height': 'none' });
  // The signals size the plot alone. Axes and legends come on top, and change with it.
  for (let pass = 0; pass < 2; pass++) {
    const drawn = sizeOf(surface);
    for (const side of SIDES) {
      const zoom = 1 + (size[side] - drawn[side]) / view[`_${side}`];
      if (zoom > 0 && Number.isFinite(zoom)) view.signal(signalOf(side), lengthOf(side) * zoom);
    }
    await view.runAsync();
  }
}

function marksOf(node: SceneNode, role: string): SceneNode[] {
  if (node.role === role && node.marktype !== 'group') return [node];
  return (node.items ?? []).flatMap((child) => marksOf(child, role));
}
