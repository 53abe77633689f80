import type { Band } from './runs.ts';

const MODULUS = 65_521;

/** Carries zlib's checksum over the bytes that a band stands for, in closed form for each run. */
export function adler32({ values, lengths, count, pixelBytes }: Band, soFar: number): number {
  const mask = pixelBytes === 3 ? 0xffffff : -1;
  let low = soFar & 0xffff;
  let high = soFar >>> 16;
  for (let run = 0; run < count; run++) {
    const value = (values[run] as number) & mask;
    const repeats = lengths[run] as number;
    if (repeats === 0) {
      // Once a row is often enough to keep both sums exact.
      low = (low + value) % MODULUS;
      high = (high + low) % MODULUS;
      continue;
    }
    const green = (value >> 8) & 255;
    const blue = (value >> 16) & 255;
    const alpha = value >>> 24;
    const sum = (value & 255) + green + blue + alpha;
    const meanLow = low + sum * (repeats + 1) * 0.5;
    high += repeats * (pixelBytes * meanLow - (green + 2 * blue + 3 * alpha));
    low += repeats * sum;
  }
  return (high % MODULUS) * 65_536 + (low % MODULUS);
}
