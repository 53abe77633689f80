// Just what the time axes of tables ask of a date library, in local time as date-fns has it.
import type { DateAdapter, TimeUnit } from 'chart.js';

const FIELDS = ['year', 'month', 'day', 'hour', 'minute', 'second', 'millisecond'];
const LENGTHS = [31_556_952_000, 2_629_746_000, 86_400_000, 3_600_000, 60_000, 1000, 1];
const FIRSTS = [0, 0, 1, 0, 0, 0, 0];
const MONTH_NAMES = new Intl.DateTimeFormat('en-US', { month: 'short' });

type Fields = [number, number, number, number, number, number, number];

function fieldsOf(time: number): Fields {
  const date = new Date(time);
  const clock = [date.getHours(), date.getMinutes(), date.getSeconds(), date.getMilliseconds()];
  return [date.getFullYear(), date.getMonth(), date.getDate(), ...clock] as Fields;
}

const timeOf = (fields: number[]): number => new Date(...(fields as Fields)).getTime();

function add(time: number, amount: number, unit: TimeUnit): number {
  const at = FIELDS.indexOf(unit);
  if (at > FIELDS.indexOf('day')) return time + amount * Number(LENGTHS[at]);
  const fields = fieldsOf(time);
  return timeOf(fields.with(at, Number(fields[at]) + amount));
}

function startOf(time: number, unit: string): number {
  const last = FIELDS.indexOf(unit);
  return timeOf(fieldsOf(time).map((value, at) => (at <= last ? value : Number(FIRSTS[at]))));
}

export const dateAdapter: Partial<DateAdapter> = {
  formats: () => ({ datetime: 'yyyy-MM-dd HH:mm:ss' }) as never,
  add,
  startOf,
  endOf: (time, unit) => add(startOf(time, unit), 1, unit) - 1,
  diff: (later, earlier, unit) =>
    Math.trunc((later - earlier) / Number(LENGTHS[FIELDS.indexOf(unit)])),

  parse(value) {
    if (typeof value !== 'string') return typeof value === 'number' ? value : null;
    // Without a clock, a date would be read as UTC.
    return Date.parse(value.includes('T') ? value : `${`${value}-01-01`.slice(0, 10)}T00:00`);
  },

  format(time, pattern = 'yyyy-MM-dd HH:mm:ss') {
    const fields = fieldsOf(time);
    return pattern.replace(/'([^']*)'|y+|M+|d+|H+|m+|s+|S+/g, (token, quoted) => {
      if (token === 'MMM') return MONTH_NAMES.format(time);
      const at = 'yMdHmsS'.indexOf(token.charAt(0));
      return quoted ?? String(Number(fields[at]) + Number(at === 1)).padStart(token.length, '0');
    });
  },
};
