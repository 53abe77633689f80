// Which rows and columns a chart shows, given its attributes and what the reader has chosen.
import { Failure } from '../../../shared/errors.ts';
import { chartOfTable } from '../../tables/chart-of-table.ts';
import { findColumn, requireColumn } from '../../tables/columns/column.ts';
import type { Filter, Intent } from '../../tables/intent.ts';
import type { ChartType } from '../../tables/intent-words.ts';
import { BLANK } from '../../tables/pivot/dimension.ts';
import { groupForPart } from '../../tables/plan/choose-date-group.ts';
import type { Table } from '../../tables/read-table.ts';
import { isRelative } from '../attributes/now.ts';
import type { LiveType, Settings, Tab } from '../attributes/settings.ts';
import type { Range } from '../attributes/spans.ts';
import { EVERY_POINT, type TableContent } from '../data/content.ts';
import { filterRows, filtersOfRange, plain, searched, timeColumnOf } from './rows.ts';
import { baseOf, namesIn } from './variations.ts';
import type { Search, View } from './view.ts';

const MAX_TABS = 30;
const ALL = { name: 'All', filters: [] };

/** What holds for a chart whatever the reader chooses. */
export interface Basis {
  table: Table;
  /** The attributes, as the bridge would be given them. */
  given: Intent;
  type?: LiveType;
  tabs: Tab[];
  /** What the whole table gives. Its parts keep to these columns and colours. */
  whole(): { plan: Intent; names: string[] };
}

/** The reader's choices, and those made on the group's other charts. */
export interface Choices extends View {
  range?: Range;
  search: Search;
  shared: Filter[];
}

export function basisOf(content: TableContent, settings: Settings): Basis {
  const { intent, drill = [] } = settings;
  const relative = intent.filters?.filter(isRelative) ?? [];
  const table = filterRows(content.table, relative);
  for (const name of [...drill, ...(settings.search ?? [])]) requireColumn(table.columns, name);
  for (const column of table.columns) column.order ??= () => column.texts;
  const type = settings.type ?? content.type;
  const given: Intent = {
    ...content.usual,
    ...intent,
    ...(type && baseOf(type)),
    ...(drill[0] && { x: drill[0] }),
  };
  let whole: ReturnType<Basis['whole']> | undefined;
  return {
    table,
    given,
    type,
    tabs: tabsOf(settings.tabs, table),
    whole() {
      if (whole) return whole;
      const { plan, config } = chartOfTable({ ...table, remarks: [] }, given);
      whole = { plan, names: namesIn(config) };
      return whole;
    },
  };
}

function tabsOf(given: Settings['tabs'] = [], { columns }: Table): Tab[] {
  if (typeof given !== 'string')
    return given.length > 0 && given.every(({ filters }) => filters.length)
      ? [ALL, ...given]
      : given;
  const { name: field, texts } = requireColumn(columns, given);
  const values = [...new Set(texts)];
  if (values.length > MAX_TABS)
    throw new Failure(
      'BAD_REQUEST',
      `"${field}" has ${values.length} values, and there is room for ${MAX_TABS} tabs. Try "search".`,
    );
  const tabs = values.map(
    (value): Tab => ({ name: value || BLANK, filters: [{ field, op: 'eq', value }] }),
  );
  return values.includes(ALL.name) ? tabs : [ALL, ...tabs];
}

export function tabIn({ tabs }: Basis, name = ''): Tab | undefined {
  return tabs.find((tab) => tab.name.toLowerCase() === name.toLowerCase()) ?? tabs[0];
}

/** What the reader has narrowed this chart to, which the group's others follow. */
export function ownFilters(basis: Basis, { tab, trail, zoom }: View): Filter[] {
  const zoomed = zoom && 'filters' in zoom ? [zoom] : [];
  return [tabIn(basis, tab), ...trail, ...zoomed].flatMap((each) => each?.filters ?? []);
}

