// The rows that a range, a search or a place on the chart stands for.
import { type Column, findColumn } from '../../tables/columns/column.ts';
import { filtered } from '../../tables/columns/filters.ts';
import { isYear } from '../../tables/columns/periods.ts';
import { presentIn } from '../../tables/columns/reading.ts';
import { DAY_MS, formatDate } from '../../tables/dates.ts';
import { NoRows } from '../../tables/formats/sheet.ts';
import type { Filter } from '../../tables/intent.ts';
import type { DateGroup } from '../../tables/intent-words.ts';
import type { Grid } from '../../tables/pivot/aggregate.ts';
import { startOf } from '../../tables/pivot/dimension.ts';
import type { Table } from '../../tables/read-table.ts';
import { hasOnlyDays, momentText, withNowResolved } from '../attributes/now.ts';
import { before, type Range } from '../attributes/spans.ts';
import type { Search } from './view.ts';

/** Unlike `table.where`, it goes on from the rows that are left. */
export function filterRows(table: Table, filters: Filter[]): Table {
  const remarks = [...table.remarks];
  const resolved = filters.map((filter) => withNowResolved(filter, table.columns));
  return { ...table, remarks, columns: filtered(table.columns, { filters: resolved }, remarks) };
}

export function keepRows(table: Table, isKept: (row: number) => boolean): Table {
  const rows = table.columns[0]?.cells.flatMap((_, row) => (isKept(row) ? row : [])) ?? [];
  return { ...table, columns: table.columns.map((column) => column.pick(rows)) };
}

export const plain = (text: string): string =>
  text.normalize('NFD').replace(/\p{M}/gu, '').toLowerCase();

/**
 * The rows that have every word, in the named columns or else in any that holds no numbers.
 * A chart of the group that has none of those is not what the reader is searching.
 */
export function searched(table: Table, { text, columns: names }: Search, x = ''): Table {
  const words = plain(text).split(/\s+/).filter(Boolean);
  const columns =
    names.length > 0
      ? names.flatMap((name) => findColumn(table.columns, name) ?? [])
      : table.columns.filter(({ kind, name }) => kind !== 'number' || name === x);
  if (words.length === 0 || columns.length === 0) return table;
  const rows = (columns[0]?.cells ?? []).map((_, row) =>
    columns.map(({ texts }) => plain(texts[row] ?? '')),
  );
  const whole = words.join(' ');
  // Who types Niger does not mean Nigeria too.
  const isExact = rows.some((cells) => cells.includes(whole));
  const isFound = rows.map((cells) =>
    isExact
      ? cells.includes(whole)
      : words.every((word) => cells.some((cell) => cell.includes(word))),
  );
  if (!isFound.includes(true)) throw new NoRows(`Nothing matches "${text.trim()}".`);
  const found = keepRows(table, (row) => Boolean(isFound[row]));
  const caption = `Rows with ${isExact ? '' : 'text that contains '}"${text.trim()}"`;
  const remark = { code: 'ROWS_FILTERED', detail: `${caption} are used.`, caption, isQuiet: true };
  return { ...found, remarks: [...found.remarks, remark] };
}

const holdsYears = ({ kind, reading }: Column): boolean =>
  kind === 'number' && presentIn(reading.values).every(isYear);

/** What ranges go by: `x`, or else the first column of times, or of years. */
export function timeColumnOf({ columns }: Table, x = ''): Column | undefined {
  const all = [findColumn(columns, x) ?? [], columns].flat();
  return all.find(({ kind }) => kind === 'time') ?? all.find(holdsYears);
}

/** With a `group`, it starts with the first whole period, as a part of one would show as a dip. */
export function filtersOfRange({ span }: Range, column: Column, group?: DateGroup): Filter[] {
  const newest = presentIn(column.useValues([])).sort().at(-1);
  if (!span || newest === undefined) return [];
  const field = column.name;
  if (column.kind === 'number') {
    const end = Date.UTC(newest + 1, 0);
    const first = span === 'ytd' ? newest : new Date(before(end, span)).getUTCFullYear();
    return [{ field, op: 'ge', value: first }];
  }
  if (span === 'ytd') return [{ field, op: 'ge', value: formatDate(startOf('year', newest)) }];
  // A month before the 28th of February is the end of January, where rows come at each month's end.
  const isMonthEnd = /month|year/.test(span.unit) && new Date(newest + DAY_MS).getUTCDate() === 1;
  const start = isMonthEnd ? before(newest + DAY_MS, span) - DAY_MS : before(newest, span);
  const period = group ?? (hasOnlyDays(column) && 'day');
  if (!period) return [{ field, op: 'gt', value: momentText(start) }];
  const first = Math.min(startOf(period, start, 1), startOf(period, newest));
  return [{ field, op: 'ge', value: formatDate(first) }];
}

/** Undefined if "Other" is among them, which is no value of the column. */
export function filtersOfPlaces(
  { x, keys }: Grid,
  first: number,
  last = first,
): Filter[] | undefined {
  if (last >= keys.length) return undefined;
  const chosen = keys.slice(first, last + 1);
  const field = x.column.name;
  if (x.scale === 'label') return [{ field, op: first === last ? 'eq' : 'in', value: chosen }];
  const values = Float64Array.from(chosen, Number).sort();
  const [least, most] = [Number(values[0]), Number(values.at(-1))];
  return filtersBetween(x.column, least, x.group ? startOf(x.group, most, 1) - 1 : most);
}

export function filtersBetween(column: Column, least: number, most: number): Filter[] {
  const isWholeDays = least % DAY_MS === 0 && (hasOnlyDays(column) || (most + 1) % DAY_MS === 0);
  const [from, to] = [least, most].map((value) =>
    column.kind !== 'time'
      ? value
      : isWholeDays
        ? formatDate(value).slice(0, 10)
        : momentText(value),
  ) as [string | number, string | number];
  const field = column.name;
  return from === to
    ? [{ field, op: 'eq', value: from }]
    : [
        { field, op: 'ge', value: from },
        { field, op: 'le', value: to },
      ];
}
