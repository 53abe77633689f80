const FILTER = { none: 0, up: 2 };
/** A row's differences from the one above compress worse, so must be this much fewer to be chosen. */
const UP_ADVANTAGE = 0.6;
const ADLER_MODULUS = 65_521;

/** The filtered image as runs of equal pixels. A run of length 0 is a row's filter byte. */
export interface Runs {
  values: Int32Array;
  lengths: Int32Array;
  count: number;
  pixelBytes: 3 | 4;
}

export function toRuns(premultiplied: Int32Array, width: number, height: number): Runs {
  return (
    scan(premultiplied, width, height, 3) ??
    (scan(unmultiply(premultiplied), width, height, 4) as Runs)
  );
}

/** With three bytes to a pixel, it gives up at the first one that is not opaque. */
function scan(
  pixels: Int32Array,
  width: number,
  height: number,
  pixelBytes: 3 | 4,
): Runs | undefined {
  const runs: Runs = {
    values: new Int32Array(1 << 16),
    lengths: new Int32Array(1 << 16),
    count: 0,
    pixelBytes,
  };
  const bytes = Buffer.from(pixels.buffer, pixels.byteOffset, pixels.byteLength);
  const newRow = (): Row => ({
    values: new Int32Array(width + 1),
    lengths: new Int32Array(width + 1),
    count: 0,
  });
  let [row, above] = [newRow(), newRow()];
  const [difference, zeros] = [
    newRow(),
    { values: Int32Array.of(0), lengths: Int32Array.of(width), count: 1 },
  ];

  for (let y = 0, start = 0; y < height; y++, start += width) {
    if (
      y > 0 &&
      bytes.compare(bytes, 4 * (start - width), 4 * start, 4 * start, 4 * (start + width)) === 0
    ) {
      append(runs, FILTER.up, zeros);
      continue;
    }
    [row, above] = [above, row];
    const alphas = readRow(pixels, start, start + width, row);
    if (pixelBytes === 3 && alphas >>> 24 !== 255) return undefined;
    if (y > 0) subtract(row, above, difference, width);
    if (y > 0 && difference.count <= row.count * UP_ADVANTAGE) append(runs, FILTER.up, difference);
    else append(runs, FILTER.none, row);
  }
  return runs;
}

type Row = Omit<Runs, 'pixelBytes'>;

/** Returns the bits that all of its pixels share. */
function readRow(pixels: Int32Array, start: number, end: number, row: Row): number {
  let [count, shared] = [0, -1];
  for (let at = start; at < end; count++) {
    const value = pixels[at] as number;
    const from = at;
    while (++at < end && pixels[at] === value);
    row.values[count] = value;
    row.lengths[count] = at - from;
    shared &= value;
  }
  row.count = count;
  return shared;
}

/** PNG's Up filter, run by run. */
function subtract(row: Row, above: Row, result: Row, width: number): void {
  let [own, other, count] = [0, 0, 0];
  let [ownEnd, otherEnd] = [row.lengths[0] as number, above.lengths[0] as number];
  for (let x = 0; x < width; ) {
    const a = row.values[own] as number;
    const b = above.values[other] as number;
    // All four bytes at once, with no borrow between them.
    const value = ((a | 0x80808080) - (b & 0x7f7f7f7f)) ^ ((a ^ ~b) & 0x80808080);
    const end = Math.min(ownEnd, otherEnd);
    if (count > 0 && result.values[count - 1] === value) {
      (result.lengths[count - 1] as number) += end - x;
    } else {
      result.values[count] = value;
      result.lengths[count++] = end - x;
    }
    x = end;
    if (x === ownEnd) ownEnd += row.lengths[++own] as number;
    if (x === otherEnd) otherEnd += above.lengths[++other] as number;
  }
  result.count = count;
}

function append(runs: Runs, filter: number, { values, lengths, count }: Row): void {
  for (const key of runs.count + count + 2 > runs.values.length
    ? (['values', 'lengths'] as const)
    : []) {
    const larger = new Int32Array(2 * (runs.count + count + 2));
    larger.set(runs[key]);
    runs[key] = larger;
  }
  runs.values[runs.count++] = filter;
  runs.values.set(values.subarray(0, count), runs.count);
  runs.lengths.set(lengths.subarray(0, count), runs.count);
  runs.count += count;
}

function unmultiply(pixels: Int32Array): Int32Array {
  return pixels.map((pixel) => {
    const alpha = pixel >>> 24;
    if (alpha === 0 || alpha === 255) return alpha && pixel;
    const channel = (shift: number): number =>
      Math.min(255, Math.round((((pixel >> shift) & 255) * 255) / alpha)) << shift;
    return channel(0) | channel(8) | channel(16) | (alpha << 24);
  });
}

/** zlib's checksum of the bytes that the runs stand for, in closed form for each run. */
export function adler32({ values, lengths, count, pixelBytes }: Runs): number {
  let [low, high] = [1, 0];
  for (let run = 0; run < count; run++) {
    const size = lengths[run] === 0 ? 1 : pixelBytes;
    const repeats = lengths[run] || 1;
    let sum = 0;
    let weighted = 0;
    for (let byte = 0; byte < size; byte++) {
      sum += ((values[run] as number) >> (8 * byte)) & 255;
      weighted += sum;
    }
    high += repeats * (size * low + weighted) + (size * sum * repeats * (repeats - 1)) / 2;
    low += repeats * sum;
    // Once a row is often enough to keep both sums exact.
    if (size === 1) [low, high] = [low % ADLER_MODULUS, high % ADLER_MODULUS];
  }
  return (high % ADLER_MODULUS) * 65_536 + (low % ADLER_MODULUS);
}
