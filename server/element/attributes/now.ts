// A filter's value may be `now` or `today`, less a span: `Due<now`, `Date>=today-7d`.
import { type Column, findColumn } from '../../tables/columns/column.ts';
import { areWholeDays, formatDate } from '../../tables/dates.ts';
import type { Filter } from '../../tables/intent.ts';
import { before, spanOf } from './spans.ts';

const RELATIVE = /^(now|today)(?: ?([+-]) ?(\w+))?$/i;

export const isRelative = ({ value }: Filter): boolean => RELATIVE.test(String(value));

/** What the reader's clock shows at that time, in milliseconds as if that were UTC. */
export const localClock = (time: number): number =>
  time - new Date(time).getTimezoneOffset() * 60_000;

/** With its clock, since a bare day would stand for all of its hours. */
export const momentText = (time: number): string =>
  new Date(time)
    .toISOString()
    .replace('T', ' ')
    .replace(/(\.000)?Z/, '');

export function withNowResolved(filter: Filter, columns: Column[]): Filter {
  const [, word, sign, written] = String(filter.value).match(RELATIVE) ?? [];
  const column = findColumn(columns, filter.field);
  const span = written && spanOf(written);
  if (!word || column?.kind !== 'time' || (written && !span)) return filter;
  const now = Math.floor(clockIn(column.reading.unit) / 1000) * 1000;
  const time = span
    ? before(now, { ...span, amount: sign === '-' ? span.amount : -span.amount })
    : now;
  const isDay = /today/i.test(word) || hasOnlyDays(column);
  return { ...filter, value: isDay ? formatDate(time).slice(0, 10) : momentText(time) };
}

export const hasOnlyDays = ({ reading }: Column): boolean => areWholeDays(reading.values);

/** Times that name no zone are taken to be the reader's. */
function clockIn(zone: string | undefined): number {
  if (!zone) return localClock(Date.now());
  return Date.now() - Date.parse(`1970-01-01T00:00${zone.slice('UTC'.length) || 'Z'}`);
}
