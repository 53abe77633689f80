import type { Size } from '../../../shared/geometry.ts';
import type { Adapter } from '../adapter.ts';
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
const SIZE_SIGNALS = { width: ['width', 'x_step'], height: ['height', 'y_step'] };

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

  async redraw(view, layout, undo) {
    const surface = view.container().querySelector('.marks') as Element;
    // The flag makes the renderer renew its canvas, at the pixel ratio of the moment.
    const run = (): Promise<unknown> => Object.assign(view, { _resize: 1 }).runAsync();
    const signals = (side: keyof Size): string[] =>
      SIZE_SIGNALS[side].filter((name) => name in view._runtime.signals);
    const original = [...signals('width'), ...signals('height')].map(
      (name) => [name, view.signal(name)] as const,
    );
    undo.add(() => {
      for (const [name, value] of original) view.signal(name, value);
      return run();
    });
    undo.style(surface, { 'max-width': 'none', 'max-height': 'none' });

    // The signals size the plot alone. Axes and legends come on top, and change with it.
    for (let pass = 0; pass < 2; pass++) {
      const drawn = surface.getBoundingClientRect();
      for (const side of ['width', 'height'] as const) {
        const zoom = 1 + (layout[side] - drawn[side]) / view.signal(side);
        if (zoom > 0 && Number.isFinite(zoom))
          for (const name of signals(side)) view.signal(name, view.signal(name) * zoom);
      }
      await view.runAsync();
    }
    // A chart made of several views keeps its layout, and is enlarged as a whole.
    const drawn = surface.getBoundingClientRect();
    undo.set(
      window,
      'devicePixelRatio',
      layout.scale * Math.min(layout.width / drawn.width, layout.height / drawn.height),
    );
    await run();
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
