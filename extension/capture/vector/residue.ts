// Finds what vectors have left out of a painted picture.
import { area, type Box, grow, intersection, union } from '../../../shared/geometry.ts';
import type { Raster } from '../check/raster.ts';

/** In the rasters' own pixels. */
const CELL = 12;
/** An edge may lie this much further on, and a shade be this far off, by rounding alone. */
const [REACH, SLACK] = [2, 5];
/** Fewer pixels in a cell are the smoothing of a corner. */
const MIN_STRAY = 4;

/** Boxes around all in which the rasters, of one size, differ. They do not overlap. */
export function findResidue(painted: Raster, traced: Raster): Box[] {
  const { width, height } = painted;
  const whole = { x: 0, y: 0, width, height };
  let boxes: Box[] = [];
  for (let y = 0; y < height; y += CELL) {
    for (let x = 0; x < width; x += CELL) {
      const cell = { x, y, width: Math.min(CELL, width - x), height: Math.min(CELL, height - y) };
      if (differsIn(cell, painted, traced)) boxes = withBox(boxes, grow(cell, CELL / 2));
    }
  }
  return boxes.map((box) => intersection(box, whole));
}

function withBox(boxes: Box[], box: Box): Box[] {
  const touching = boxes.filter((other) => area(intersection(other, box)) > 0);
  if (touching.length === 0) return [...boxes, box];
  const apart = boxes.filter((other) => !touching.includes(other));
  return withBox(apart, union([box, ...touching]));
}

function differsIn({ x, y, width, height }: Box, a: Raster, b: Raster): boolean {
  let strays = 0;
  for (let row = y; row < y + height; row++) {
    for (let column = x; column < x + width; column++) {
      const at = row * a.width + column;
      const [first, second] = [a.pixels[at] as number, b.pixels[at] as number];
      if (first === second || gapBetween(first, second) <= SLACK) continue;
      const isStray = !occursNear(first, b, column, row) || !occursNear(second, a, column, row);
      if (isStray && ++strays >= MIN_STRAY) return true;
    }
  }
  return false;
}

/** Weighed by its alpha, as the colour of a clear pixel means nothing. */
function channelOf(pixel: number, shift: number): number {
  const alpha = pixel >>> 24;
  return shift === 24 ? alpha : (((pixel >>> shift) & 255) * alpha) / 255;
}

export function gapBetween(a: number, b: number): number {
  let gap = 0;
  for (let shift = 0; shift <= 24; shift += 8)
    gap = Math.max(gap, Math.abs(channelOf(a, shift) - channelOf(b, shift)));
  return gap;
}

/** Whether the colour lies among those around that place, as one on a smoothed edge does. */
function occursNear(
  pixel: number,
  { width, height, pixels }: Raster,
  x: number,
  y: number,
): boolean {
  for (let shift = 0; shift <= 24; shift += 8) {
    let [least, most] = [255, 0];
    for (let row = Math.max(0, y - REACH); row <= Math.min(height - 1, y + REACH); row++) {
      for (
        let column = Math.max(0, x - REACH);
        column <= Math.min(width - 1, x + REACH);
        column++
      ) {
        const value = channelOf(pixels[row * width + column] as number, shift);
        if (value < least) least = value;
        if (value > most) most = value;
      }
    }
    const own = channelOf(pixel, shift);
    if (own < least - SLACK || own > most + SLACK) return false;
  }
  return true;
}
