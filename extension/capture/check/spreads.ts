// How much of a picture each ink covers, how far it reaches, and in how many pieces.
import { isGrey, type Palette, type Vector } from './inks.ts';
import type { Runs } from './runs.ts';

/** A mark is at least twice this thick, which a line or a letter is not. */
const MARK_RADIUS = 2;
const NONE = 255;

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

/** What is counted of one ink. */
interface Tally {
  /** By how much each column holds more of it than the one before. */
  columnSteps: Float64Array;
  rows: Float64Array;
  pixels: number;
  solidPixels: number;
  solidRuns: number[];
}

export function spreadsOf(runs: Runs, { inks, inkOf }: Palette): Spread[] {
  if (inks.length === 0) return [];
  const { width, height, starts, colours, colourOf } = runs;
  const tallies = inks.map(
    (): Tally => ({
      columnSteps: new Float64Array(width + 1),
      rows: new Float64Array(height),
      pixels: 0,
      solidPixels: 0,
      solidRuns: [],
    }),
  );
  const sorted = colours.map(inkOf);
  const labels = new Uint8Array(colourOf.length).fill(NONE);
  for (let run = 0; run < labels.length; run++) {
    const ink = sorted[colourOf[run] as number];
    if (!ink) continue;
    const tally = tallies[ink.index] as Tally;
    const start = starts[run] as number;
    const length = (starts[run + 1] as number) - start;
    labels[run] = ink.index;
    (tally.columnSteps[start % width] as number) += ink.amount;
    (tally.columnSteps[(start % width) + length] as number) -= ink.amount;
    (tally.rows[Math.floor(start / width)] as number) += ink.amount * length;
    const solid = countSolid(runs, start, start + length);
    tally.pixels += length;
    tally.solidPixels += solid;
    if (solid > 0) tally.solidRuns.push(run);
  }
  const patchOf = joinPatches(runs, labels);
  return tallies.map(({ columnSteps, rows, pixels, solidPixels, solidRuns }, index) => ({
    isGrey: isGrey(inks[index] as Vector),
    amount: runningSums(rows).at(-1) ?? 0,
    width: spanOf(runningSums(columnSteps)),
    height: spanOf(rows),
    marks: new Set(solidRuns.map(patchOf)).size,
    solidShare: solidPixels / Math.max(1, pixels),
  }));
}

function runningSums(parts: Float64Array): Float64Array {
  let sum = 0;
  return parts.map((part) => (sum += part));
}

/** Without the outermost tenth at each end, which may be a legend's swatch. */
function spanOf(profile: Float64Array): number {
  const running = runningSums(profile);
  const all = running.at(-1) ?? 0;
  const placeOf = (share: number): number => running.findIndex((part) => part >= share * all);
  return placeOf(0.9) - placeOf(0.1);
}

/** The pixels of a run that have much the same colour all around them. */
function countSolid({ pixels, width }: Runs, start: number, end: number): number {
  const own = pixels[start] as number;
  let count = 0;
  for (let at = start; at < end; at++) {
    const unlike =
      unlikeAcross(pixels, at, own) ||
      unlikeAcross(pixels, at - MARK_RADIUS * width, own) ||
      unlikeAcross(pixels, at + MARK_RADIUS * width, own);
    if (!unlike) count++;
  }
  return count;
}

function unlikeAcross(pixels: Uint32Array, at: number, colour: number): boolean {
  const bits =
    ((pixels[at - MARK_RADIUS] ?? 0) ^ colour) |
    ((pixels[at] ?? 0) ^ colour) |
    ((pixels[at + MARK_RADIUS] ?? 0) ^ colour);
  return (bits & 0xf8f8f8) !== 0;
}

/** Gives one number for all the runs of an ink that touch. */
function joinPatches({ starts, width }: Runs, labels: Uint8Array): (run: number) => number {
  const leaders = new Uint32Array(labels.length);
  const patchOf = (run: number): number => {
    let at = run;
    while (leaders[at] !== at) at = leaders[at] = leaders[leaders[at] as number] as number;
    return at;
  };
  const join = (run: number, earlier: number): void => {
    if (labels[earlier] === labels[run]) leaders[patchOf(run)] = patchOf(earlier);
  };
  for (let run = 0, above = 0; run < labels.length; run++) {
    leaders[run] = run;
    if (labels[run] === NONE) continue;
    const [start, end] = [starts[run] as number, starts[run + 1] as number];
    if (start % width > 0) join(run, run - 1);
    while ((starts[above + 1] as number) <= start - width) above++;
    for (let other = above; (starts[other] as number) < end - width; other++) join(run, other);
  }
  return patchOf;
}
