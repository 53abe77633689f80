const FILTER = { none: 0, up: 2 };
/** A row's differences from the one above compress worse, so must be this much fewer to be chosen. */
const UP_ADVANTAGE = 0.6;
/** A band ends with the row that takes it past so many runs. That bounds the encoder's memory. */
const BAND_RUNS = 1 << 17;

/** Runs of equal pixels. In a band, a run of length 0 is a row's filter byte. */
export interface Runs {
  values: Int32Array;
  lengths: Int32Array;
  count: number;
}

export interface Band extends Runs {
  pixelBytes: 3 | 4;
  isLast: boolean;
}

/** Premultiplied RGBA. */
export interface Bitmap {
  pixels: Int32Array;
  width: number;
  height: number;
}

/** Like the encoder's other large arrays, it outlives a picture: fresh ones bring on full collections. */
let kept = newRuns(0);

function newRuns(size: number): Runs {
  return { values: new Int32Array(size), lengths: new Int32Array(size), count: 0 };
}

/**
 * The filtered rows, in bands that each overwrite the one before.
 * With three bytes to a pixel, it stops short at the first one that is not opaque.
 */
export function* bandsOf({ pixels, width, height }: Bitmap, pixelBytes: 3 | 4): Generator<Band> {
  if (kept.values.length < BAND_RUNS + width + 4) kept = newRuns(BAND_RUNS + width + 4);
  const band: Band = { ...kept, pixelBytes, isLast: false };
  const bytes = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  let [row, above] = [newRuns(width + 1), newRuns(width + 1)];

  for (let y = 0, start = 0; y < height; y++, start += width) {
    if (band.count >= BAND_RUNS) {
      yield closed(band);
      band.count = 0;
    }
    if (
      y > 0 &&
      bytes.compare(bytes, 4 * (start - width), 4 * start, 4 * start, 4 * (start + width)) === 0
    ) {
      push(band, FILTER.up, 0);
      push(band, 0, width);
      continue;
    }
    [row, above] = [above, row];
    if (readRow(pixels, start, start + width, row) >>> 24 !== 255) {
      if (pixelBytes === 3) return;
      unmultiply(row);
    }
    if (y === 0 || !appendDifference(band, row, above, width)) append(band, row);
  }
  band.isLast = true;
  yield closed(band);
}

/** A mark after the last run stops a match there, and keeps an earlier picture out of the hashes. */
function closed(band: Band): Band {
  push(band, 0, 0);
  band.count--;
  return band;
}

function push(band: Band, value: number, length: number): void {
  band.values[band.count] = value;
  band.lengths[band.count++] = length;
}

/** Returns the bits that all of its pixels share. */
function readRow(pixels: Int32Array, start: number, end: number, row: Runs): number {
  const { values, lengths } = row;
  let count = 0;
  let shared = -1;
  for (let at = start; at < end; count++) {
    const value = pixels[at] as number;
    const from = at;
    while (++at < end && pixels[at] === value) {
      // Most pixels lie in long runs, where four can be tested with one branch.
      while (
        at + 4 < end &&
        (((pixels[at + 1] as number) ^ value) |
          ((pixels[at + 2] as number) ^ value) |
          ((pixels[at + 3] as number) ^ value) |
          ((pixels[at + 4] as number) ^ value)) ===
          0
      )
        at += 4;
    }
    values[count] = value;
    lengths[count] = at - from;
    shared &= value;
  }
  row.count = count;
  return shared;
}

function append(band: Band, { values, lengths, count }: Runs): void {
  push(band, FILTER.none, 0);
  band.values.set(values.subarray(0, count), band.count);
  band.lengths.set(lengths.subarray(0, count), band.count);
  band.count += count;
}

/** PNG's Up filter, run by run. It gives up, and adds nothing, once the plain row is sure to win. */
function appendDifference(band: Band, row: Runs, above: Runs, width: number): boolean {
  const { values, lengths } = band;
  const first = band.count + 1;
  const limit = first + Math.floor(row.count * UP_ADVANTAGE);
  let count = first;
  let own = 0;
  let other = 0;
  let ownEnd = row.lengths[0] as number;
  let otherEnd = above.lengths[0] as number;
  for (let x = 0; x < width; ) {
    const a = row.values[own] as number;
    const b = above.values[other] as number;
    // All four bytes at once, with no borrow between them.
    const value = ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
    const end = Math.min(ownEnd, otherEnd);
    if (count > first && values[count - 1] === value) {
      (lengths[count - 1] as number) += end - x;
    } else {
      if (count === limit) return false;
      values[count] = value;
      lengths[count++] = end - x;
    }
    x = end;
    if (x === ownEnd) ownEnd += row.lengths[++own] as number;
    if (x === otherEnd) otherEnd += above.lengths[++other] as number;
  }
  push(band, FILTER.up, 0);
  band.count = count;
  return true;
}

function unmultiply({ values, count }: Runs): void {
  for (let run = 0; run < count; run++) {
    const pixel = values[run] as number;
    const alpha = pixel >>> 24;
    if (alpha === 255) continue;
    let plain = alpha << 24;
    for (let shift = 0; alpha > 0 && shift < 24; shift += 8)
      plain |= Math.min(255, Math.round((((pixel >> shift) & 255) * 255) / alpha)) << shift;
    values[run] = plain;
  }
}
