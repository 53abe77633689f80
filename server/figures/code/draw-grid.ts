import type { Artwork, Gradient, Mark } from '../artwork/artwork.ts';
import type { Grid } from './encode.ts';
import { ENCODERS } from './encoders.ts';
import { type IsDark, outlineOf, type Radii, roundedSquare } from './outline.ts';
import type { CodeSpec, CodeStyle } from './style.ts';
import type { CornerShape, DotShape } from './style-words.ts';
import { SYMBOLOGIES } from './symbologies.ts';

const FINDER_SIDE = 7;

/** As shares of a square's side. */
const CORNER_RADII: Record<CornerShape, Radii> = {
  square: [0, 0, 0, 0],
  rounded: [0.28, 0.28, 0.28, 0.28],
  circle: [0.5, 0.5, 0.5, 0.5],
  leaf: [0.36, 0, 0.36, 0],
};
const DOT_RADII: Record<DotShape, Radii> = {
  ...CORNER_RADII,
  rounded: CORNER_RADII.circle,
  leaf: [0.5, 0, 0.5, 0],
};

/** In modules, with its quiet zone. */
export function drawGrid({ pixs, pixx, pixy }: Grid, { type, style }: CodeSpec): Artwork {
  const margin = style.margin ?? ENCODERS[type].quietZone;
  const [width, height] = [pixx + 2 * margin, pixy + 2 * margin];
  const rowHeight = (pixx * pixy) / pixs.length;
  const [near, far] = [margin, margin + pixx - FINDER_SIDE];
  const finders: [number, number][] =
    SYMBOLOGIES[type].form === 'qr'
      ? [
          [near, near],
          [far, near],
          [near, far],
        ]
      : [];
  const isWithin = (offset: number, side: number): boolean => offset >= 0 && offset < side;
  const isDark: IsDark = (x, y) =>
    isWithin(x - margin, pixx) &&
    pixs[Math.floor((y - margin) / rowHeight) * pixx + x - margin] === 1 &&
    !finders.some(
      ([left, top]) => isWithin(x - left, FINDER_SIDE) && isWithin(y - top, FINDER_SIDE),
    );

  const fill = style.gradient ? gradientOf(style.gradient, width / 2, pixx) : style.color;
  const marks: Mark[] = [{ kind: 'shape', path: dotsOf(isDark, width, height, style), fill }];
  if (finders.length > 0) {
    const path = finders.map(([x, y]) => finderAt(x, y, style)).join('');
    marks.push({ kind: 'shape', path, evenOdd: true, fill: style.cornerColor ?? fill });
  }
  return { width, height, marks };
}

function dotsOf(
  isDark: IsDark,
  width: number,
  height: number,
  { dots = 'square' }: CodeStyle,
): string {
  if (dots !== 'circle') return outlineOf(isDark, width, height, DOT_RADII[dots]);
  let path = '';
  for (let y = 0; y < height; y++)
    for (let x = 0; x < width; x++)
      if (isDark(x, y)) path += roundedSquare(x, y, 1, DOT_RADII.circle);
  return path;
}

function finderAt(
  x: number,
  y: number,
  { corners = 'square', cornerDots = corners }: CodeStyle,
): string {
  const inset = (by: number, radiusOf: (share: number) => number, shape: CornerShape): string =>
    roundedSquare(x + by, y + by, FINDER_SIDE - 2 * by, CORNER_RADII[shape].map(radiusOf) as Radii);
  return (
    inset(0, (share) => share * FINDER_SIDE, corners) +
    inset(1, (share) => Math.max(0, share * FINDER_SIDE - 1), corners) +
    inset(2, (share) => share * 3, cornerDots)
  );
}

/** As in CSS, an angle of 0 points up, and the first and last colours reach the corners. */
function gradientOf(
  { type, colors, angle }: NonNullable<CodeStyle['gradient']>,
  middle: number,
  side: number,
): Gradient {
  const stops: Gradient['stops'] = colors.map((colour, index) => [
    index / (colors.length - 1),
    colour,
  ]);
  if (type === 'radial')
    return { kind: type, stops, line: [middle, middle, middle + side / 2, middle + side / 2] };
  const [x, y] = [Math.sin((angle * Math.PI) / 180), -Math.cos((angle * Math.PI) / 180)];
  const reach = ((Math.abs(x) + Math.abs(y)) * side) / 2;
  return {
    kind: type,
    stops,
    line: [middle - x * reach, middle - y * reach, middle + x * reach, middle + y * reach],
  };
}
