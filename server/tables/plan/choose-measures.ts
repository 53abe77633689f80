import { presentIn } from '../columns/reading.ts';
import { SAMPLE_ROWS } from '../formats/sheet.ts';
import type { Profile } from './profile.ts';
import {
  ADDITIVE,
  EFFORT,
  HEADLINE,
  INTENSIVE,
  MINOR,
  SPREAD,
  TEMPERATURE,
  TIME_SPENT,
  UNIT,
} from './vocabulary.ts';

/** A measure this many times smaller than another is a flat line beside it. */
const MAX_SIZE_RATIO = 15;
/** Up to this many measures were put side by side on purpose. An export has all that there are. */
const FEW_MEASURES = 4;
const MAX_SIBLINGS = 8;
const MAX_FAMILY = 12;
const QUANTITY = new RegExp(`${ADDITIVE.source}|${INTENSIVE.source}`, 'gu');

const valuesOf = ({ column }: Profile): Float64Array => presentIn(column.reading.values);

/** The one that the table is about. None, where events are better counted than added up. */
export function leadOf(measures: Profile[], areEvents: boolean): Profile | undefined {
  const telling = measures.map((measure) => valuesOf(measure).filter(Boolean).length);
  const most = areEvents ? Number(measures[0]?.codes.length) : Math.max(...telling);
  const [best] = measures
    .map((measure, at) => {
      const claim = claimOf(measure, measures, areEvents);
      const doubt = doubtOf(measure, Number(telling[at]) / most);
      // Exports begin with what matters most.
      return { measure, merit: claim - doubt, rank: claim - doubt - Math.log2(1 + at) / 3 };
    })
    .sort((a, b) => b.rank - a.rank);
  const least = measures.length > FEW_MEASURES ? 2 : measures.length > 1 ? 0.5 : 0;
  return areEvents && best && best.merit < least ? undefined : best?.measure;
}

/** How plainly its name and its numbers say that it is worth a chart. */
function claimOf(measure: Profile, all: Profile[], areEvents: boolean): number {
  const { words, column } = measure;
  const { unit = '' } = column.reading;
  // A benchmark gives the spread of its mean.
  if (/^mean\b/.test(words) && all.some((each) => SPREAD.test(each.words))) return 5.5;
  if (HEADLINE.test(words) && (areEvents || all.length > 2)) return 4.5;
  if (areEvents && (EFFORT.test(words) || TIME_SPENT.test(words))) return 4.5;
  if (areEvents && (ADDITIVE.test(words) || /\p{Sc}/u.test(unit))) return 3;
  if (!areEvents && all.length <= FEW_MEASURES) return 0;
  // Of abbreviations, only the usual ones tell a reader anything.
  const areCodes = all.every((each) => /^[A-Z\d_]{1,6}$/.test(each.column.name));
  if (unit || words.match(QUANTITY) || UNIT.test(words)) return areCodes ? 1.9 : 1.3;
  // Whole numbers under a name that we do not know may be anybody's codes.
  return valuesOf(measure).every(Number.isInteger) ? 0 : 0.8;
}

/** `share` is that of the rows in which it is neither empty nor zero. */
function doubtOf(measure: Profile, share: number): number {
  const isAside = MINOR.test(measure.words) || SPREAD.test(measure.words);
  const isFlat = measure.distinct === 1 && measure.codes.length > 1;
  if (isFlat || share < 1 / 5) return 7;
  const emptiness = share < 1 / 2 ? 2 : 0;
  return emptiness + (isAside ? 2 : 0) + (isCoarse(measure) ? 1.5 : 0);
}

/** A few values over many rows are more often grades or settings than amounts. */
function isCoarse(measure: Profile): boolean {
  const { words, distinct, codes } = measure;
  return (
    distinct <= Math.min(12, codes.length / 10) && !ADDITIVE.test(words) && !TIME_SPENT.test(words)
  );
}

/** The word for what it measures: "clicks" in "July clicks", and "rate" in "Click rate". */
function subjectOf({ words }: Profile): string | undefined {
  if (TEMPERATURE.test(words)) return 'temperature';
  return words
    .match(QUANTITY)
    ?.findLast(
      (word) => !/^(total|sum|number|num|n|avg|average|mean|median|%|pct|percent)$/.test(word),
    );
}

