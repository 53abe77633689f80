import type { Raster } from './raster.ts';

/** Fainter than this, a colour has no hue to speak of. */
const MIN_CONTRAST = 20;
/** The cosine of the angle within which two colours are of one hue. */
const SAME_HUE = 0.985;
const GREY = 0.97;
const SAME_SHADE = 5;
const MIN_PIXELS = 16;
const MAX_INKS = 24;
/** A flat shade of less than this share may be where two translucent marks happen to overlap. */
const MIN_SHADE_SHARE = 0.006;
/** A mark is at least twice this thick, which a line or a letter is not. */
const MARK_RADIUS = 2;
const NONE = 255;

type Vector = [number, number, number];

/** Sorts colours into inks, each a step from the paper's colour: gives an ink's index and how much of it a pixel holds, if any. */
export interface Palette {
  inks: Vector[];
  inkOf(colour: number): [index: number, amount: number] | undefined;
}

/** How one ink is spread over a picture. */
export interface Spread {
  isGrey: boolean;
  /** In pixels of the strongest contrast, so that a faint grid weighs little. */
  amount: number;
  /** The sides of the box that holds most of it, in pixels. */
  width: number;
  height: number;
  /** Its separate solid patches, and the share of its pixels that is solid. */
  marks: number;
  solidShare: number;
}

const vectorOf = (colour: number, from = 0): Vector =>
  [0, 8, 16].map((shift) => ((colour >> shift) & 255) - ((from >> shift) & 255)) as Vector;
const dot = (a: Vector, b: Vector): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));

function isClose(a: number, b: number): boolean {
  return (
    Math.abs((a & 255) - (b & 255)) < 12 &&
    Math.abs(((a >> 8) & 255) - ((b >> 8) & 255)) < 12 &&
    Math.abs(((a >> 16) & 255) - ((b >> 16) & 255)) < 12
  );
}

/**
 * The picture's colours with the pixels of each, the most frequent first. Where two inks meet they
 * blend into a third, which the next layout need not have, so such pixels are not counted.
 */
export function histogramOf({ pixels, width }: Raster): [colour: number, count: number][] {
  const isBetween = (at: number, step: number): boolean => {
    const [before, own, after] = [pixels[at - step] ?? 0, pixels[at] ?? 0, pixels[at + step] ?? 0];
    return !isClose(own, before) && !isClose(own, after) && !isClose(before, after);
  };
  const counts = new Map<number, number>();
  for (let start = 0, end = 0; start < pixels.length; start = end) {
    const colour = pixels[start] as number;
    let count = 0;
    for (; pixels[end] === colour; end++)
      if (pixels[end + width] === colour || !isBetween(end, width)) count++;
    if (count > 1 || (count === 1 && !isBetween(start, 1)))
      counts.set(colour, (counts.get(colour) ?? 0) + count);
  }
  return [...counts].sort((a, b) => b[1] - a[1]);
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
  const nearest = (vector: Vector, atLeast: number): number => {
    const cosines = hues.map((hue) => dot(hue, vector) / lengthOf(hue) / lengthOf(vector));
    const best = Math.max(...cosines);
    return best >= atLeast ? cosines.indexOf(best) : -1;
  };
  const counts: number[] = [];
  for (const { vector, count } of weighed) {
    if (hues.length === MAX_INKS || count < MIN_PIXELS || nearest(vector, SAME_HUE) >= 0) continue;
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
      const index = lengthOf(vector) >= MIN_CONTRAST ? nearest(vector, SAME_HUE) : -1;
      return index < 0 ? undefined : [index, Math.min(1, lengthOf(vector) / 255)];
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
    shades.findIndex((shade) =>
      vectorOf(colour, shade).every((gap) => Math.abs(gap) <= SAME_SHADE),
    );
  for (const [colour, count] of histogram.slice(0, MAX_INKS))
    if (count >= total * MIN_SHADE_SHARE && indexOf(colour) < 0 && !isClose(colour, paper))
      shades.push(colour);
  return {
    inks: shades.slice(1).map((shade) => vectorOf(shade, paper)),
    inkOf(colour) {
      const index = indexOf(colour);
      return index > 0 ? [index - 1, 1] : undefined;
    },
  };
}

export function spreadsOf({ width, height, pixels }: Raster, palette: Palette): Spread[] {
  const inks = palette.inks.map((vector) => ({
    isGrey: Math.abs(dot(vector, [1, 1, 1])) / lengthOf(vector) / Math.sqrt(3) > GREY,
    columns: new Float32Array(width),
    rows: new Float32Array(height),
  }));
  if (inks.length === 0) return [];
  const labels = new Uint8Array(pixels.length).fill(NONE);
  const known = new Map<number, ReturnType<Palette['inkOf']>>();
  let [last, ink]: [number, ReturnType<Palette['inkOf']>] = [-1, undefined];
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (pixels[at] !== last) {
        last = pixels[at] as number;
        if (!known.has(last)) known.set(last, palette.inkOf(last));
        ink = known.get(last);
      }
      const profile = ink && inks[ink[0]];
      if (!ink || !profile) continue;
      labels[at] = ink[0];
      (profile.columns[x] as number) += ink[1];
      (profile.rows[y] as number) += ink[1];
    }
  }
  const solids = findSolids(labels, { width, height, pixels }, inks.length);
  return inks.map(({ isGrey, columns, rows }, index) => ({
    isGrey,
    amount: rows.reduce((sum, part) => sum + part, 0),
    width: spanOf(columns),
    height: spanOf(rows),
    ...(solids[index] as Solids),
  }));
}

