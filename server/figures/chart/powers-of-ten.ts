/**
 * Node's `Math.pow(10, -4)` is 0.00009999999999999999, where a browser's is exact. Chart.js compares
 * ticks with such powers, and would lose some. This changes the calling thread alone.
 */
export function makePowersOfTenExact(): void {
  const { pow } = Math;
  Math.pow = (base, exponent) =>
    base === 10 && Number.isInteger(exponent) && Math.abs(exponent) < 400
      ? Number(`1e${exponent}`)
      : pow(base, exponent);
}

/** The same for the sandbox, whose own is off for 1e-5. Its `**` cannot be changed. */
export const POWERS_PRELUDE = `(${makePowersOfTenExact})();`;
