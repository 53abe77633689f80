import type { Config } from '../../shared/chart-config.ts';
import type { Warning } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Builder, Setting } from './charts/builder.ts';
import { withCaptions } from './charts/captions.ts';
import { heatmap } from './charts/heatmap.ts';
import { round, treemap } from './charts/of-a-whole.ts';
import { onAxes } from './charts/on-axes.ts';
import { scatterConfig } from './charts/scatter.ts';
import { isTrend } from './charts/trend.ts';
import { type Column, requireColumn } from './columns/column.ts';
import { NoRows } from './formats/sheet.ts';
import type { Intent } from './intent.ts';
import type { ChartType } from './intent-words.ts';
import { assertNumeric, listOf } from './measures.ts';
import { aggregate, type Grid, type Grouping } from './pivot/aggregate.ts';
import { remarkOnCombining } from './pivot/combining.ts';
import { dimensionOf } from './pivot/dimension.ts';
import { remarkOnPartial } from './pivot/partial-periods.ts';
import { completed } from './plan/complete.ts';
import { type Fields, fieldsOf } from './plan/fields.ts';
import { narrowed } from './plan/narrow.ts';
import type { Table } from './read-table.ts';

const USUAL_SIZE = { width: 800, height: 400 };
const PADDING = 12;
const MAX_SERIES = { usual: 12, many: 50 };
const MAX_POINTS = 1000;

const ON_GRIDS: Record<
  Exclude<ChartType, 'scatter' | 'bubble'>,
  { build: Builder; limit: number; excess?: Grouping['excess'] }
> = {
  bar: { build: onAxes('bar'), limit: 50 },
  combo: { build: onAxes('combo'), limit: 50 },
  line: { build: onAxes('line'), limit: 365, excess: 'earliest' },
  area: { build: onAxes('area'), limit: 365, excess: 'earliest' },
  heatmap: { build: heatmap, limit: 50 },
  treemap: { build: treemap, limit: 50, excess: 'other' },
  pie: { build: round('pie'), limit: 12, excess: 'other' },
  doughnut: { build: round('doughnut'), limit: 12, excess: 'other' },
};

export interface TableChart {
  config: Config;
  meta: {
    row_count: number;
    used_rows: number;
    points: number;
    series: number;
    fields: { x: string; y: string[]; series: string | null };
    /** All that was inferred, of which the warnings are the part that could mislead. */
    inferences: Warning[];
  };
  warnings: Warning[];
  /** The intent with all that it left open filled in. */
  plan: Intent;
  /** The numbers behind it, unless each row is a point. */
  grid?: Grid;
}

interface Built {
  config: Config;
  usedRows: number;
  grid?: Grid;
}

export function chartOfTable(whole: Table, given: Intent, size: Size = USUAL_SIZE): TableChart {
  const { table, filters } = narrowed(whole, given);
  const { columns, rowCount, subject, remarks } = table;
  const intent = completed(table, given);
  const fields = fieldsOf(columns, intent, given, remarks);
  const setting = { intent, size, subject, remarks, isAutomatic: !given.type };
  const isAskedFor =
    given.aggregate !== undefined ||
    (listOf(given.y).length > 0 &&
      fields.measures.every((measure) => measure.aggregate) &&
      !intent.aggregate);
  const { config, usedRows, grid } =
    intent.type === 'scatter' || intent.type === 'bubble'
      ? ofPoints(fields, columns, setting)
      : ofGrid(ON_GRIDS[intent.type], fields, columns, setting, isAskedFor);
  if (usedRows === 0) throw new NoRows(`No row has both "${fields.x.name}" and a number to draw.`);

  const all = [...new Map(remarks.map((remark) => [remark.detail, remark])).values()];
  const plain = (each: typeof all): Warning[] => each.map(({ code, detail }) => ({ code, detail }));
  Object.assign(
    config.options,
    { layout: { padding: PADDING } },
    intent.locale && { locale: intent.locale },
  );
  const datasets: Config[] = config.data.datasets.filter((dataset: Config) => !isTrend(dataset));
  const isPoint = (point: Config | null): boolean => point !== null && point.label !== null;
  return {
    config: withCaptions(config, all, size.width),
    plan: filters ? { ...intent, filters } : intent,
    grid,
    warnings: plain(all.filter(({ isQuiet }) => !isQuiet)),
    meta: {
      row_count: rowCount,
      used_rows: usedRows,
      points: datasets.reduce(
        (sum, { data, tree }) => sum + (tree ?? data).filter(isPoint).length,
        0,
      ),
      series: datasets.length,
      fields: {
        x: fields.x.name,
        y: fields.measures.flatMap(({ column }) => column?.name ?? []),
        series: fields.series?.name ?? null,
      },
      inferences: plain(all),
    },
  };
}

function ofPoints({ x, measures, series }: Fields, columns: Column[], setting: Setting): Built {
  const {
    type,
    size,
    limit = MAX_POINTS,
    max_series: maxSeries = MAX_SERIES.usual,
  } = setting.intent;
  return scatterConfig(
    {
      x: x.kind === 'time' ? x : assertNumeric(x),
      measures: measures.flatMap(({ column }) => (column ? assertNumeric(column) : [])),
      size: type === 'bubble' ? assertNumeric(requireColumn(columns, size as string)) : undefined,
      series,
      limit,
      maxSeries,
    },
    setting,
  );
}

function ofGrid(
  kind: (typeof ON_GRIDS)['bar'],
  fields: Fields,
  columns: Column[],
  setting: Setting,
  isAskedFor: boolean,
): Built {
  const { intent, remarks } = setting;
  const x = dimensionOf(fields.x, intent.date_group, remarks);
  const isRanked = intent.sort === 'descending' || intent.sort === 'ascending';
  const grid = aggregate(
    {
      x,
      measures: fields.measures,
      series: fields.series && dimensionOf(fields.series, undefined, remarks),
      limit: intent.limit ?? kind.limit,
      maxSeries:
        intent.max_series ??
        MAX_SERIES[intent.type === 'heatmap' || intent.type === 'treemap' ? 'many' : 'usual'],
      excess: intent.bottom
        ? 'highest'
        : (kind.excess ?? (x.scale === 'time' && !isRanked ? 'earliest' : 'smallest')),
      sort: intent.sort,
    },
    remarks,
  );
  if (grid.usedRows === 0) return { config: {}, usedRows: 0 };
  remarks.push(...remarkOnCombining(grid, columns, fields.series, isAskedFor));
  remarks.push(...remarkOnPartial(x, grid.partial));
  return { config: kind.build(grid, setting), usedRows: grid.usedRows, grid };
}
