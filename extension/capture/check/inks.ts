// Sorts a picture's colours into the few inks that its chart was drawn with.
import type { Runs } from './runs.ts';

/** Fainter than this, a colour has no hue to speak of. */
const MIN_CONTRAST = 20;
/** The cosine of the angle within which two colours are of one hue. */
const SAME_HUE = 0.985;
const GREY = 0.97;
const SAME_SHADE = 5;
const CLOSE = 11;
const MIN_PIXELS = 16;
const MAX_INKS = 24;
/** A flat shade of less than this share may be where two translucent marks happen to overlap. */
const MIN_SHADE_SHARE = 0.006;

export type Vector = [number, number, number];

/** Sorts colours into inks, each a step from the paper's colour: gives an ink's index and how much of it a pixel holds, if any. */
export interface Palette {
  inks: Vector[];
  inkOf(colour: number): { index: number; amount: number } | undefined;
}

const vectorOf = (colour: number, from: number): Vector => [
  (colour & 255) - (from & 255),
  ((colour >> 8) & 255) - ((from >> 8) & 255),
  ((colour >> 16) & 255) - ((from >> 16) & 255),
];
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));

export function isGrey(ink: Vector): boolean {
  return Math.abs(dot(ink, [1, 1, 1])) / lengthOf(ink) / Math.sqrt(3) > GREY;
}

function isClose(a: number, b: number, gap = CLOSE): boolean {
  return (
    Math.abs((a & 255) - (b & 255)) <= gap &&
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) <= gap &&
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)) <= gap
  );
}

/**
 * The picture's colours with the pixels of each, the most frequent first. Where two inks meet they
 * blend into a third, which the next layout need not have, so such pixels are not counted.
 */
export function histogramOf(runs: Runs): [colour: number, count: number][] {
  const { pixels, width, starts, colours, colourOf } = runs;
  const isBetween = (at: number, step: number): boolean => {
    const before = pixels[at - step] ?? 0;
    const own = pixels[at] ?? 0;
    const after = pixels[at + step] ?? 0;
    return !isClose(own, before) && !isClose(own, after) && !isClose(before, after);
  };
  const counts = new Uint32Array(colours.length);
  colourOf.forEach((colour, run) => {
    const start = starts[run] as number;
    let count = 0;
    for (let at = start, end = starts[run + 1] as number; at < end; at++)
      if (pixels[at + width] === pixels[at] || !isBetween(at, width)) count++;
    if (count > 1 || !isBetween(start, 1)) (counts[colour] as number) += count;
  });
  return colours
    .map((colour, place): [number, number] => [colour, counts[place] as number])
    .filter(([, count]) => count > 0)
    .sort((a, b) => b[1] - a[1]);
}

/**
 * A hue is the direction in which a colour lies from the paper's. It stays the same however thinly
 * a line covers its pixels, so its amount can be compared between resolutions.
 */
export function huesOf(histogram: [number, number][], paper: number): Palette {
  const weighed = histogram
    .map(([colour, count]) => ({ vector: vectorOf(colour, paper), count }))
    // A line that falls between two pixels is half as strong, and must still be seen.
    .filter(({ vector }) => lengthOf(vector) >= 2 * MIN_CONTRAST)
    .sort((a, b) => b.count * lengthOf(b.vector) - a.count * lengthOf(a.vector));
  const hues: Vector[] = [];
  const nearest = (vector: Vector): number => {
    let [found, best] = [-1, SAME_HUE * lengthOf(vector)];
    hues.forEach((hue, index) => {
      const along = dot(hue, vector) / lengthOf(hue);
      if (along > best) [found, best] = [index, along];
    });
    return found;
  };
  const counts: number[] = [];
  for (const { vector, count } of weighed) {
    if (hues.length === MAX_INKS || count < MIN_PIXELS || nearest(vector) >= 0) continue;
    // A thin line across a fill is a blend of the two, and of another in the next layout.
    const larger = hues.filter((_, index) => (counts[index] as number) > 2 * count);
    if (larger.some((from) => larger.some((to) => isBlend(vector, from, to)))) continue;
    hues.push(vector);
    counts.push(count);
  }
  return {
    inks: hues,
    inkOf(colour) {
      const vector = vectorOf(colour, paper);
      const index = lengthOf(vector) >= MIN_CONTRAST ? nearest(vector) : -1;
      return index < 0 ? undefined : { index, amount: Math.min(1, lengthOf(vector) / 255) };
    },
  };
}

function isBlend(colour: Vector, from: Vector, to: Vector): boolean {
  const [way, step] = [to, colour].map((end) =>
    end.map((value, at) => value - (from[at] as number)),
  ) as [Vector, Vector];
  const along = dot(step, way) / dot(way, way);
  return along > 0 && along < 1 && dot(step, step) - along * dot(step, way) < MIN_CONTRAST ** 2;
}

/** The flat fills, which tell apart series that are all of one hue, or all grey. */
export function shadesOf(histogram: [number, number][], paper: number): Palette {
  const total = histogram.reduce((sum, [, count]) => sum + count, 0);
  const shades = [paper];
  const indexOf = (colour: number): number =>
    shades.findIndex((shade) => isClose(colour, shade, SAME_SHADE));
  for (const [colour, count] of histogram.slice(0, MAX_INKS))
    if (count >= total * MIN_SHADE_SHARE && indexOf(colour) < 0 && !isClose(colour, paper))
      shades.push(colour);
  return {
    inks: shades.slice(1).map((shade) => vectorOf(shade, paper)),
    inkOf(colour) {
      const index = indexOf(colour);
      return index > 0 ? { index: index - 1, amount: 1 } : undefined;
    },
  };
}