/** Without the outermost tenth at each end, which may be a legend's swatch. */
function spanOf(profile: Float32Array): number {
  let sum = 0;
  const running = profile.map((part) => (sum += part));
  const placeOf = (share: number): number => running.findIndex((part) => part >= share * sum);
  return placeOf(0.9) - placeOf(0.1);
}

type Solids = Pick<Spread, 'marks' | 'solidShare'>;

/** Floods each patch of one ink that is thick and even somewhere. */
function findSolids(labels: Uint8Array, { width, pixels }: Raster, inks: number): Solids[] {
  const tallies = Array.from({ length: inks }, () => ({ marks: 0, solid: 0, all: 0 }));
  const [across, down] = [MARK_RADIUS, MARK_RADIUS * width];
  const isEven = (at: number, step: number): boolean =>
    ((((pixels[at - step] ?? 0) ^ (pixels[at] as number)) |
      ((pixels[at + step] ?? 0) ^ (pixels[at] as number))) &
      0xf8f8f8) ===
    0;
  const unflooded = labels.slice();
  for (let at = 0; at < labels.length; at++) {
    const ink = labels[at] as number;
    const tally = ink !== NONE && tallies[ink];
    if (!tally) continue;
    tally.all++;
    if (
      !(
        isEven(at, across) &&
        isEven(at, down) &&
        isEven(at, down + across) &&
        isEven(at, down - across)
      )
    )
      continue;
    tally.solid++;
    if (unflooded[at] === NONE) continue;
    tally.marks++;
    flood(unflooded, at, width);
  }
  return tallies.map(({ marks, solid, all }) => ({ marks, solidShare: solid / Math.max(1, all) }));
}

function flood(labels: Uint8Array, start: number, width: number): void {
  const ink = labels[start];
  const waiting = [start];
  for (let seed = waiting.pop(); seed !== undefined; seed = waiting.pop()) {
    let at = seed;
    while (labels[at - 1] === ink && labels[at] === ink) at--;
    for (; labels[at] === ink; at++) {
      labels[at] = NONE;
      if (labels[at - width] === ink) waiting.push(at - width);
      if (labels[at + width] === ink) waiting.push(at + width);
    }
  }
}
