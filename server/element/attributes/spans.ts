// Spans of time as attributes write them, such as `30s`, `7d` or `ytd`.
import { DAY_MS, MILLISECONDS } from '../../tables/dates.ts';
import { listOf, type Reader, refuse, text } from './readers.ts';

const UNITS = {
  s: 'second',
  min: 'minute',
  h: 'hour',
  d: 'day',
  w: 'week',
  m: 'month',
  y: 'year',
} as const;
const SPAN = /^([1-9]\d{0,3}) ?(s|min|h|d|w|m|y)$/i;

/** So many of a unit of time. */
export interface Span {
  amount: number;
  unit: (typeof UNITS)[keyof typeof UNITS];
}

export interface Range {
  /** As it was written, which is what the URL is told. */
  name: string;
  words: string;
  /** Back from the newest point. Undefined for all of them. */
  span?: Span | 'ytd';
}

export function spanOf(given: string, meaningOfM: 'month' | 'minute' = 'month'): Span | undefined {
  const [, amount, sign = ''] = given.toLowerCase().match(SPAN) ?? [];
  const unit = sign === 'm' ? meaningOfM : UNITS[sign as keyof typeof UNITS];
  return amount ? { amount: Number(amount), unit } : undefined;
}

/** The time a span earlier. A month before the 31st of March is the last day of February. */
export function before(time: number, { amount, unit }: Span): number {
  if (unit !== 'month' && unit !== 'year') return time - amount * MILLISECONDS[unit];
  const date = new Date(time);
  const [year, month] = [
    date.getUTCFullYear(),
    date.getUTCMonth() - amount * (unit === 'year' ? 12 : 1),
  ];
  const day = Math.min(Date.UTC(year, month, date.getUTCDate()), Date.UTC(year, month + 1, 0));
  return day + time - Math.floor(time / DAY_MS) * DAY_MS;
}

/** In milliseconds. A bare number is seconds. */
export const duration: Reader<number> = (given) => {
  const span = spanOf(given, 'minute');
  const length = span ? -before(0, span) : Number(given) * 1000;
  return length >= 0 ? length : refuse('seconds, or a time such as 30s, 5min or 1h');
};

export function rangeOf(name: string, meaningOfM?: 'month' | 'minute'): Range {
  if (/^all$/i.test(name)) return { name, words: 'All' };
  if (/^ytd$/i.test(name)) return { name, words: 'Year to date', span: 'ytd' };
  const span =
    spanOf(name, meaningOfM) ?? refuse('made of ranges such as 15min, 24h, 7d, 3m, 1y, ytd or all');
  return {
    name,
    span,
    words: `Last ${span.amount > 1 ? `${span.amount} ${span.unit}s` : span.unit}`,
  };
}

/** `3m` is months, but in `15m,1h` it can only be minutes. */
export const ranges: Reader<Range[]> = (given) => {
  const names = listOf(text)(given);
  const isShort = (name: string, at: number, own: number): boolean =>
    at > own ? /\d ?[hdw]$/i.test(name) : /\d ?s$/i.test(name);
  return names.map((name, own) =>
    rangeOf(name, names.some((other, at) => isShort(other, at, own)) ? 'minute' : 'month'),
  );
};
