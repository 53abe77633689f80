import type { Runs } from './runs.ts';

const WINDOW = 32_768;
const MAX_MATCH = 258;
const MIN_MATCH = 3;
const HASH_BITS = 15;
const CANDIDATES = 32;
/** From here on a run is cheaper as a repeat of its own first pixel than as part of a far match. */
const LONG_RUN = 120;

/** LZ77 over runs. A token is a literal byte, or a match: its distance times 512, plus its length. */
export function findMatches({ values, lengths, count, pixelBytes }: Runs): Uint32Array {
  const offsets = new Int32Array(count + 1);
  for (let run = 0; run < count; run++)
    offsets[run + 1] = (offsets[run] as number) + ((lengths[run] as number) * pixelBytes || 1);
  const tokens = new Uint32Array(
    count * (pixelBytes + 3) + Math.ceil((offsets[count] as number) / 128),
  );
  const newest = new Int32Array(1 << HASH_BITS).fill(-1);
  const older = new Int32Array(count);
  const lastOfColour = new Int32Array(1 << HASH_BITS);
  let written = 0;

  function copy(distance: number, bytes: number): void {
    for (let rest = bytes; rest > 0; ) {
      // What is left over must still be long enough for a match.
      const length =
        rest > MAX_MATCH && rest < MAX_MATCH + MIN_MATCH
          ? rest - MIN_MATCH
          : Math.min(rest, MAX_MATCH);
      tokens[written++] = distance * 512 + length;
      rest -= length;
    }
  }

  const colourHash = (run: number): number =>
    Math.imul(values[run] as number, 0x9e3779b1) >>> (32 - HASH_BITS);

  /** Notes a run under the hash of its colour and the next, and gives the last run with that hash. */
  function remember(run: number): number {
    const hash =
      Math.imul(
        Math.imul(values[run] as number, 0x9e3779b1) ^ (values[run + 1] as number),
        0x85ebca6b,
      ) >>>
      (32 - HASH_BITS);
    const previous = newest[hash] as number;
    older[run] = previous;
    newest[hash] = run;
    lastOfColour[colourHash(run)] = run;
    return previous;
  }

  function matchingBytes(earlier: number, run: number): number {
    let pixels = 0;
    for (
      let step = 0;
      run + step < count && values[earlier + step] === values[run + step];
      step++
    ) {
      const length = lengths[run + step] as number;
      const shared = Math.min(length, lengths[earlier + step] as number);
      if (shared >= LONG_RUN) return (pixels + 1) * pixelBytes;
      pixels += shared;
      if (shared === 0 || length !== lengths[earlier + step]) break;
    }
    return pixels * pixelBytes;
  }

  for (let run = 0; run < count; ) {
    const [start, value] = [offsets[run] as number, values[run] as number];
    if (lengths[run] === 0) {
      tokens[written++] = value;
      run++;
      continue;
    }
    let [best, distance] = [0, 0];
    // Even a match of one pixel is cheaper than its bytes.
    const sameColour = lastOfColour[colourHash(run)] as number;
    if (start - (offsets[sameColour] as number) <= WINDOW)
      [best, distance] = [matchingBytes(sameColour, run), start - (offsets[sameColour] as number)];
    let earlier = remember(run);
    for (
      let tried = 0;
      tried < CANDIDATES && earlier >= 0 && start - (offsets[earlier] as number) <= WINDOW;
      tried++
    ) {
      const bytes = matchingBytes(earlier, run);
      if (bytes > best) [best, distance] = [bytes, start - (offsets[earlier] as number)];
      earlier = older[earlier] as number;
    }
    if (best > 0) copy(distance, best);
    else
      for (let byte = 0; byte < pixelBytes; byte++) tokens[written++] = (value >> (8 * byte)) & 255;

    const reached = start + Math.max(best, pixelBytes);
    while ((offsets[run + 1] as number) < reached) remember(++run);
    // The rest of the run that it ended in repeats the pixel before.
    copy(pixelBytes, (offsets[++run] as number) - reached);
  }
  return tokens.subarray(0, written);
}
