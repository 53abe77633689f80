import { Failure } from '../../../shared/errors.ts';
import type { ChartType, Config, Intent, Warning } from '../spec.ts';
import { aggregate } from './aggregate.ts';
import { type Column, findColumn, noSuchColumn, requireColumn } from './column.ts';
import { CONFIG_BUILDERS } from './configs.ts';
import type { Table } from './read-table.ts';
import { recommend } from './recommend.ts';
import { scatterConfig } from './scatter.ts';

const LIMITS: Record<ChartType, number> = {
  bar: 50,
  combo: 50,
  heatmap: 50,
  treemap: 50,
  line: 365,
  area: 365,
  scatter: 1000,
  bubble: 1000,
  pie: 12,
  doughnut: 12,
};
const PADDING = 12;
const MAX_SERIES = { usual: 12, heatmap: 50 };
const OF_A_WHOLE: ChartType[] = ['pie', 'doughnut', 'treemap'];
const NEEDS: Partial<Record<ChartType, string>> = {
  scatter: 'two columns of numbers',
  bubble: 'three columns of numbers',
  heatmap: 'two columns of labels, as "x" and "series"',
  combo: 'a column of labels and two of numbers',
};

export interface TableChart {
  config: Config;
  meta: { row_count: number; used_rows: number; points: number; series: number; fields: object };
  warnings: Warning[];
}

export function chartOfTable(table: Table, given: Intent): TableChart {
  const { columns, rowCount, warnings } = table;
  const intent = completed(table, given);
  const type = intent.type as ChartType;
  const x = requireColumn(columns, intent.x as string);
  const how = intent.aggregate ?? 'sum';
  const listed = [intent.y ?? []]
    .flat()
    .map((name) => (how === 'count' ? requireColumn(columns, name) : numeric(columns, name)));
  const measures = OF_A_WHOLE.includes(type) || type === 'heatmap' ? listed.slice(0, 1) : listed;
  if (measures.length < listed.length)
    warnings.push({
      code: 'SERIES_IGNORED',
      detail: `A ${type} shows one measure, so only "${measures[0]?.name}" is drawn.`,
    });
  if (how === 'count' && !given.aggregate)
    warnings.push({
      code: 'ROWS_COUNTED',
      detail: 'No column is at least 80% numbers, so the rows were counted.',
    });
  const series = seriesOf(table, intent, measures);
  const shape = {
    x,
    measures,
    series,
    limit: intent.limit ?? LIMITS[type],
    maxSeries: intent.max_series ?? MAX_SERIES[type === 'heatmap' ? type : 'usual'],
  };

  const { config, usedRows } = (() => {
    if (type === 'scatter' || type === 'bubble') {
      if (x.kind === 'text') numeric(columns, x.name);
      return scatterConfig(
        { ...shape, size: type === 'bubble' ? numeric(columns, intent.size as string) : undefined },
        intent,
        warnings,
      );
    }
    const excess = OF_A_WHOLE.includes(type)
      ? 'other'
      : x.kind === 'time' || type === 'line' || type === 'area'
        ? 'earliest'
        : 'smallest';
    const grid = aggregate({ ...shape, aggregate: how, excess }, warnings);
    if (OF_A_WHOLE.includes(type) && grid.series[0]?.values.some((value) => Number(value) < 0)) {
      throw new Failure(
        'BAD_TABLE',
        `A ${type} cannot show the negative values of "${grid.series[0].name}". Use a bar chart.`,
      );
    }
    return { config: CONFIG_BUILDERS[type](grid, intent, x), usedRows: grid.usedRows };
  })();

  config.options.layout = { padding: PADDING };
  const datasets: Config[] = config.data.datasets;
  const points = datasets.reduce(
    (sum, { data, tree }) => sum + (tree ?? data).filter((point: unknown) => point !== null).length,
    0,
  );
  const fields = { x: x.name, y: measures.map(({ name }) => name), series: series?.name ?? null };
  return {
    config,
    warnings,
    meta: { row_count: rowCount, used_rows: usedRows, points, series: datasets.length, fields },
  };
}

/** What the intent leaves open comes from the best recommendation of its type. */
function completed(table: Table, given: Intent): Intent {
  // A heatmap's second dimension is often given as `y`, with the measure as `value`.
  const isGrid =
    given.type === 'heatmap' && given.value && typeof given.y === 'string' && !given.series;
  const intent = isGrid ? { ...given, series: String(given.y), y: given.value } : given;
  const best = recommend(table, intent).find(
    (candidate) => !intent.type || candidate.intent.type === intent.type,
  )?.intent;
  const hasPair = intent.type === 'scatter' || (intent.type === 'bubble' && intent.size);
  if (!best && !(hasPair && intent.x && intent.y)) {
    const kinds = table.columns.map(({ name, kind }) => `${name} (${kind})`).join(', ');
    throw new Failure(
      'BAD_TABLE',
      `A ${intent.type ?? 'chart'} needs ${(intent.type && NEEDS[intent.type]) ?? 'a column of labels or dates, as "x"'}. The table has: ${kinds}.`,
    );
  }
  const stated = Object.entries({
    ...intent,
    x: intent.x ?? intent.label,
    y: intent.y ?? intent.value,
  }).filter(([, value]) => value !== undefined);
  const y = intent.aggregate === 'count' ? [] : best?.y;
  return { ...best, y, ...Object.fromEntries(stated) };
}

function numeric(columns: Column[], name: string): Column {
  const column = requireColumn(columns, name);
  if (column.kind === 'number') return column;
  const example = column.texts().find((text) => !/^[\d.,-]*$/.test(text)) ?? column.texts()[0];
  throw new Failure(
    'BAD_TABLE',
    `The column "${column.name}" holds "${example}", not numbers. To count its rows, set "aggregate" to count.`,
  );
}

function seriesOf(
  { columns, warnings }: Table,
  { series: name, type }: Intent,
  measures: Column[],
): Column | undefined {
  if (name === undefined) return undefined;
  const column = findColumn(columns, name);
  const obstacle = OF_A_WHOLE.includes(type as ChartType)
    ? `a ${type} has only one`
    : measures.length > 1 && 'each column of "y" is a series already';
  if (!column) warnings.push({ code: 'UNKNOWN_SERIES', detail: noSuchColumn(columns, name) });
  else if (obstacle)
    warnings.push({
      code: 'SERIES_IGNORED',
      detail: `The series "${column.name}" is not used, as ${obstacle}.`,
    });
  return obstacle ? undefined : column;
}
