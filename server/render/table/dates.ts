import type { DATE_ORDERS } from '../spec.ts';

export type DateOrder = (typeof DATE_ORDERS)[number];

const CLOCK =
  /(?:,?\s+|T)(\d{1,2}):(\d\d)(?::(\d\d)(?:[.,]\d+)?)?\s*([ap]\.?m\.?)?\s*(?:Z|UTC|GMT|([+-])(\d\d):?(\d\d)?)?$/i;
const NUMERIC = /^(\d{1,4})([-/.]) ?(\d{1,2})\2 ?(\d{1,4})$/;
const WEEKDAY = /^(mon|tues?|wed(nes)?|thu(rs)?|fri|sat(ur)?|sun)(day)?\.?,? /i;

const MONTH_OF_NAME = new Map<string, number>([['sept', 9]]);
for (const locale of ['nl', 'pt', 'it', 'es', 'fr', 'de', 'en']) {
  for (const month of ['short', 'long'] as const) {
    const { format } = new Intl.DateTimeFormat(locale, { month, timeZone: 'UTC' });
    for (let index = 0; index < 12; index++)
      MONTH_OF_NAME.set(format(Date.UTC(2000, index)).toLowerCase().replace('.', ''), index + 1);
  }
}

/** Milliseconds, counting a time without an offset as UTC. NaN if it is no date in this order. */
export function parseDate(text: string, order: DateOrder): number {
  const [
    clock = '',
    hours = '0',
    minutes = '0',
    seconds = '0',
    half,
    sign,
    offsetHours = '0',
    offsetMinutes = '0',
  ] = text.match(CLOCK) ?? [];
  const [year, month, day] = calendarParts(text.slice(0, text.length - clock.length), order) ?? [];
  if (year === undefined || !month || !day || Number(hours) > 24 || Number(minutes) > 59)
    return Number.NaN;
  const midnight = new Date(
    Date.UTC(year < 100 ? year + (year < 69 ? 2000 : 1900) : year, month - 1, day),
  );
  if (midnight.getUTCMonth() !== month - 1 || month > 12 || (year >= 100 && year < 1000))
    return Number.NaN;
  const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
  const offset = (Number(offsetHours) * 60 + Number(offsetMinutes)) * (sign === '-' ? -1 : 1);
  return (
    midnight.getTime() + ((hour * 60 + Number(minutes) - offset) * 60 + Number(seconds)) * 1000
  );
}

function calendarParts(text: string, order: DateOrder): number[] | undefined {
  const [, first = '', , second, third = ''] = text.match(NUMERIC) ?? [];
  if (first) {
    const layout = first.length === 4 ? 'ymd' : order;
    const isYear = /^(\d\d){1,2}$/.test(layout === 'ymd' ? first : third);
    return isYear
      ? [...'ymd'].map((part) => Number([first, second, third][layout.indexOf(part)]))
      : undefined;
  }
  const [, year, month] =
    text.match(/^(\d{4})[-/](\d\d?)$/) ?? text.match(/^(?=\d\d?[-/](\d{4})$)(\d\d?)/) ?? [];
  return year ? [Number(year), Number(month), 1] : withMonthName(text);
}

function withMonthName(text: string): number[] | undefined {
  if (!/\d/.test(text) || text.length > 40) return undefined;
  const words = text
    .replace(WEEKDAY, '')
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
  return new Date(time).toISOString().slice(0, time % 86_400_000 === 0 ? 10 : 19);
}
