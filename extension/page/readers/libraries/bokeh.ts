import { textOf } from '../../text.ts';
import {
  axisFor,
  groupBy,
  IN_UTC,
  NUMBER,
  plotted,
  ranked,
  unreadType,
  value,
} from '../columns.ts';
import type { Axis, Column, Reader, Reading } from '../reader.ts';

/** A property is a column of the source, a constant, or a sum of columns. */
interface Spec {
  field?: string;
  value?: unknown;
  expr?: { fields?: string[]; field?: string };
}

interface Renderer {
  visible: boolean;
  name?: string;
  glyph?: Record<string, Spec | undefined> & { type: string };
  data_source: {
    data: Record<string, ArrayLike<unknown> | undefined>;
    get_length(): number | null;
  };
  view: { indices: Iterable<number> };
}

interface Range {
  start: number;
  end: number;
  factors?: unknown[];
}

interface Panel {
  type: string;
  axis_label?: unknown;
  items?: { label?: Spec; renderers: Renderer[] }[];
}

interface Plot extends Record<'above' | 'below' | 'left' | 'right' | 'center', Panel[]> {
  renderers: Renderer[];
  x_range: Range;
  y_range: Range;
}

/** Of each glyph: the property along the index axis, then those that hold its values. */
const GLYPHS: Record<string, string[] | undefined> = {
  Line: ['x', 'y'],
  Step: ['x', 'y'],
  Scatter: ['x', 'y', 'size'],
  Circle: ['x', 'y', 'radius'],
  VBar: ['x', 'top', 'bottom'],
  HBar: ['y', 'right', 'left'],
  VArea: ['x', 'y2', 'y1'],
  HArea: ['y', 'x2', 'x1'],
  Quad: ['left', 'top', 'right'],
};

export const bokeh: Reader<Plot> = {
  library: 'Bokeh',

  find(root) {
    const views: { model: Plot; canvas_view?: { el: Element; shadow_el?: Node } }[] = [
      ...(Reflect.get(window, 'Bokeh')?.index?.all_views?.() ?? []),
    ];
    const holds = (outer: Node, inner: Node | null): boolean =>
      inner !== null &&
      (inner === outer || holds(outer, inner.parentNode ?? (inner as ShadowRoot).host ?? null));
    return views.find(
      ({ canvas_view: canvas }) => canvas && (holds(canvas.el, root) || holds(root, canvas.el)),
    )?.model;
  },

  read: (plot) =>
    plot.renderers
      .filter(({ visible, glyph }) => visible && glyph)
      .flatMap((renderer) => readGlyph(plot, renderer)),
};

function readGlyph(plot: Plot, renderer: Renderer): Reading | Reading[] {
  const { glyph, data_source: source, view } = renderer;
  const panels = [plot.center, plot.above, plot.below, plot.left, plot.right].flat();
  const legend = panels
    .flatMap(({ items = [] }) => items)
    .find(({ renderers }) => renderers.includes(renderer))?.label;
  // In a stack, the last of the summed columns is this glyph's own.
  const fieldOf = (spec?: Spec): string | undefined => spec?.field ?? spec?.expr?.fields?.at(-1);
  const getter =
    (spec?: Spec) =>
    (row: number): unknown =>
      source.data[fieldOf(spec) ?? '']?.[row] ?? spec?.value;
  const [along = '', main = '', further = ''] = GLYPHS[glyph?.type ?? ''] ?? [];
  const name = textOf(
    legend?.value ??
      renderer.name ??
      fieldOf(glyph?.[main])?.replace(/^(__.*|[xy]\d?|top|right)$/, ''),
  );
  if (!glyph || !fieldOf(glyph[main])) return unreadType(name, glyph?.type ?? '');

  const [range, sides] =
    along === 'y'
      ? [plot.y_range, [plot.left, plot.right]]
      : [plot.x_range, [plot.below, plot.above]];
  const axis = sides.flat().find(({ type }) => type.endsWith('Axis'));
  const placeOf = getter(glyph[along]);
  const shown: Axis = axis?.type === 'DatetimeAxis' ? { kind: 'time', offsetAt: IN_UTC } : NUMBER;
  const heading = typeof axis?.axis_label === 'string' ? axis.axis_label : '';
  const key: Column<number> = range.factors
    ? ranked(heading, range.factors, placeOf)
    : { ...shown, name: heading, of: placeOf };
  const [min, max] = [Math.min(range.start, range.end), Math.max(range.start, range.end)];
  const points = [...view.indices].filter(
    (row) => range.factors || !(Number(placeOf(row)) < min || Number(placeOf(row)) > max),
  );
  const values = [value(getter(glyph[main]), '', axisFor(points.map(getter(glyph[main]))))];
  if (glyph[further]?.field) values.push(value(getter(glyph[further]), further));
  return groupBy(points, (row) => (legend?.field ? textOf(getter(legend)(row)) : name)).map(
    ([group, rows]) => plotted({ name: group, points: rows, keys: [key], values }),
  );
}
