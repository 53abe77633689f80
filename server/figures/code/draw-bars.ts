import type { Artwork, Mark } from '../artwork/artwork.ts';
import { centredLettering } from './caption.ts';
import type { Bars } from './encode.ts';
import { ENCODERS } from './encoders.ts';
import { rectangle } from './outline.ts';
import type { CodeSpec } from './style.ts';
import { SYMBOLOGIES } from './symbologies.ts';

// Lengths are in modules.
const AIR = 4;
const BEARER_WIDTH = 5;
const TRACKER_HEIGHT = 2;
const GUARD_DEPTH = 5;
const DIGIT_FONT = { size: 10, isMonospaced: true };
const DIGIT_HEIGHT = 9;
/** From the bars to the middle of a digit beside them, and to its far side. */
const SIDE_DIGIT = { middle: 5, end: 9 };
/** In every postal code of BWIPP's, only a bar that ascends reaches above this. */
const ASCENDER_INCHES = 0.12;

type Extent = [top: number, bottom: number];

/** In modules, with its quiet zones. A caption below it takes the place of some air. */
export function drawBars(bars: Bars, spec: CodeSpec, height: number, hasCaption: boolean): Artwork {
  const { type, style } = spec;
  const { form } = SYMBOLOGIES[type];
  const { bearer = type === 'itf14' ? 'frame' : 'none', color } = style;
  const hasDigits = form === 'ean' && (style.caption ?? true) === true;
  const margin = Math.max(style.margin ?? ENCODERS[type].quietZone, hasDigits ? SIDE_DIGIT.end : 0);
  const air = Math.min(margin, AIR);
  const rim = bearer === 'none' ? 0 : BEARER_WIDTH;
  const [left, top] = [margin + (bearer === 'frame' ? air + rim : 0), air + rim];

  const widths = widthsOf(bars, spec);
  const extents =
    form === 'postal' ? postalExtents(bars, spec, height) : plainExtents(bars, height, hasDigits);
  let [path, right] = ['', left];
  widths.forEach((width, index) => {
    const [from, to] = extents[index / 2] ?? [0, 0];
    if (width > 0 && to > from) path += rectangle(right, top + from, width, to - from);
    right += width;
  });

  const width = right + left;
  if (rim > 0) {
    const x = bearer === 'frame' ? air : 0;
    for (const y of [air, top + height]) path += rectangle(x, y, width - 2 * x, rim);
    if (bearer === 'frame')
      for (const side of [x, width - x - rim]) path += rectangle(side, air, rim, height + 2 * rim);
  }
  const marks: Mark[] = [{ kind: 'shape', path, fill: color }];
  if (hasDigits) marks.push(...digitsOf(bars, spec, left, [top, top + height]));
  const below = (hasDigits ? DIGIT_HEIGHT : rim) + (hasCaption ? 1 : air);
  return { width, height: top + height + below, marks };
}

function widthsOf({ sbs }: Bars, { type }: CodeSpec): number[] {
  const upToLastBar = sbs.length % 2 === 0 ? sbs.slice(0, -1) : sbs;
  if (SYMBOLOGIES[type].form === 'postal') return upToLastBar.map(() => 1);
  return upToLastBar.map((width) => (ENCODERS[type].isInterleaved && width === 2 ? 3 : width));
}

/** Beside digits, guard bars reach further down, and an add-on's bars make room above. */
function plainExtents({ bhs, bbs }: Bars, height: number, hasDigits: boolean): Extent[] {
  return bhs.map((tall, index) => {
    if (!hasDigits || bbs[index] === 0) return [0, height];
    return [tall < 1 ? Math.min(DIGIT_HEIGHT, height) : 0, height + GUARD_DEPTH];
  });
}

function postalExtents({ bhs, bbs }: Bars, { type }: CodeSpec, height: number): Extent[] {
  const ascent = (height - TRACKER_HEIGHT) / (['postnet', 'planet'].includes(type) ? 1 : 2);
  return bhs.map((tall, index) => {
    const bottom = bbs[index] as number;
    return [bottom + tall > ASCENDER_INCHES ? 0 : ascent, bottom > 0 ? height - ascent : height];
  });
}

function digitsOf(
  { txt = [] }: Bars,
  { style }: CodeSpec,
  left: number,
  [top, bottom]: Extent,
): Mark[] {
  return txt.map(([digit, x, y]) => {
    // BWIPP's places are for a narrower type.
    const middle = left + Math.max(x - 0.75, -SIDE_DIGIT.middle);
    const baseline = y > 0 ? top + DIGIT_HEIGHT - 1.5 : bottom + DIGIT_HEIGHT - 0.5;
    return centredLettering(digit, middle, baseline, DIGIT_FONT, style.captionColor ?? style.color);
  });
}
