// Guesses what a column is for, from its name and its values.
import type { Column } from '../columns/column.ts';
import { YEAR_NAME } from '../columns/joined-dates.ts';
import { isYear, periodRanks } from '../columns/periods.ts';
import { isEvenlySpaced, isMonotonic, presentIn, stepsBetween } from '../columns/reading.ts';
import {
  ADDITIVE,
  CALENDAR,
  CODE,
  FREE_TEXT,
  IDENTIFIER,
  INTENSIVE,
  MILESTONE,
  NAME,
  NUMBERING,
  STEP,
  TIME_OF_DAY,
  VALUE,
} from './vocabulary.ts';

const LONG_TEXT = 45;
/** Two or three values over this many rows are flags or classes. */
const MANY_ROWS = 30;
const MAX_PERIOD_LABELS = 5000;

/**
 * `time` is anything that runs on: dates, years, months or steps. A `name` tells each row from the
 * others, and a `category` groups them. An `identifier` does so too, but means nothing to a reader.
 */
export type Role = 'measure' | 'time' | 'category' | 'name' | 'identifier' | 'constant' | 'unfit';

export interface Facts {
  column: Column;
  words: string;
  /** A number for each row that stands for its value, from 0. */
  codes: Uint32Array;
  distinct: number;
  /** The share of the rows that its commonest value has. */
  commonest: number;
}

export function roleOf(facts: Facts, isFirst: boolean): Role {
  const judge = { number: roleOfNumbers, time: roleOfTimes, text: roleOfTexts }[facts.column.kind];
  return judge(facts, isFirst);
}

function roleOfTimes({ column, distinct, codes }: Facts): Role {
  if (presentIn(column.reading.values).length < codes.length / 2) return 'unfit';
  return distinct > 1 || codes.length === 1 ? 'time' : 'constant';
}

function roleOfNumbers(facts: Facts, isFirst: boolean): Role {
  const { column, words, distinct, codes, commonest } = facts;
  const values = presentIn(column.reading.values);
  const [rows, areWhole] = [codes.length, values.every(Number.isInteger)];
  const isUnique = distinct === rows;
  if (runsLikeTime(facts, values, isFirst)) return distinct > 1 || rows === 1 ? 'time' : 'constant';
  if (isClock(column) && TIME_OF_DAY.test(words) && showsTimesOfDay(column)) return 'unfit';
  if (IDENTIFIER.test(words) && !countsLines(words, values, isFirst))
    return isFirst && CODE.test(words) ? 'name' : 'identifier';
  if (areWhole && numbersRows(facts, values, isFirst)) return 'identifier';
  if (CODE.test(words) && (isFirst || (areWhole && distinct <= Math.min(12, rows / 3))))
    return isUnique ? 'name' : 'category';
  if (isFirst && column.misfits.length > 0 && isUnique) return 'name';
  if (values.length > 3 && values.every((value) => value === values[0])) return 'constant';
  // Only a design gives each value the same number of rows.
  const isDesigned = rows >= 4 * distinct && commonest * distinct < 1.001;
  const mayBeClasses =
    areWhole && rows >= MANY_ROWS && !column.reading.unit && !ADDITIVE.test(words);
  if (mayBeClasses && (distinct <= 3 || isDesigned)) return 'category';
  if (areWhole && refersToOthers(words, values)) return 'identifier';
  if (areWhole && CALENDAR.test(words)) return 'unfit';
  if (MILESTONE.test(words) && values.every(isYear)) return 'unfit';
  return values.length < rows / 20 ? 'unfit' : 'measure';
}

const isClock = ({ cells }: Column): boolean => String(cells[0]).includes(':');

/** Years, steps, or the clock that a table begins with. */
function runsLikeTime({ column, words }: Facts, values: Float64Array, isFirst: boolean): boolean {
  const areWhole = values.every(Number.isInteger);
  const isYearly =
    values.every((value) => isYear(Math.floor(value))) &&
    (YEAR_NAME.test(words) || /\bdate\b/.test(words) || (isFirst && areWhole));
  if (isYearly || (areWhole && /^(year|ann[eé]e|jahr|año)$/.test(words))) return true;
  if (isClock(column))
    return isFirst && (STEP.test(words) || column.reading.unit === 'h' || isMonotonic(values));
  return STEP.test(words) && (isFirst || areWhole);
}

