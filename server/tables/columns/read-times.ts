import {
  DAY_MS,
  type DateOrder,
  formatDate,
  type Moment,
  parseMoment,
  timeOfSerial,
} from '../dates.ts';
import { type Cell, mostCommon } from '../formats/sheet.ts';
import {
  isEvenlySpaced,
  isMonotonic,
  medianOf,
  parseMost,
  presentIn,
  type Reading,
  type Surroundings,
  stepsBetween,
  wordsOf,
} from './reading.ts';

const TIME_NAME =
  /(date|datum|fecha|timestamp)\b|\b(time|ts|epoch|unix|day|week|month|period|created|updated|when|tag|zeit|monat|jour|mois|dia|día|mes|yyyymm(dd)?)\b| at$|^data$|日|дата/;
const CODE_NAME = /\b(id|no|nr|number|code|key|count|total|per)\b/;

/** What settles the order of day and month, where it holds for one reading only. */
const CLUES: [holds: (days: number[]) => boolean, reason: string][] = [
  [
    (days) => days.length > 12 && days.every((day) => new Date(day).getUTCDate() === 1),
    'each is then the first of a month',
  ],
  [(days) => days.length > 4 && isMonotonic(days), 'only then are they in order'],
];

type Moments = (Moment | undefined)[];

export function readTimes(
  name: string,
  cells: Cell[],
  { intent }: Surroundings,
): Reading | undefined {
  if (
    areSeasons(cells) ||
    (/\b(version|release|build)$/.test(wordsOf(name)) && /^\d+\.\d+\.\d\d?$/.test(String(cells[0])))
  )
    return undefined;
  const months = asMonths(cells);
  if (months) return onOneClock(name, months);
  const inOrder = (order: DateOrder): { parsed: Moments; failed: number } | undefined =>
    parseMost(cells, (cell) => (typeof cell === 'string' ? parseMoment(cell, order) : undefined));
  // Nobody writes the month first with dots.
  const hasOpenOrder =
    !intent.date_order &&
    cells.some((cell) => typeof cell === 'string' && /(^| )\d\d?[-/]\d\d?[-/]/.test(cell));
  const usual = inOrder(intent.date_order ?? 'dmy');
  const [best, rival] = [usual, hasOpenOrder ? inOrder('mdy') : undefined]
    .filter((parsed) => parsed !== undefined)
    .sort((a, b) => a.failed - b.failed);
  if (!best) return undefined;
  const example =
    rival?.failed === best.failed &&
    cells.find((_, row) => best.parsed[row]?.clock !== rival.parsed[row]?.clock);
  if (!example) return onOneClock(name, best.parsed);

  const advice = 'Give "date_order" as dmy or mdy.';
  const [[likelier, reason] = []] = CLUES.flatMap(([fits, why]) => {
    const [only, ...more] = [best, rival].filter(({ parsed }) => fits(daysIn(parsed)));
    return only && more.length === 0 ? [[only, why] as const] : [];
  });
  const reading = onOneClock(name, (likelier ?? best).parsed);
  if (!likelier)
    return { ...reading, doubt: `"${example}" could have the day or the month first. ${advice}` };
  const first = likelier === usual ? 'day' : 'month';
  const detail = `In "${name}", dates such as "${example}" were read with the ${first} first, since ${reason}. ${advice}`;
  return { ...reading, remarks: [{ code: 'DATES_ASSUMED', detail }] };
}

/** Each once, in the order of the rows. */
function daysIn(moments: Moments): number[] {
  return [
    ...new Set(
      moments.flatMap((moment) => (moment ? Math.floor(moment.clock / DAY_MS) * DAY_MS : [])),
    ),
  ];
}