/** Those that can share the lead's axis, the lead among them. `areParts` if a total adds them up. */
export function kinOf(
  lead: Profile,
  measures: Profile[],
  { areParts, areEvents }: { areParts: boolean; areEvents: boolean },
): Profile[] {
  const unitOf = ({ column, words }: Profile): string | undefined =>
    column.reading.unit ?? column.name.match(/[([](.{1,12})[)\]]$/)?.[1] ?? words.match(UNIT)?.[0];
  const sizeOf = (measure: Profile): number =>
    valuesOf(measure).reduce((max, value) => Math.max(max, Math.abs(value)), 0);
  const size = sizeOf(lead);
  const isOfItsSize = (other: Profile): boolean =>
    Math.max(size / sizeOf(other), sizeOf(other) / size) <= MAX_SIZE_RATIO;
  const ofItsUnit = measures.filter(
    (other) => other === lead || (unitOf(other) === unitOf(lead) && !SPREAD.test(other.words)),
  );
  if (areParts) return ofItsUnit;
  if ((areEvents || measures.length > FEW_MEASURES) && HEADLINE.test(lead.words)) return [lead];

  const alike = ofItsUnit.filter((other) => subjectOf(other) === subjectOf(lead));
  // Columns for countries, products or probes have no word in common, and are most of the table.
  const areCases =
    !subjectOf(lead) &&
    alike.length >= (unitOf(lead) ? 0.7 : 0.9) * measures.length &&
    (unitOf(lead) ||
      alike.filter(({ words }) => /^\d/.test(words)).length >= 0.7 * alike.length ||
      alike.filter(isOfItsSize).length >= 0.7 * alike.length);
  if (areCases && alike.length > FEW_MEASURES) return unitOf(lead) ? ofItsUnit : alike;
  // To leave out one of "age 0-17", "age 18-29" and so on would go unnoticed.
  const family = alike.filter(({ words }) => words.split(' ')[0] === lead.words.split(' ')[0]);
  if (
    family.length > FEW_MEASURES &&
    family.length <= MAX_FAMILY &&
    family.length >= 0.9 * measures.length
  )
    return family;
  const isNeighbour = (other: Profile): boolean =>
    measures.length <= FEW_MEASURES &&
    [lead, other].every(({ words }) => !INTENSIVE.test(words) || unitOf(lead));
  const isSibling = (other: Profile): boolean =>
    alike.includes(other) &&
    Boolean(
      subjectOf(lead) ??
        lead.words
          .split(' ')
          .some((word) => word.length > 2 && other.words.split(' ').includes(word)),
    );
  const kin = ofItsUnit.filter(
    (other) => other === lead || ((isNeighbour(other) || isSibling(other)) && isOfItsSize(other)),
  );
  return kin.length > MAX_SIBLINGS ? [lead] : kin;
}

/** Such as a cost beside the same cost in dollars. One line would hide the other. */
export function withoutCopies(measures: Profile[]): Profile[] {
  const isCopy = ({ words, column: { cells } }: Profile, other: Profile): boolean =>
    cells.length > FEW_MEASURES &&
    (words.startsWith(other.words) || other.words.startsWith(words)) &&
    cells.every((cell, row) => cell === other.column.cells[row]);
  return measures.filter(
    (measure, at) => !measures.slice(0, at).some((other) => isCopy(measure, other)),
  );
}

/** Whether each row's values make 100% together. */
export function areShares(measures: Profile[]): boolean {
  const sumOf = (row: number): number =>
    measures.reduce((sum, { column }) => sum + (column.reading.values[row] || 0), 0);
  const sums = Array.from(measures[0]?.codes.slice(0, SAMPLE_ROWS) ?? [], (_, row) => sumOf(row));
  return (
    sums.length > 2 &&
    [1, 100].some((whole) => sums.every((sum) => Math.abs(sum / whole - 1) < 0.02))
  );
}

/** The hours and the minutes of one duration, neither of which says anything alone. */
export function withoutParts(measures: Profile[]): Profile[] {
  const names = new Set(measures.map(({ words }) => words));
  const isPart = ({ words }: Profile): boolean =>
    /(hours|minutes)$/.test(words) &&
    ['hours', 'minutes'].every((part) => names.has(words.replace(/(hours|minutes)$/, part)));
  return measures.every(isPart) ? measures : measures.filter((measure) => !isPart(measure));
}
