import type { Box } from '../../../shared/geometry.ts';
import type { Raster } from './raster.ts';

/** Patches are twice this wide and overlap by half, so that nothing hides on a border. */
const STEP = 2;
/** So many patches side by side are a marker or a letter. Fewer are anti-aliasing. */
const MIN_CLUSTER = 4;
/** A faint difference counts once it covers this much of the picture: a lost fill, a wrong shade. */
const MAX_FAINT_SHARE = 0.03;

/** Where thin lines crowd, how dark they come out depends on the resolution. */
const BUSY_SLACK = 0.3;

/** How far a patch's mean colour may be off, from 0 to 255. */
export interface Tolerance {
  anywhere: number;
  widely: number;
}

interface Patches {
  columns: number;
  rows: number;
  means: Uint8Array;
}

/**
 * Where two pictures of one size differ, or undefined if they show the same. A patch may match any
 * of its neighbours in the other picture, which forgives an edge that is rounded to another pixel.
 */
export function findDifference(
  first: Raster,
  second: Raster,
  tolerance: Tolerance,
  isIgnored: (place: Box) => boolean = () => false,
): Box | undefined {
  if (isIdentical(first.pixels, second.pixels)) return undefined;
  const [a, b] = [patchesOf(first), patchesOf(second)];
  const { columns, rows } = a;
  const isOff = new Uint8Array(columns * rows);
  let faint = 0;
  for (let row = 1; row < rows - 1; row++) {
    for (let column = 1; column < columns - 1; column++) {
      const patch = row * columns + column;
      if (directGap(a, b, patch) <= tolerance.widely) continue;
      const gap = Math.max(gapToNeighbours(a, b, patch), gapToNeighbours(b, a, patch));
      const place = {
        x: (column - 1) * STEP,
        y: (row - 1) * STEP,
        width: 4 * STEP,
        height: 4 * STEP,
      };
      if (gap <= tolerance.widely || isIgnored(place)) continue;
      if (isFlat(a, patch) && isFlat(b, patch) && ++faint > MAX_FAINT_SHARE * isOff.length)
        return place;
      if (gap <= tolerance.anywhere) continue;
      isOff[patch] = 1;
      if (countBehind(isOff, patch, columns) >= MIN_CLUSTER) return place;
    }
  }
  return undefined;
}

function isIdentical(first: Uint32Array, second: Uint32Array): boolean {
  for (let at = 0; at < first.length; at++) if (first[at] !== second[at]) return false;
  return true;
}

function patchesOf({ width, height, pixels }: Raster): Patches {
  const [columns, rows] = [width, height].map((side) =>
    Math.max(0, Math.floor(side / STEP) - 1),
  ) as [number, number];
  // Squares of four pixels first. Red and blue are summed in one number, each in a half of its own.
  const redBlue = new Uint32Array((columns + 1) * (rows + 1));
  const green = new Uint32Array(redBlue.length);
  for (let row = 0, cell = 0; row <= rows; row++) {
    for (let at = row * STEP * width, end = cell + columns; cell <= end; cell++, at += STEP) {
      const a = pixels[at] as number;
      const b = pixels[at + 1] as number;
      const c = pixels[at + width] as number;
      const d = pixels[at + width + 1] as number;
      redBlue[cell] = (a & 0xff00ff) + (b & 0xff00ff) + (c & 0xff00ff) + (d & 0xff00ff);
      green[cell] = ((a & 0xff00) + (b & 0xff00) + (c & 0xff00) + (d & 0xff00)) >> 8;
    }
  }
  const four = (sums: Uint32Array, cell: number): number =>
    (sums[cell] as number) +
    (sums[cell + 1] as number) +
    (sums[cell + columns + 1] as number) +
    (sums[cell + columns + 2] as number);
  const means = new Uint8Array(3 * columns * rows);
  for (let row = 0, at = 0; row < rows; row++) {
    for (let cell = row * (columns + 1), end = cell + columns; cell < end; cell++) {
      const both = four(redBlue, cell);
      means[at++] = (both & 0xffff) >> 4;
      means[at++] = four(green, cell) >> 4;
      means[at++] = both >>> 20;
    }
  }
  return { columns, rows, means };
}

function directGap(a: Patches, b: Patches, patch: number, other = patch): number {
  let gap = 0;
  for (let channel = 0; channel < 3; channel++)
    gap = Math.max(
      gap,
      Math.abs((a.means[3 * patch + channel] as number) - (b.means[3 * other + channel] as number)),
    );
  return gap;
}

function isFlat(patches: Patches, patch: number): boolean {
  return [1, patches.columns].every(
    (step) => directGap(patches, patches, patch - step, patch + step) <= 6,
  );
}

/** How far a patch lies outside the range of the nine around its place in the other picture. */
function gapToNeighbours(own: Patches, { means, columns }: Patches, patch: number): number {
  let gap = 0;
  for (let channel = 0; channel < 3; channel++) {
    let [least, most] = [255, 0];
    for (let middle = patch - columns; middle <= patch + columns; middle += columns) {
      for (let neighbour = middle - 1; neighbour <= middle + 1; neighbour++) {
        const mean = means[3 * neighbour + channel] as number;
        if (mean < least) least = mean;
        if (mean > most) most = mean;
      }
    }
    const mean = own.means[3 * patch + channel] as number;
    gap = Math.max(gap, Math.max(least - mean, mean - most) - BUSY_SLACK * (most - least));
  }
  return gap;
}

/** Among the patches already seen, within three steps. */
function countBehind(isOff: Uint8Array, patch: number, columns: number): number {
  let count = 0;
  for (let middle = patch - 3 * columns; middle <= patch; middle += columns)
    for (let near = middle - 3; near <= middle + 3; near++) count += isOff[near] ?? 0;
  return count;
}
