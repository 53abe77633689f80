import type { Size } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import type { Adapter } from '../adapter.ts';
import { sharpen } from '../canvas-tricks.ts';
import { collect, IN_UTC, type Reading, textOf } from '../series.ts';
import { poke, receivers, trap } from '../traps.ts';

type Datum = Record<string, unknown>;

/** A node of the scene graph: a mark holds items, and a group item holds marks. */
interface SceneNode extends Record<string, unknown> {
  role?: string;
  marktype?: string;
  datum?: Datum;
  items?: SceneNode[];
}

interface Scale {
  (value: unknown): unknown;
  type: string;
  bandwidth?(): number;
}

interface View {
  _width: number;
  _height: number;
  _runtime: { scales: Record<string, { value: Scale }>; signals: Record<string, unknown> };
  container(): Element;
  scenegraph(): { root: SceneNode };
  signal(name: string, value?: number): number;
  runAsync(): Promise<unknown>;
}

/** Which field of the data a scale turns into a visual property. */
interface Encoding {
  field: string;
  scale: Scale;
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

  data(view) {
    const scales = Object.values(view._runtime.scales).map(({ value }) => value);
    const marks = marksOf(view.scenegraph().root, 'mark').filter(({ marktype }) =>
      /^(rect|line|area|symbol|arc)$/.test(marktype ?? ''),
    );
    // A line with points draws each datum twice; the first kind of mark is enough.
    const items = marks
      .filter(({ marktype }) => marktype === marks[0]?.marktype)
      .flatMap((mark) => mark.items ?? []);
    const find = (...properties: string[]): Encoding | undefined =>
      encodingOf(items, scales, properties);
    const colour = find('fill', 'stroke');
    const [x, y] =
      marks[0]?.marktype === 'arc'
        ? [colour, find('endAngle')]
        : [find('x', 'xc'), find('y', 'yc')];
    if (!x || !y) return undefined;
    const isDiscrete = ({ scale }: Encoding): boolean => /band|point|ordinal/.test(scale.type);
    const [index, other] = isDiscrete(y) && !isDiscrete(x) ? [y, x] : [x, y];
    const [value, group] = isDiscrete(other)
      ? [colour, other]
      : [other, colour && isDiscrete(colour) ? colour : undefined];
    if (!value) return undefined;
    // Stacking adds `_start` and `_end` fields beside the value itself.
    const field = value.field.replace(/_(start|end)$/, (suffix) =>
      value.field.slice(0, -suffix.length) in (items[0]?.datum ?? {}) ? '' : suffix,
    );
    const readings = items.map(
      ({ datum = {} }): Reading => ({
        series: group && group.field !== index.field ? textOf(datum[group.field]) : field,
        x: datum[index.field],
        y: datum[field],
      }),
    );
    const kind = isDiscrete(index)
      ? 'label'
      : /time|utc/.test(index.scale.type)
        ? 'time'
        : 'number';
    return collect(
      { name: index.field, kind, offsetAt: index.scale.type === 'utc' ? IN_UTC : undefined },
      [readings],
    );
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

/** A running view no longer has its spec, so the field is the one that reproduces every item. */
function encodingOf(
  items: SceneNode[],
  scales: Scale[],
  properties: string[],
): Encoding | undefined {
  const reproduces = ({ field, scale }: Encoding, property: string): boolean =>
    items.every(({ datum = {}, [property]: shown, defined }) => {
      if (defined === false) return true;
      // Asking an ordinal scale about a new value would add it to the scale.
      const domain: unknown[] = Reflect.apply(Reflect.get(scale, 'domain'), scale, []);
      if (
        scale.type === 'ordinal' &&
        !domain.some((known) => String(known) === String(datum[field]))
      )
        return false;
      const scaled = scale(datum[field]);
      if (typeof shown !== 'number') return shown !== undefined && scaled === shown;
      const gap = shown - Number(scaled);
      return scale.bandwidth
        ? gap > -1 && gap <= scale.bandwidth() + 1
        : Math.abs(gap) < (property === 'endAngle' ? 1e-6 : 1.01);
    });
  const candidates = Object.keys(items[0]?.datum ?? {}).flatMap((field) =>
    scales.map((scale) => ({ field, scale })),
  );
  // A horizontal bar starts at its baseline and ends at its value.
  const tried = properties.flatMap((property) => (property === 'x' ? ['x', 'x2'] : property));
  return tried.flatMap(
    (property) => candidates.find((candidate) => reproduces(candidate, property)) ?? [],
  )[0];
}
