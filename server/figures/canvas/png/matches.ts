import { matchToken } from './deflate.ts';
import { type Links, linkRuns } from './link-runs.ts';
import type { Band } from './runs.ts';

const WINDOW = 32_768;
const MAX_MATCH = 258;
const MIN_MATCH = 3;
const CANDIDATES = 4;
/** From here on a run is cheaper as a repeat of its own first pixel than as part of a far match. */
const LONG_RUN = 120;
/** Roughly the bits that a run's first pixel takes, and the rest of it, where no match covers them. */
const FIRST_BITS = 12;
const REST_BITS = 6;

/** The best way so far to go on from `start`. Offsets are in bytes. */
interface Match {
  start: number;
  end: number;
  /** 0 if there is none. */
  distance: number;
  /** The bits that it saves, more for a short distance. */
  gain: number;
}

let kept = new Int32Array(0);

/** LZ77 over runs, as tokens for `writeBlock`. They overwrite those of the band before. */
export function findMatches(band: Band): Int32Array {
  const links = linkRuns(band);
  const bytes = links.ends[band.count - 1] as number;
  const room = Math.min(bytes, 7 * band.count + Math.ceil(bytes / 128));
  if (kept.length < room) kept = new Int32Array(2 * room);
  return kept.subarray(0, fillTokens(kept, band, links));
}

function fillTokens(tokens: Int32Array, band: Band, links: Links): number {
  const { values, lengths, count, pixelBytes } = band;
  const match: Match = { start: 0, end: 0, distance: 0, gain: 0 };
  let written = 0;
  for (let run = 0; run < count; run++) {
    const end = links.ends[run] as number;
    if (lengths[run] === 0) {
      tokens[written++] = values[run] as number;
      match.end = end;
    }
    while (match.end < end) {
      match.start = match.end;
      matchWithinRun(match, run, band, links);
      if (end - match.start < LONG_RUN * pixelBytes) matchAcrossEdge(match, run, band, links);
      if (match.distance > 0) written = putMatch(tokens, written, match);
      else
        for (let shift = 0; shift < 8 * pixelBytes; shift += 8)
          tokens[written++] = ((values[run] as number) >> shift) & 255;
    }
  }
  return written;
}

function putMatch(tokens: Int32Array, from: number, { start, end, distance }: Match): number {
  let written = from;
  let rest = end - start;
  while (rest > MAX_MATCH) {
    // What is left over must still be long enough for a match.
    const length = Math.min(MAX_MATCH, rest - MIN_MATCH);
    tokens[written++] = matchToken(distance, length);
    rest -= length;
  }
  tokens[written++] = matchToken(distance, rest);
  return written;
}

function take(match: Match, distance: number, end: number, gain: number): void {
  match.distance = distance;
  match.end = end;
  match.gain = gain;
}

/** A run that has begun repeats the pixel before. A new one copies the last of its colour. */
function matchWithinRun(match: Match, run: number, band: Band, { ends, sameColour }: Links): void {
  const { values, lengths, pixelBytes } = band;
  const { start } = match;
  const length = lengths[run] as number;
  const end = ends[run] as number;
  if (end - start < length * pixelBytes) {
    take(match, pixelBytes, end, REST_BITS + Math.clz32(pixelBytes));
    return;
  }
  take(match, 0, start + pixelBytes, 0);
  const earlier = sameColour[run] as number;
  if (earlier < 0 || values[earlier] !== values[run]) return;
  const shared = Math.min(length, lengths[earlier] as number);
  const pixels = shared < LONG_RUN ? shared : 1;
  const distance = start - (ends[earlier] as number) + pixels * pixelBytes;
  if (pixels === 0 || distance > WINDOW) return;
  const saved = pixels === length ? bitsOf(length) : FIRST_BITS;
  take(match, distance, start + pixels * pixelBytes, saved + Math.clz32(distance));
}

function bitsOf(length: number): number {
  return length > 1 ? FIRST_BITS + REST_BITS : FIRST_BITS;
}

/** Earlier runs are lined up by their ends, so that one of another length matches too. */
function matchAcrossEdge(match: Match, run: number, band: Band, { ends, sameEdge }: Links): void {
  const { values, lengths, pixelBytes } = band;
  const end = ends[run] as number;
  const rest = end - match.start;
  const length = lengths[run] as number;
  const ownBits = rest < length * pixelBytes ? REST_BITS : bitsOf(length);
  let earlier = run;
  for (let tried = 0; tried < CANDIDATES; tried++) {
    earlier = sameEdge[earlier] as number;
    if (earlier < 0) return;
    const distance = end - (ends[earlier] as number);
    if (distance > WINDOW) return;
    if (values[earlier] !== values[run] || (lengths[earlier] as number) * pixelBytes < rest)
      continue;
    let gain = ownBits + Math.clz32(distance);
    let pixels = 0;
    // The filter byte of the next row, or the mark after the last, ends it.
    for (let own = run + 1, other = earlier + 1; values[own] === values[other]; own++, other++) {
      const wanted = lengths[own] as number;
      const offered = lengths[other] as number;
      const shared = Math.min(wanted, offered);
      if (shared === 0) break;
      const taken = shared < LONG_RUN ? shared : 1;
      pixels += taken;
      gain += taken === wanted ? bitsOf(wanted) : FIRST_BITS;
      if (taken !== wanted || taken !== offered) break;
    }
    if (gain > match.gain) take(match, distance, end + pixels * pixelBytes, gain);
  }
}
