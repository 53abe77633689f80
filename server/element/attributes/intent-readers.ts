// Reads the attributes that say what to draw of a table.
import type { Filter, Intent } from '../../tables/intent.ts';
import {
  AGGREGATES,
  DATE_GROUPS,
  DATE_ORDERS,
  FILTER_OPS,
  filtersOf,
  isLocale,
  NUMBER_FORMAT,
  PALETTE_NAMES,
  SORTS,
} from '../../tables/intent-words.ts';
import {
  flag,
  isJson,
  json,
  listOf,
  number,
  oneOf,
  type Reader,
  refuse,
  text,
  whole,
} from './readers.ts';

/** One name stays a name, as a heatmap's `y` must. */
const names: Reader<string | string[]> = (given) => {
  const all = listOf(text)(given);
  return all.length === 1 ? String(all) : all;
};

const line: Reader<NonNullable<Intent['goal']>> = (given) => {
  if (!isJson(given)) return number(given);
  const { value, label, color } = Object(json(given));
  return { value: number(String(value)), label: label?.toString(), color: color?.toString() };
};

export function checkedFilters(given: unknown): Filter[] {
  const all = filtersOf(typeof given === 'string' ? given.split(/\s*;\s*/).filter(Boolean) : given);
  return (all as unknown[]).map((each) => {
    const { field, op, value } = Object(each);
    return typeof field === 'string' && FILTER_OPS.includes(op) && value !== undefined
      ? { field, op, value }
      : refuse('filters such as Region=East; Year>=2020, or a list of { field, op, value }');
  });
}

const palette: Reader<Intent['palette']> = (given) =>
  PALETTE_NAMES.find((name) => name === given.toLowerCase()) ??
  listOf((colour) =>
    CSS.supports('color', colour)
      ? colour
      : refuse(`a list of colours, or one of ${PALETTE_NAMES.join(', ')}`),
  )(given);

/** `type` is the element's own, as it has more of them. */
export const INTENT_READERS = {
  x: text,
  y: names,
  y2: names,
  series: text,
  label: text,
  value: text,
  size: text,
  aggregate: oneOf(AGGREGATES),
  filters: (given) => checkedFilters(isJson(given) ? json(given) : given),
  date_group: oneOf(DATE_GROUPS),
  sort: oneOf(SORTS),
  keep_totals: flag,
  bottom: flag,
  limit: whole(1, 100_000),
  max_series: whole(1, 100),
  stacked: flag,
  horizontal: flag,
  value_labels: flag,
  trend: flag,
  center: number,
  title: text,
  palette,
  number_format: (given) =>
    NUMBER_FORMAT.test(given)
      ? given
      : refuse('plain, compact, percent, integer or a currency such as EUR'),
  decimals: whole(0, 10),
  locale: (given) => (isLocale(given) ? given : refuse('a locale such as de-DE')),
  goal: line,
  thresholds: listOf(line),
  encoding: text,
  delimiter: (given) => (given.length === 1 ? given : refuse('one character')),
  decimal: oneOf(['.', ',']),
  date_order: oneOf(DATE_ORDERS),
  sheet: text,
  table: whole(1, 1000),
  header_rows: whole(0, 6),
} satisfies { [Name in Exclude<keyof Intent, 'type'>]: Reader<Intent[Name]> };