export function planOf(
  basis: Basis,
  settings: Settings,
  choices: Choices,
): { table: Table; intent: Intent } {
  const { given, table: all } = basis;
  const { range, search, shared, trail, type = basis.type } = choices;
  const times = range && timeColumnOf(all, basis.whole().plan.x);
  const filters = [
    ...(times ? filtersOfRange(range, times, given.date_group) : []),
    ...ownFilters(basis, choices),
    ...shared.filter(({ field }) => findColumn(all.columns, field)),
  ];
  if (filters.length === 0 && !search.text.trim() && !times && type === basis.type)
    return { table: all, intent: given };

  const { plan } = basis.whole();
  const table = searched(filterRows(startOf(basis, filters, search), filters), search, plan.x);
  const x = trail.length > 0 ? settings.drill?.[trail.length] : undefined;
  const chosen = x ? drilled(plan, given, x, table) : { ...plan, ...regrouped(plan, given, table) };
  // The reader says how far back to go, so a type's usual limit must not.
  const isOverTime =
    timeColumnOf(all, chosen.x)?.name === findColumn(all.columns, chosen.x ?? '')?.name;
  const intent =
    isOverTime && hasAxes(type ?? plan.type)
      ? { ...chosen, limit: given.limit ?? EVERY_POINT }
      : chosen;
  if (type && type !== basis.type) return { table, intent: retyped(intent, given, baseOf(type)) };
  // Left open, the type is chosen with its look, such as bars that lie.
  const isAutomatic = !given.type && (x || plan.type === 'bar' || plan.type === 'line');
  return { table, intent: { ...intent, type: isAutomatic ? undefined : plan.type } };
}

const hasAxes = (type = ''): boolean => /^(bar|line|area|step|combo|radar)$/.test(type);

/** An automatic chart may keep to some rows, such as one unit's, unless the reader asks for others. */
function startOf({ table, given, whole }: Basis, asked: Filter[], { text }: Search): Table {
  const words = plain(text.trim());
  const isAskedFor = (name: string): boolean =>
    asked.some(({ field }) => findColumn(table.columns, field)?.name === name) ||
    (words !== '' &&
      requireColumn(table.columns, name).texts.some((cell) => plain(cell).includes(words)));
  const { filters = [] } = given.filters ? {} : whole().plan;
  const totals = asked.filter(({ field, value }) => table.totals.get(field) === String(value));
  const kept = filters.filter(({ field }) => !isAskedFor(field));
  // Totals were left out in reading, and only `where` brings them back.
  const again = [...kept, ...totals.map((filter) => ({ ...filter, value: String(filter.value) }))];
  return again.length > 0 ? filterRows(table.where(again), given.filters ?? []) : table;
}

function drilled(
  { y, y2, aggregate, sort }: Intent,
  given: Intent,
  x: string,
  { columns }: Table,
): Intent {
  const isSeries = findColumn(columns, given.series ?? '') === findColumn(columns, x);
  const isTime = findColumn(columns, x)?.kind === 'time';
  return {
    ...given,
    x,
    y,
    y2,
    aggregate,
    series: isSeries ? undefined : given.series,
    date_group: isTime ? given.date_group : undefined,
    sort: isTime ? given.sort : sort,
  };
}

/** A week of orders is not shown by month, unless the attribute says so. */
function regrouped(
  { x = '', date_group: group }: Intent,
  given: Intent,
  { columns }: Table,
): Intent {
  if (!group || given.date_group) return {};
  return { date_group: groupForPart(group, requireColumn(columns, x).reading.values) };
}

/** What was chosen to suit one type is left open for the next. */
function retyped(intent: Intent, given: Intent, base: Intent & { type: ChartType }): Intent {
  const horizontal = base.type === 'bar' ? given.horizontal : undefined;
  const withoutAxes = !hasAxes(base.type) && { y2: undefined, trend: undefined, limit: undefined };
  return { ...intent, stacked: given.stacked, horizontal, ...withoutAxes, ...base };
}
