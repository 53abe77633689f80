import { z } from 'zod';

export const MM_PER_INCH = 25.4;
export const PIXELS_PER_INCH = 96;

const MM_PER_UNIT: Record<string, number> = {
  mm: 1,
  cm: 10,
  in: MM_PER_INCH,
  pt: MM_PER_INCH / 72,
  mil: MM_PER_INCH / 1000,
};
const ADVICE = 'must be a length with its unit, such as "25mm", "2.5cm", "1in", "72pt" or "13mil"';

export function millimetresOf(length: string): number {
  const [, amount, unit = ''] = length.toLowerCase().match(/^(\d*\.?\d+) ?([a-z]+)$/) ?? [];
  return Number(amount) * Number(MM_PER_UNIT[unit]);
}

/** A length on paper. It stays text, so that a style that was read can be read again. */
export function lengthBetween(least: string, most: string): z.ZodType<string> {
  return z
    .string(ADVICE)
    .max(20, { error: ADVICE, abort: true })
    .refine((given) => !Number.isNaN(millimetresOf(given)), { error: ADVICE, abort: true })
    .refine(
      (given) =>
        millimetresOf(given) >= millimetresOf(least) && millimetresOf(given) <= millimetresOf(most),
      `must be from ${least} to ${most}`,
    );
}
