import type { Aggregate } from '../../spec.ts';
import { medianOf, presentIn, wordsOf } from '../columns/reading.ts';
import type { Profile } from './profile.ts';
import {
  ADDITIVE,
  HEADLINE,
  INTENSIVE,
  SPREAD,
  TEMPERATURE,
  TIME_SPENT,
  UNIT,
} from './vocabulary.ts';

/** A measure this many times smaller than another is a flat line beside it. */
const MAX_SIZE_RATIO = 15;
/** Up to this many measures were put side by side on purpose. An export has all that there are. */
const FEW_MEASURES = 4;
const QUANTITY = new RegExp(`${ADDITIVE.source}|${INTENSIVE.source}`, 'gu');

const valuesOf = ({ column }: Profile): Float64Array => presentIn(column.reading.values);

/** The one that the table is about. None, where events are better counted than added up. */
export function leadOf(measures: Profile[], areEvents: boolean): Profile | undefined {
  const telling = new Map(
    measures.map((measure) => [measure, valuesOf(measure).filter(Boolean).length]),
  );
  const having = (share: number): Profile[] =>
    measures.filter(
      (measure) => Number(telling.get(measure)) >= share * Math.max(...telling.values()),
    );
  const full = having(1 / 2);
  const isExport = measures.length > FEW_MEASURES;
  const headline = having(1 / 5).find(
    ({ words }) => HEADLINE.test(words) || (areEvents && TIME_SPENT.test(words)),
  );
  if (headline && (areEvents || measures.length > 2)) return headline;
  if (areEvents) {
    const dense = full.filter(
      (measure) => Number(telling.get(measure)) >= measure.codes.length / 2,
    );
    const amount = dense.find(
      ({ words, column }) => ADDITIVE.test(words) || /\p{Sc}/u.test(column.reading.unit ?? ''),
    );
    return (
      amount ??
      (isExport
        ? undefined
        : (dense.find(isPlainlyAnAmount) ?? (measures.length === 1 ? dense[0] : undefined)))
    );
  }
  // Of abbreviations, only the usual ones tell a reader anything.
  const areCodes = full.every(({ column }) => /^[A-Z\d_]{1,6}$/.test(column.name));
  const isKnownAmongCodes = (measure: Profile): boolean => areCodes && Boolean(subjectOf(measure));
  return (
    (isExport ? (full.find(isKnownAmongCodes) ?? full.find(isPlainlyAnAmount)) : undefined) ??
    full.find((measure) => !isCoarse(measure)) ??
    full[0]
  );
}

/** Whole numbers under a name that we do not know may be anybody's codes. */
function isPlainlyAnAmount(measure: Profile): boolean {
  return (
    Boolean(measure.column.reading.unit || subjectOf(measure)) ||
    UNIT.test(measure.words) ||
    !valuesOf(measure).every(Number.isInteger)
  );
}

/** A few whole numbers over many rows are more often grades or classes than amounts. */
function isCoarse(measure: Profile): boolean {
  const { words, distinct, codes } = measure;
  return (
    distinct <= Math.min(12, codes.length / 10) &&
    !ADDITIVE.test(words) &&
    valuesOf(measure).every(Number.isInteger)
  );
}

/** The word for what it measures: "clicks" in "July clicks", and "rate" in "Click rate". */
function subjectOf({ words }: Profile): string | undefined {
  if (TEMPERATURE.test(words)) return 'temperature';
  return words
    .match(QUANTITY)
    ?.findLast((word) => !/^(total|sum|number|num|n|avg|average|mean|median)$/.test(word));
}

/** Those that can share the lead's axis, the lead among them. `areParts` if a total adds them up. */
export function kinOf(
  lead: Profile,
  measures: Profile[],
  { areParts, areEvents }: { areParts: boolean; areEvents: boolean },
): Profile[] {
  const unitOf = ({ column }: Profile): string | undefined =>
    column.reading.unit ?? column.name.match(/[([](.{1,12})[)\]]$/)?.[1];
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
    (unitOf(lead) || alike.filter(isOfItsSize).length >= 0.7 * alike.length);
  if (areCases && alike.length > FEW_MEASURES) return alike;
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
  return ofItsUnit.filter(
    (other) => other === lead || ((isNeighbour(other) || isSibling(other)) && isOfItsSize(other)),
  );
}

/** Amounts add up. Rates, prices and temperatures do not. */
export function aggregateFor(measure: Profile): Aggregate {
  const { title, name, reading } = measure.column;
  const [words, { unit }] = [wordsOf(title ?? name), reading];
  if (unit === '%' || /\/ ?s(ec)?\b|\/op\b/.test(name)) return 'avg';
  if (
    TIME_SPENT.test(words) ||
    (/^(total|sum|number)\b/.test(words) && !/\b(per|rate|average|median)\b/.test(words))
  )
    return 'sum';
  if (INTENSIVE.test(words)) return 'avg';
  if (ADDITIVE.test(words) || /\p{Sc}/u.test(unit ?? name)) return 'sum';
  const present = valuesOf(measure);
  if (unit || !present.every(Number.isInteger)) return 'avg';
  // Readings cluster around a level, where amounts reach from next to nothing to very large.
  const sizes = present.map(Math.abs).filter(Boolean).sort();
  const usual = medianOf(sizes);
  const isSpread = Number(sizes.at(-1)) > 30 * usual || Number(sizes[0]) < usual / 4;
  return present.length < 30 || (isSpread && (usual > 1000 || present.every((value) => value >= 0)))
    ? 'sum'
    : 'avg';
}
