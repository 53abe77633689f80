// An SVG's shapes, each with the datum that D3 has bound to it.
/** A datum's plain values, with those that it holds one level down. */
export type Fields = Record<string, string | number | Date | undefined>;

export interface Mark {
  element: SVGGraphicsElement;
  datum: unknown;
  box: DOMRect;
  colour: string;
}

const SHAPES = 'path, rect, circle, ellipse, polygon, polyline, line';
const ASIDE = `defs, clipPath, mask, marker, pattern, .tick, .domain, .grid, .brush, .nv-context, .nv-focusWrap, .nv-controlsWrap,
  .nv-distWrap, [class*=axis i], [class*=legend i]:not([class*=withLegend i]), .nv-point-paths, [class*=tooltip i], [class*=voronoi i], [class*=interactive i]`;
const MAX_SYMBOL_SIDE = 60;
const COLOUR = /^(#[\da-f]{3,8}$|rgb|hsl)/i;

export function boundTo(element: Element): unknown {
  return Reflect.get(element, '__data__');
}

/** The shapes that show, apart from axes and legends. A bar of no length is among them. */
export function marksIn(svg: Element): Mark[] {
  return [...svg.querySelectorAll<SVGGraphicsElement>(SHAPES)].flatMap((element) => {
    const aside = element.closest(ASIDE);
    if (
      (aside && aside !== svg && svg.contains(aside)) ||
      !element.checkVisibility({ checkOpacity: true, checkVisibilityCSS: true })
    )
      return [];
    const { fill, fillOpacity, stroke, strokeOpacity } = getComputedStyle(element);
    const shows = (paint: string, opacity: string): boolean =>
      !/^none|^rgba.*, 0\)$/.test(paint) && Number(opacity) > 0.01;
    const colour =
      shows(fill, fillOpacity) && !element.matches('line')
        ? fill
        : shows(stroke, strokeOpacity)
          ? stroke
          : '';
    return colour ? { element, datum: boundTo(element), box: boxOf(element), colour } : [];
  });
}

/** A symbol stands for the point to which it was moved, which need not be its middle. */
function boxOf(element: SVGGraphicsElement): DOMRect {
  const box = element.getBoundingClientRect();
  if (!element.matches('path[transform]')) return box;
  const { x, y, width, height } = element.getBBox();
  const { e = 0, f = 0 } = element.getScreenCTM() ?? {};
  const side = Math.sqrt(box.width * box.height);
  const isSymbol =
    Math.max(x, y) < 0 && Math.min(x + width, y + height) > 0 && side < MAX_SYMBOL_SIDE;
  return isSymbol ? new DOMRect(e - side / 2, f - side / 2, side, side) : box;
}

export function fieldsOf(datum: unknown, prefix = ''): Fields {
  if (isPlain(datum)) return { [`${prefix}value`]: datum };
  const own = Object.entries(Object(datum)).filter(
    ([key]) => !Array.isArray(datum) || !(Number(key) > 3),
  );
  const plain = own.filter(([, held]) => isPlain(held) && !COLOUR.test(String(held)));
  const inner = Object(datum).data;
  return {
    ...(inner && !prefix && !isPlain(inner) && fieldsOf(inner, 'data.')),
    ...Object.fromEntries(plain.map(([key, held]) => [prefix + key, held])),
  };
}

function isPlain(held: unknown): held is Fields[string] {
  return typeof held === 'string' || typeof held === 'number' || held instanceof Date;
}

/** The datum of the nearest group around the element that has one of its own. */
export function groupDatumOf(element: Element): unknown {
  const own = boundTo(element);
  for (let group = element.parentElement; group instanceof SVGGElement; group = group.parentElement)
    if (boundTo(group) !== undefined && boundTo(group) !== own) return boundTo(group);
  return undefined;
}

/** What a series is called: by a field, or as the key of an entry of `d3.group`. */
export function nameIn(datum: unknown): string | undefined {
  const { key, name, id, label, 0: first } = Object(datum);
  return [key, name, id, label, Array.isArray(datum) && first].find(
    (each) => typeof each === 'string',
  );
}

export function headingOf(field: string): string {
  return field.replace(/^(data|group)\./, '').replace(/^(\d|[xy]|value|key)$/, '');
}

export function numberIn(fields: Fields, field: string): number {
  const held = fields[field];
  return held === undefined || held === '' ? Number.NaN : Number(held);
}
