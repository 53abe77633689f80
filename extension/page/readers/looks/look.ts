import type { Look } from '../../../../shared/plot/series-look.ts';
import { textOf } from '../../text.ts';
import type { Plotted } from '../reader.ts';

/** A gradient counts as its first stop. Undefined for a paint that does not tell its colour. */
export function cssColour(paint: unknown): string | undefined {
  const { colorStops, stops } = Object(paint);
  const colour = colorStops?.[0]?.color ?? stops?.[0]?.[1] ?? paint;
  return typeof colour === 'string' && CSS.supports('color', colour) ? colour : undefined;
}

/** Returns a function that gives a colour as it comes out in this chart, whose variables it may use. */
function createResolver(root: Element): (paint: unknown) => string | undefined {
  const known = new Map<string, string>();
  return (paint) => {
    const colour = cssColour(paint);
    if (!colour || !/var\(|currentcolor|light-dark/i.test(colour)) return colour;
    if (!known.has(colour)) {
      // Unlike a style, an animation leaves no trace in the page.
      const probe = root.animate({ outlineColor: [colour, colour] }, 1000);
      known.set(colour, getComputedStyle(root).outlineColor);
      probe.cancel();
    }
    return known.get(colour);
  };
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

/** Null also where a version of the library keeps its styles in some other way. */
export function lookOf({ look, points }: Plotted, rows: number[], root: Element): Look | null {
  try {
    const looks = look?.();
    if (!looks) return null;
    const { colourOf, fill, axis, ...rest } = looks;
    const resolve = createResolver(root);
    const given = rows.map((row) => resolve(colourOf(points[row], row)));
    const usual = given.find(Boolean);
    const isRound = rest.mark === 'pie' || rest.mark === 'doughnut';
    if (!usual || (isRound && given.includes(undefined))) return null;
    const min = Number.isFinite(axis?.min) ? axis?.min : undefined;
    return {
      ...rest,
      colours: given.map((colour) => colour ?? usual),
      fill: resolve(fill),
      axis: axis && {
        id: axis.id,
        title: textOf(axis.title),
        min,
        isLog: Boolean(axis.isLog),
        isRight: Boolean(axis.isRight),
      },
      ...{ isShare: Boolean(rest.isShare), hasDots: Boolean(rest.hasDots) },
    };
  } catch {
    return null;
  }
}
