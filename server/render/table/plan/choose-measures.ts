import type { Aggregate } from '../../spec.ts';
import { medianOf, presentIn, wordsOf } from '../columns/reading.ts';
import type { Profile } from './profile.ts';
import { ADDITIVE, HEADLINE, INTENSIVE } from './vocabulary.ts';

/** A measure this many times smaller than another is a flat line beside it. */
const MAX_SIZE_RATIO = 15;
const MANY_MEASURES = 5;

/** The one that the table is about. None, where events are better counted than added up. */
export function leadOf(measures: Profile[], areEvents: boolean): Profile | undefined {
  const filledOf = ({ column }: Profile): number => presentIn(column.reading.values).length;
  const most = Math.max(...measures.map(filledOf));
  const full = measures.filter((measure) => filledOf(measure) >= most / 2);
  const headline = full.find(({ words }) => measures.length > 2 && HEADLINE.test(words));
  const plain =
    areEvents || measures.length > MANY_MEASURES ? full.find(isPlainlyAnAmount) : undefined;
  if (areEvents && !plain && measures.length > 1) return headline;
  return headline ?? plain ?? full.find((measure) => !isCoarse(measure)) ?? full[0];
}

/** Whole numbers under a name that we do not know may be anybody's codes. */
function isPlainlyAnAmount({ column: { reading }, words }: Profile): boolean {
  return (
    Boolean(reading.unit) ||
    ADDITIVE.test(words) ||
    INTENSIVE.test(words) ||
    !presentIn(reading.values).every(Number.isInteger)
  );
}

/** A few whole numbers over many rows are more often grades or classes than amounts. */
function isCoarse({ column, words, distinct, codes }: Profile): boolean {
  return (
    distinct <= Math.min(12, codes.length / 10) &&
    !ADDITIVE.test(words) &&
    presentIn(column.reading.values).every(Number.isInteger)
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
  if (unit || !present.every(Number.isInteger)) return 'avg';
  // Readings cluster around a level, where amounts reach from next to nothing to very large.
  const sizes = present.map(Math.abs).filter(Boolean).sort();
  const isSpread =
    Number(sizes.at(-1)) > 30 * medianOf(sizes) || Number(sizes[0]) < medianOf(sizes) / 4;
  return present.length < 30 ||
    (isSpread && (present.every((value) => value >= 0) || medianOf(sizes) > 1000))
    ? 'sum'
    : 'avg';
}
