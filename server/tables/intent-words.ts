// What an intent may say. It is kept apart from the schema, since the live chart has no room for zod.

export const CHART_TYPES = [
  'bar',
  'line',
  'area',
  'pie',
  'doughnut',
  'scatter',
  'bubble',
  'heatmap',
  'treemap',
  'combo',
] as const;
export type ChartType = (typeof CHART_TYPES)[number];
export const AGGREGATES = ['sum', 'avg', 'count', 'min', 'max', 'median', 'distinct'] as const;
export type Aggregate = (typeof AGGREGATES)[number];
export const DATE_GROUPS = [
  'second',
  'minute',
  'hour',
  'day',
  'week',
  'month',
  'quarter',
  'year',
] as const;
export type DateGroup = (typeof DATE_GROUPS)[number];
export const SORTS = ['ascending', 'descending', 'label', 'none'] as const;
export const DATE_ORDERS = ['dmy', 'mdy', 'ymd'] as const;
export const PALETTE_NAMES = [
  'default',
  'colorblind',
  'vivid',
  'pastel',
  'earth',
  'ocean',
] as const;
export const FILTER_OPS = ['eq', 'ne', 'lt', 'le', 'gt', 'ge', 'in', 'contains'] as const;
export const NUMBER_FORMAT = /^(plain|compact|percent|integer|[A-Z]{3})$/;

const OPERATORS = {
  '!=': 'ne',
  '<=': 'le',
  '>=': 'ge',
  '=': 'eq',
  '<': 'lt',
  '>': 'gt',
  '~': 'contains',
};

/** In a query or on the command line a filter is text: `Region=East|West`, `Year>=2020`, or JSON. */
export function filtersOf(given: unknown): unknown {
  if (typeof given !== 'string') return Array.isArray(given) ? given.flatMap(filtersOf) : [given];
  try {
    return [JSON.parse(given)].flat();
  } catch {
    const [, field, sign, value = ''] = given.match(/^(.+?)\s*(!=|<=|>=|[=<>~])\s*(.*)$/) ?? [];
    return [
      field ? { field, op: Reflect.get(OPERATORS, String(sign)), value: value.split('|') } : given,
    ];
  }
}

export function isLocale(name: string): boolean {
  try {
    return Intl.NumberFormat.supportedLocalesOf(name).length > 0;
  } catch {
    return false;
  }
}
