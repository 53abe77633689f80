// Finds the columns that a plan names, and remarks on what its type of chart cannot show.
import { type Column, findColumn, noSuchColumn, requireColumn } from '../columns/column.ts';
import type { Intent } from '../intent.ts';
import type { ChartType } from '../intent-words.ts';
import { assertNumeric, isCount, listOf, type Measure, measureOf } from '../measures.ts';
import type { Remark } from '../remarks.ts';
import type { Plan } from './complete.ts';

const ON_AXES: ChartType[] = ['bar', 'line', 'area', 'combo'];
const WITH_ONE_MEASURE: ChartType[] = ['pie', 'doughnut', 'treemap', 'heatmap'];
/** The types that can honour each of these. */
const TYPES_OF_OPTION: [keyof Intent, ChartType[]][] = [
  ['y2', ON_AXES],
  ['horizontal', ['bar']],
  ['trend', [...ON_AXES, 'scatter', 'bubble']],
  ['center', ['heatmap']],
  ['value_labels', [...ON_AXES, ...WITH_ONE_MEASURE]],
  ['sort', [...ON_AXES, ...WITH_ONE_MEASURE]],
  ['date_group', [...ON_AXES, ...WITH_ONE_MEASURE]],
];

/** The columns that a plan names, as far as its type of chart can show them. */
export interface Fields {
  x: Column;
  measures: Measure[];
  series?: Column;
}

export function fieldsOf(columns: Column[], plan: Plan, given: Intent, remarks: Remark[]): Fields {
  const { type } = plan;
  for (const [name, types] of TYPES_OF_OPTION)
    if (given[name] !== undefined && !types.includes(type))
      remarks.push({ code: 'OPTION_IGNORED', detail: `"${name}" does nothing for a ${type}.` });

  const listed = measuresOf(columns, plan);
  const measures = WITH_ONE_MEASURE.includes(type) ? listed.slice(0, 1) : listed;
  if (measures.length < listed.length)
    remarks.push({
      code: 'SERIES_IGNORED',
      detail: `A ${type} shows one measure, so only "${measures[0]?.column?.name}" is drawn.`,
    });
  if (plan.aggregate === 'count' && !given.aggregate && !given.y)
    remarks.push({
      code: 'ROWS_COUNTED',
      detail: 'No column holds amounts, so the rows were counted.',
    });
  return {
    x: requireColumn(columns, plan.x),
    measures,
    series: seriesOf(columns, plan, measures, remarks),
  };
}

function measuresOf(columns: Column[], { type, y, y2, aggregate }: Plan): Measure[] {
  const [left = [], right = []] = [y, ON_AXES.includes(type) ? y2 : []].map((names) =>
    listOf(names).map((name) => measureOf(columns, name, aggregate)),
  );
  for (const { column, aggregate: how } of [...left, ...right])
    if (column && !isCount(how)) assertNumeric(column);
  if (type === 'combo' && right.length === 0) right.push(...left.splice(1));
  return [
    ...(left.length > 0 ? left : [{ aggregate: 'count' as const }]),
    ...right.map(
      (measure): Measure => ({
        ...measure,
        aggregate: measure.aggregate ?? (measure.column?.reading.unit === '%' ? 'avg' : undefined),
        isOnSecondAxis: true,
      }),
    ),
  ];
}

function seriesOf(
  columns: Column[],
  { series: name, type }: Plan,
  measures: Measure[],
  remarks: Remark[],
): Column | undefined {
  if (name === undefined) return undefined;
  const column = findColumn(columns, name);
  const obstacle =
    type === 'pie' || type === 'doughnut'
      ? `a ${type} has only one`
      : measures.length > 1 && 'each column of "y" is a series already';
  if (!column) remarks.push({ code: 'UNKNOWN_SERIES', detail: noSuchColumn(columns, name) });
  else if (obstacle)
    remarks.push({
      code: 'SERIES_IGNORED',
      detail: `The series "${column.name}" is not used, as ${obstacle}.`,
    });
  return obstacle ? undefined : column;
}
