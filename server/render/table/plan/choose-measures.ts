import type { Aggregate } from '../../spec.ts';
import { medianOf, presentIn, wordsOf } from '../columns/reading.ts';
import type { Profile } from './profile.ts';
import { ADDITIVE, HEADLINE, INTENSIVE } from './vocabulary.ts';

/** A measure this many times smaller than another is a flat line beside it. */
const MAX_SIZE_RATIO = 15;

/** The one that the table is about: by its name, or the first that is mostly there. */
export function leadOf(measures: Profile[]): Profile | undefined {
  const filledOf = ({ column }: Profile): number => presentIn(column.reading.values).length;
  const most = Math.max(...measures.map(filledOf));
  const full = measures.filter((measure) => filledOf(measure) >= most / 2);
  return (
    (measures.length > 2 ? full.find(({ words }) => HEADLINE.test(words)) : undefined) ?? full[0]
  );
}

/** Those that can share the lead's axis, the lead among them: of one unit, one nature and a like size. */
export function kinOf(lead: Profile, measures: Profile[]): Profile[] {
  const unitOf = ({ column }: Profile): string | undefined =>
    column.reading.unit ?? column.name.match(/[([](.{1,12})[)\]]$/)?.[1];
  const natureOf = ({ words }: Profile): string[] => words.match(new RegExp(INTENSIVE, 'gu')) ?? [];
  const sizeOf = ({ column }: Profile): number =>
    presentIn(column.reading.values).reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  const sharesNature = (other: Profile): boolean => {
    const [own, its] = [natureOf(lead), natureOf(other)];
    return (
      own.length + its.length === 0 ||
      own.some((word) => its.includes(word)) ||
      (unitOf(lead) !== undefined && own.length * its.length === 0)
    );
  };
  const size = sizeOf(lead);
  return measures.filter(
    (other) =>
      other === lead ||
      (unitOf(other) === unitOf(lead) &&
        sharesNature(other) &&
        Math.max(size / sizeOf(other), sizeOf(other) / size) <= MAX_SIZE_RATIO),
  );
}

/** Amounts add up. Rates, prices and temperatures do not. */
export function aggregateFor({ column }: Profile): Aggregate {
  const words = wordsOf(column.title ?? column.name);
  const { unit, values } = column.reading;
  if (/^(total|sum|number)\b/.test(words) && !/\b(per|rate)\b/.test(words) && unit !== '%')
    return 'sum';
  if (unit === '%' || INTENSIVE.test(words)) return 'avg';
  if (ADDITIVE.test(words) || /\p{Sc}/u.test(unit ?? '')) return 'sum';
  const present = presentIn(values);
  // Readings cluster around a level, where counts start from nothing.
  const isCount = !unit && present.every((value) => Number.isInteger(value) && value >= 0);
  const lowest = present.reduce((min, value) => Math.min(min, value), Number.POSITIVE_INFINITY);
  return isCount && (present.length < 30 || lowest < medianOf(present) / 4) ? 'sum' : 'avg';
}
