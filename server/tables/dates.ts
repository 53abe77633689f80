import type { DATE_ORDERS } from './intent-words.ts';

export type DateOrder = (typeof DATE_ORDERS)[number];

export const DAY_MS = 86_400_000;
/** The periods that are always of one length. */
export const MILLISECONDS = {
  second: 1000,
  minute: 60_000,
  hour: 3_600_000,
  day: DAY_MS,
  week: 7 * DAY_MS,
};
/** A workbook's days before 1970. */
const SERIAL_OF_1970 = 25_569;

const CLOCK =
  /(?:,?\s+(?:at\s+)?|T|(?<=\d{4}):)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s*([ap]\.?m\.?)?\s*(Z|UTC|GMT|[A-Z]{1,3}T)?\s*(?:([+-])(\d\d?):?(\d\d)?)?(?: \([\w ]+\)| [A-Z]{3,4})?$/i;
const MAX_LENGTH = 80;
/** A span of time stands where it starts. */
const END_OF_SPAN = /(?<=\d{4}.*) (?:[-–]|to) .*\d{4}.*$/;
/** As Unix and Java write it: "Fri Jul 04 14:44:13 CET 2025". */
const YEAR_LAST = /^(.+ \d\d?) (\d\d:\d\d:\d\d)(?:( UTC| GMT)| [A-Z]{3,5})? (\d{4})$/;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})$/;
/** In any language, if a comma and the day follow. */
const WEEKDAY =
  /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\.?,? |^[\p{L}-]{2,13}\.?, (?=\d\d?\D)/iu;

const MONTH_OF_NAME = new Map<string, number>([
  ['sept', 9],
  ['mrz', 3],
]);
for (const locale of ['pl', 'tr', 'da', 'sv', 'nl', 'pt', 'it', 'es', 'fr', 'de', 'en']) {
  for (const month of ['short', 'long'] as const) {
    const { format } = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
    for (let index = 0; index < 12; index++)
      MONTH_OF_NAME.set(format(Date.UTC(2000, index)).toLowerCase().replace('.', ''), index + 1);
  }
}

/** A time as it was written. */
export interface Moment {
  /** What the clock showed, in milliseconds as if that were UTC. */
  clock: number;
  /** In minutes ahead of UTC, if it says. */
  offset?: number;
}

/** Milliseconds, counting a time without an offset as UTC. NaN if it is no date in this order. */
export function parseDate(text: string, order: DateOrder): number {
  const { clock, offset = 0 } = parseMoment(text, order) ?? { clock: Number.NaN };
  return clock - offset * 60_000;
}

export function parseMoment(given: string, order: DateOrder): Moment | undefined {
  if (given.length > MAX_LENGTH) return undefined;
  const text =
    given.length > 19 ? given.replace(END_OF_SPAN, '').replace(YEAR_LAST, '$1 $4 $2$3') : given;
  const [
    clock = '',
    hours = '0',
    minutes = '0',
    seconds = '0',
    fraction = '0',
    half,
    zone = '',
    sign,
    ...shift
  ] = text.match(CLOCK) ?? [];
  const [year, month, day] = calendarParts(text.slice(0, text.length - clock.length), order) ?? [];
  if (year === undefined || !month || !day || Number(hours) > 24 || Number(minutes) > 59)
    return undefined;
  const midnight = new Date(
    Date.UTC(year < 100 ? year + (year < 69 ? 2000 : 1900) : year, month - 1, day),
  );
  if (midnight.getUTCMonth() !== month - 1 || month > 12 || (year >= 100 && year < 1000))
    return undefined;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const since = (hour * 60 + Number(minutes)) * 60 + Number(`${seconds}.${fraction}`);
  const ahead = (Number(shift[0]) * 60 + Number(shift[1] ?? 0)) * (sign === '-' ? -1 : 1);
  return {
    clock: midnight.getTime() + Math.round(since * 1000),
    offset: sign ? ahead : /^(Z|UTC|GMT)$/i.test(zone) ? 0 : undefined,
  };
}

/** From 1, by its name in any language that we know. */
export function monthOfName(name: string): number | undefined {
  return MONTH_OF_NAME.get(name.toLowerCase().replace('.', ''));
}

function calendarParts(given: string, order: DateOrder): number[] | undefined {
  const text = given
    .replace(/^(\d{4}) ?[年년] ?(\d\d?) ?[月월](?: ?(\d\d?) ?[日일])?$/, (_, ...parts) =>
      parts.slice(0, 3).filter(Boolean).join('-'),
    )
    .replace(WEEKDAY, '')
    .replace(/ as of .*/, '')
    .replace(/\.$/, '');
  const [, first = '', , second, third = ''] = text.match(NUMERIC) ?? [];
  if (first) {
    const layout = first.length === 4 ? 'ymd' : order;
    const isYear = /^(\d\d){1,2}$/.test(layout === 'ymd' ? first : third);
    return isYear
      ? [...'ymd'].map((part) => Number([first, second, third][layout.indexOf(part)]))
      : undefined;
  }
  const [, year, month] =
    text.match(/^(\d{4})(?:[-/]|-?M)(\d\d?)$/) ?? text.match(/^(?=\d\d?[-/](\d{4})$)(\d\d?)/) ?? [];
  return year ? [Number(year), Number(month), 1] : withMonthName(text);
}

function withMonthName(text: string): number[] | undefined {
  if (!/\d/.test(text) || text.length > 40) return undefined;
  const words = text
    .toLowerCase()
    .replace(/(?<=\d)(st|nd|rd|th)\b| de\b/g, '')
    .split(/[\s,./-]+/)
    .filter(Boolean);
  const month = words.map((word) => MONTH_OF_NAME.get(word)).find(Boolean);
  const numbers = words.filter((word) => /^\d+$/.test(word));
  if (!month || numbers.length !== words.length - 1 || numbers.length > 2) return undefined;
  const [day = '', year] = numbers[0]?.length === 4 ? [numbers[1] ?? '1', numbers[0]] : numbers;
  return year ? [Number(year), month, Number(day)] : undefined;
}

/** With no offset, so that Chart.js shows the same clock time in any zone. */
export function formatDate(time: number): string {
  return new Date(time)
    .toISOString()
    .slice(0, time % DAY_MS === 0 ? 10 : time % 1000 === 0 ? 19 : 23);
}

/** A serial is stored with an error of microseconds, which would turn 10:00 into 09:59:59. */
export function timeOfSerial(serial: number): number {
  const time = (serial - SERIAL_OF_1970) * DAY_MS;
  const second = Math.round(time / 1000) * 1000;
  return Math.abs(time - second) < 0.9 ? second : Math.round(time);
}

/** None has a clock. A gap counts as a day. */
export const areWholeDays = (times: Float64Array): boolean =>
  times.every((time) => !(time % DAY_MS));
