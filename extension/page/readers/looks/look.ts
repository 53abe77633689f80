import type { Look } from '../../../../shared/plot/plot.ts';

/** A `Look` as a reader gives it. */
export interface Looks<Point> extends Omit<Look, 'colours'> {
  colourOf(point: Point, index: number): unknown;
}

/** A gradient counts as its first stop. Undefined for a paint that does not tell its colour. */
export function cssColour(paint: unknown): string | undefined {
  const { colorStops, stops } = Object(paint);
  const colour = colorStops?.[0]?.color ?? stops?.[0]?.[1] ?? paint;
  const isColour = typeof colour === 'string' && CSS.supports('color', colour);
  return isColour && !/var\(|currentcolor/i.test(colour) ? colour : undefined;
}

/** As the page's styles have it. */
export function paintOf(
  shape: Element | null | undefined,
  side: 'fill' | 'stroke',
): string | undefined {
  const paint = shape ? getComputedStyle(shape)[side] : '';
  const [, id] = paint.match(/#([^"]+)"\)/) ?? [];
  const tree = shape?.getRootNode() as Document | undefined;
  const stop = id && tree?.getElementById(id)?.querySelector('stop');
  return cssColour(stop ? getComputedStyle(stop).stopColor : paint);
}

/** The setting of one series, from an option that has one for all or one for each. */
export function ownOf(option: unknown, index: number): unknown {
  return Array.isArray(option) ? option[index % option.length] : option;
}

export function hasEntries(held: unknown): boolean {
  return Object.keys(Object(held)).length > 0;
}