function numbersRows(
  { words, distinct, codes }: Facts,
  values: Float64Array,
  isFirst: boolean,
): boolean {
  const isUnique = distinct === codes.length;
  const counts =
    isUnique && isEvenlySpaced(values) && Math.abs(Number(values[1]) - Number(values[0])) === 1;
  return NUMBERING.test(words)
    ? (isUnique && isFirst) || counts || countsUp(values)
    : counts && words === 'column 1';
}

/** Though it may start again, or stay for the lines of one order. */
function countsUp(values: Float64Array): boolean {
  const steps = stepsBetween(values);
  return (
    steps.length > MANY_ROWS &&
    steps.filter((step) => step === 0 || step === 1).length > 0.9 * steps.length
  );
}

/** Codes are about as long as each other, and amounts of source code are not. */
function countsLines(words: string, values: Float64Array, isFirst: boolean): boolean {
  return (
    /^(lines of )?code$/.test(words) &&
    !isFirst &&
    new Set(values.map((value) => `${value}`.length)).size > 1
  );
}

/** Hours and minutes were read as minutes and seconds, unless their name said otherwise. */
function showsTimesOfDay({ reading: { unit, values }, cells }: Column): boolean {
  const areShort = /^\d\d:\d\d$/.test(String(cells[0]));
  return presentIn(values).every((value) =>
    unit === 'h' ? value <= 24 : areShort && value < 24 * 60,
  );
}

/** Long numbers in a narrow band that come again and again, as those of parent tickets do. */
function refersToOthers(words: string, values: Float64Array): boolean {
  const sorted = values.toSorted();
  const [low, high] = [Number(sorted[0]), Number(sorted.at(-1))];
  const isNamed = ADDITIVE.test(words) || INTENSIVE.test(words) || VALUE.test(words);
  return !isNamed && low >= 10_000 && high < 1.05 * low && new Set(values).size < values.length / 2;
}

function roleOfTexts({ column: { texts }, words, distinct }: Facts, isFirst: boolean): Role {
  const filled = texts.filter(Boolean);
  const sample = filled.slice(0, MANY_ROWS);
  const areMostly = (is: (text: string) => boolean): boolean =>
    sample.filter(is).length > 0.7 * sample.length;
  if (areMostly((text) => /^(\[.*\]|\{.*\})$/s.test(text) && text.includes(',') && !isFirst))
    return 'unfit';
  if (!isFirst && areMostly((text) => /^https?:/.test(text))) return 'unfit';
  if (filled.length <= texts.length / 2 && !(isFirst && filled.length > 0)) return 'unfit';
  if (distinct === 1 && texts.length > 1) return 'constant';
  const labels = distinct <= MAX_PERIOD_LABELS ? [...new Set(filled)] : [];
  if (labels.length > 1 && periodRanks(labels)) return 'time';
  if (isFirst && distinct === texts.length && /^(url|link)$/.test(words)) return 'name';
  const length = filled.reduce((sum, text) => sum + text.length, 0) / filled.length;
  if (FREE_TEXT.test(words) || (length > LONG_TEXT && !isFirst && !NAME.test(words)))
    return 'identifier';
  if (areMostly((text) => isToken(text) || /^#\d{3,}$/.test(text))) return 'identifier';
  if (IDENTIFIER.test(words) && !CODE.test(words)) return 'identifier';
  return distinct > 0.9 * texts.length ? 'name' : 'category';
}

/** A hash or a random key: letters and digits in no order that a person would choose. */
function isToken(text: string): boolean {
  return (
    /^[\w-]{8,}$/.test(text) &&
    (text.match(/\d[a-z]|[a-z]\d|[a-z][A-Z]|[A-Z]\d|\d[A-Z]|[A-Z]{2}[a-z]/g)?.length ?? 0) >=
      text.length / 5
  );
}