/** "Jan-19", "Feb-19", "Mar-19" are how a spreadsheet shows months. As days they would all be a 19th. */
function asMonths(cells: Cell[]): Moments | undefined {
  const { parsed } =
    parseMost(cells, (cell) => {
      const [, month, year] = String(cell).match(/^(\p{L}{3,9})\.?[ '-]+(\d\d)$/u) ?? [];
      return year ? parseMoment(`1 ${month} ${year}`, 'dmy') : undefined;
    }) ?? {};
  const days = daysIn(parsed ?? []).sort((a, b) => a - b);
  return days.length > 2 && medianOf(stepsBetween(days)) <= 92 * DAY_MS ? parsed : undefined;
}

/** 2008/09 and 2009/10, which are no September and October. */
function areSeasons(cells: Cell[]): boolean {
  const isSeason = (cell: Cell): boolean => {
    const [, year, next] = String(cell).match(/^(\d{4})[-/](\d\d)$/) ?? [];
    return (Number(year) + 1) % 100 === Number(next);
  };
  return (
    cells.every((cell) => isSeason(cell) || !/^\d/.test(String(cell))) &&
    new Set(cells.filter(isSeason)).size > 1
  );
}

/** Times are shown in the zone that most are written in, and days stay the days that they name. */
function onOneClock(name: string, moments: Moments): Reading {
  const offsets = moments.flatMap((moment) => moment?.offset ?? []);
  if (offsets.length === 0 || moments.every((moment) => !moment || moment.clock % DAY_MS === 0))
    return { kind: 'time', values: Float64Array.from(moments, (moment) => Number(moment?.clock)) };
  const usual = mostCommon(offsets);
  const values = Float64Array.from(
    moments,
    (moment) => Number(moment?.clock) + (usual - (moment?.offset ?? usual)) * 60_000,
  );
  const shift = new Date(Math.abs(usual) * 60_000).toISOString().slice(11, 16);
  const unit = usual === 0 ? 'UTC' : `UTC${usual < 0 ? '-' : '+'}${shift}`;
  const detail = `"${name}" has times of several zones, which are all shown in ${unit}.`;
  const isMixed = offsets.some((offset) => offset !== usual);
  return {
    kind: 'time',
    values,
    unit,
    remarks: isMixed ? [{ code: 'ZONES_CONVERTED', detail, isQuiet: true }] : [],
  };
}

interface Encoding {
  name: string;
  /** NaN if the number is not one of this kind. */
  timeOf(value: number): number;
  /** Whether the numbers alone show it, in a column whose name does not. */
  isEvident(values: Float64Array, isFirst: boolean): boolean;
  zone?: string;
}

const between = (value: number, low: number, high: number): number =>
  value >= low && value <= high ? value : Number.NaN;
const digitsAsDate = (digits: string): number =>
  Number(parseMoment(digits.replace(/^((?:18|19|20)\d\d)(\d\d)(\d\d)$/, '$1-$2-$3'), 'ymd')?.clock);

function digitsAsTime(digits: string): number {
  const [, day = '', hours, minutes = 0, seconds = 0] =
    digits.match(/^(\d{8})([01]\d|2[0-3])([0-5]\d)?([0-5]\d)?$/) ?? [];
  const isRecent = /^(199|20)/.test(day);
  return isRecent
    ? digitsAsDate(day) + ((Number(hours) * 60 + Number(minutes)) * 60 + Number(seconds)) * 1000
    : Number.NaN;
}

const ENCODINGS: Encoding[] = [
  {
    name: 'dates written as yyyymmdd',
    timeOf: (value) => digitsAsDate(`${value}`),
    isEvident: (values, isFirst) => isFirst && values.length > 2,
  },
  {
    name: 'months written as yyyymm',
    timeOf: (value) => digitsAsDate(`${value}01`),
    isEvident: (values, isFirst) => isFirst && values.length > 12,
  },
  // Before the seconds since 1970, which have as many digits.
  {
    name: 'times written as yyyymmddhh',
    timeOf: (value) => digitsAsTime(`${value}`),
    isEvident: (values, isFirst) => isFirst && values.length > 12,
  },
  ...['seconds', 'milliseconds', 'microseconds', 'nanoseconds'].map(
    (unit, power): Encoding => ({
      name: `${unit} since 1970`,
      timeOf: (value) => Math.round(between(value / 1000 ** (power - 1), 3e11, 4e12)),
      isEvident: (values, isFirst) =>
        isFirst &&
        values.length > 2 &&
        isMonotonic(values) &&
        Number(values[0]) / 1000 ** power > 1e9,
      zone: 'UTC',
    }),
  ),
  {
    name: "a spreadsheet's serial dates",
    timeOf: (value) => timeOfSerial(between(value, 20_000, 60_000)),
    isEvident: (values, isFirst) =>
      isFirst &&
      isEvenlySpaced(values) &&
      Math.abs(Number(values[1]) - Number(values[0])) <= 7 &&
      Number(values[0]) > 40_000 &&
      Number(values[0]) < 50_000,
  },
];

/** Undefined unless all the numbers are times in one encoding, and their name or order agrees. */
export function readNumbersAsTimes(
  name: string,
  numbers: Reading,
  { isFirst = false }: Surroundings,
): Reading | undefined {
  const words = wordsOf(name);
  if (numbers.unit || CODE_NAME.test(words) || (!isFirst && !TIME_NAME.test(words)))
    return undefined;
  const present = presentIn(numbers.values);
  const encoding = ENCODINGS.find(
    ({ timeOf, isEvident }) =>
      present.every((value) => !Number.isNaN(timeOf(value))) &&
      (TIME_NAME.test(words) || isEvident(present, isFirst)),
  );
  if (!encoding || present.length === 0) return undefined;
  const example = `${present[0]} is ${formatDate(encoding.timeOf(Number(present[0])))}`;
  const remark = {
    code: 'DATES_ASSUMED',
    detail: `"${name}" was read as ${encoding.name}: ${example}.`,
    caption: `${name} is read as ${encoding.name}`,
  };
  return {
    kind: 'time',
    values: numbers.values.map(encoding.timeOf),
    unit: encoding.zone,
    remarks: [remark],
  };
}
