// Judges whether a number is the total of others, or agrees with their sum by chance.

/** Below this many of its smallest steps, a total must be exact. Above, its parts may be rounded. */
const ROUNDED_FROM = 200;
const STEP_SAMPLE = 1000;

/** A column of numbers, for adding up. A gap counts as nothing. */
export interface Addends {
  values: Float64Array;
  /** The largest that all of them are a multiple of. */
  step: number;
}

export function addendsOf(given: Float64Array): Addends {
  const values = given.map((value) => value || 0);
  const divisor = (a: number, b: number): number => (b ? divisor(b, a % b) : a);
  const millionths = values.slice(0, STEP_SAMPLE).map((value) => Math.round(Math.abs(value) * 1e6));
  return { values, step: (millionths.reduce(divisor, 0) || 1) / 1e6 };
}

/**
 * In how many digits a total agrees with the sum of `count` parts, or 0 if it does not. Round
 * numbers agree in few: 10 + 20 = 30 is often chance, and 127 + 245 = 372 is not.
 */
export function agreement(total: number, sum: number, count: number, step: number): number {
  const [size, error] = [Math.abs(total), Math.abs(total - sum)];
  const slack = size >= ROUNDED_FROM * step ? Math.min(step, 1) * Math.sqrt(count) : 0;
  if (size === 0 || error > slack + size * 1e-9) return 0;
  return Math.max(0.01, Math.log10(size / Math.max(step, 2 * error)));
}

/** The digits of all columns together, and 0 unless enough of those with a number agree. */
export function evidenceOf(digits: (number | undefined)[], leastShare: number): number {
  const present = digits.filter((each) => each !== undefined);
  const agreeing = present.filter((each) => each > 0);
  return agreeing.length >= present.length * leastShare
    ? agreeing.reduce((sum, each) => sum + each, 0)
    : 0;
}

/** Before each row, the sum of those above it that count. */
export function runningSums(values: Float64Array, counts: (row: number) => boolean): Float64Array {
  const sums = new Float64Array(values.length + 1);
  for (let row = 0; row < values.length; row++)
    sums[row + 1] = Number(sums[row]) + (counts(row) ? Number(values[row]) : 0);
  return sums;
}
