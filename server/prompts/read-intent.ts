import { Intent } from '../tables/intent.ts';
import {
  AGGREGATES,
  CHART_TYPES,
  DATE_GROUPS,
  FILTER_OPS,
  PALETTE_NAMES,
  SORTS,
} from '../tables/intent-words.ts';
import { Objection, Unanswerable } from './commission.ts';
import { jsonIn } from './model.ts';

/**
 * All that a model may say. Left out is whatever changes how a number is read or written,
 * such as the decimal mark, a currency, or whether totals count as rows.
 */
export const FIELDS = {
  type: CHART_TYPES.join(' | '),
  x: 'the column of labels or dates',
  y: 'a column of numbers, or a list of them. Each may be written as avg(Price)',
  y2: 'the same, on a second axis',
  series: 'a column with a colour for each of its values',
  label: "the column that names a pie's slices or a scatter's points",
  value: "the column of a pie's or a heatmap's numbers",
  size: "the column of a bubble's size",
  aggregate: `for rows with the same x: ${AGGREGATES.join(' | ')}. To count rows, give count and no y`,
  filters: `a list of { "field", "op", "value" }; op is ${FILTER_OPS.join(' | ')}; dates as 2026-03-01`,
  date_group: DATE_GROUPS.join(' | '),
  sort: SORTS.join(' | '),
  limit: 'at most so many bars or slices: the largest',
  bottom: 'true, for the lowest instead',
  max_series: 'at most so many series',
  stacked: 'true',
  horizontal: 'true',
  value_labels: 'true',
  trend: 'true, for a trend line',
  palette: PALETTE_NAMES.join(' | '),
  goal: 'a number that the request gives, for a goal line',
  thresholds: 'a list of numbers that the request gives',
  title: 'a short one, in the language of the request, with no figures, and not relative to today',
} satisfies Partial<Record<keyof Intent, string>>;

const SHORT_SORTS: Record<string, string> = { asc: 'ascending', desc: 'descending' };

/** An objection names every fault, as the model has only one more try. */
export function intentIn(answer: string): Intent {
  const json = jsonIn(answer.slice(answer.indexOf('{'), answer.lastIndexOf('}') + 1));
  if (!json) throw new Objection('It is not one JSON object.');
  const { intent: inner, cannot, ...beside } = Object(json);
  if (cannot) throw new Unanswerable(String(cannot));
  const fields = Object.entries({ ...beside, ...Object(inner) }).filter(isMeant);
  const allowed = Object.fromEntries(fields.filter(([name]) => Object.hasOwn(FIELDS, name)));
  if (allowed.sort) allowed.sort = SHORT_SORTS[String(allowed.sort)] ?? allowed.sort;
  const { data, error } = Intent.safeParse(allowed);
  const faults = [
    ...fields.flatMap(([name]) => (name in allowed ? [] : `It may not set "${name}".`)),
    ...(error?.issues ?? []).map(({ path, message }) => `${path.join('.')}: ${message}.`),
  ];
  if (!data || faults.length > 0) throw new Objection(faults.join(' '));
  if (fields.length === 0) throw new Objection('It chooses nothing.');
  // As in SQL, which is where a model has learnt it.
  return data.limit && data.sort === 'ascending' ? { bottom: true, ...data } : data;
}

/** Not a blank, nor a remark such as `description`, which would be drawn nowhere. */
function isMeant([name, value]: [string, unknown]): boolean {
  return value !== null && (name in Intent.shape || !['string', 'boolean'].includes(typeof value));
}
