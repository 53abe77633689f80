import { medianOf, presentIn, wordsOf } from '../columns/reading.ts';
import type { Aggregate } from '../intent-words.ts';
import type { Profile } from './profile.ts';
import { ADDITIVE, INTENSIVE, TIME_SPENT } from './vocabulary.ts';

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
  if (!areWhole) return isSpread && present.every(isInCents) ? 'sum' : 'avg';
  const mayBeBalance = usual <= 1000 && present.some((value) => value < 0);
  return present.length < 30 || (isSpread && !mayBeBalance) ? 'sum' : 'avg';
}

const isInCents = (value: number): boolean => Number(value.toFixed(2)) === value;

/** Undefined where neither its name nor its unit tells. */
export function aggregateByName({
  column: { title, name, reading },
}: Profile): Aggregate | undefined {
  const [words, { unit }] = [wordsOf(title ?? name), reading];
  if (unit === '%' || /\/ ?s(ec)?\b|\/op\b/.test(name)) return 'avg';
  const isTotal =
    /^(total|sum|number)\b/.test(words) && !/\b(per|rate|average|median)\b/.test(words);
  if (isTotal || TIME_SPENT.test(words)) return 'sum';
  if (INTENSIVE.test(words)) return 'avg';
  return ADDITIVE.test(words) || /\p{Sc}/u.test(unit ?? name) ? 'sum' : undefined;
}
