import { medianOf, presentIn, stepsBetween, wordsOf } from '../columns/reading.ts';
import type { Aggregate } from '../intent-words.ts';
import type { Profile } from './profile.ts';
import { ADDITIVE, ENERGY, INTENSIVE, METERED, TIME_SPENT } from './vocabulary.ts';

const GAUGES = 4;

/** Amounts add up. Rates, prices and temperatures do not. */
export function aggregateFor(measure: Profile, areEvents: boolean): Aggregate {
  const named = aggregateByName(measure);
  if (named) return named;
  const { values, unit } = measure.column.reading;
  const present = presentIn(values);
  const areWhole = present.every(Number.isInteger);
  if (areEvents && /^(h|hrs?|hours?|mins?|minutes)$/.test(unit ?? '')) return 'sum';
  if (unit || !(areWhole || areEvents)) return 'avg';
  // Readings cluster around a level, where amounts reach from next to nothing to very large.
  const sizes = present.map(Math.abs).filter(Boolean).sort();
  const usual = medianOf(sizes);
  const isSpread = Number(sizes.at(-1)) > 30 * usual || Number(sizes[0]) < usual / 4;
  if (!areWhole) return isSpread && present.every(isInCents) && !persists(present) ? 'sum' : 'avg';
  const mayBeBalance = usual <= 1000 && present.some((value) => value < 0);
  return present.length < 30 || (isSpread && !mayBeBalance) ? 'sum' : 'avg';
}

const isInCents = (value: number): boolean => Number(value.toFixed(2)) === value;

/** A level is much as it just was, though a few gauges may take turns. An amount is new each time. */
function persists(values: Float64Array): boolean {
  const lasting = values.filter((value, at) =>
    values
      .subarray(Math.max(0, at - GAUGES), at)
      .some((earlier) => Math.abs(value - earlier) <= Math.abs(value) / 50),
  );
  return lasting.length > 0.9 * values.length;
}

/** Energy for each interval, which goes up and down. A meter's own reading only rises, until it is reset. */
export function isMetered({ words, column: { reading } }: Profile): boolean {
  if (!METERED.test(words) || !ENERGY.test(`${words} ${reading.unit ?? ''}`.toLowerCase()))
    return false;
  const steps = stepsBetween(presentIn(reading.values)).filter(Boolean);
  const rising = steps.filter((step) => step > 0).length / steps.length;
  return rising > 1 / 3 && rising < 2 / 3;
}

/** Undefined where neither its name nor its unit tells. */
export function aggregateByName(measure: Profile): Aggregate | undefined {
  const { title, name, reading } = measure.column;
  const [words, { unit }] = [wordsOf(title ?? name), reading];
  if (unit === '%' || /\/ ?s(ec)?\b|\/op\b/.test(name)) return 'avg';
  const isTotal =
    /^(total|sum|number)\b/.test(words) && !/\b(per|rate|average|median)\b/.test(words);
  if (isTotal || TIME_SPENT.test(words) || isMetered(measure)) return 'sum';
  if (INTENSIVE.test(words)) return 'avg';
  return ADDITIVE.test(words) || /\p{Sc}/u.test(unit ?? name) ? 'sum' : undefined;
}
