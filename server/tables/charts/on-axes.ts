// Builds bar, line, area and combo charts.
import type { Config } from '../../../shared/chart-config.ts';
import type { Grid, Series } from '../pivot/aggregate.ts';
import { nounOf, titleOf } from '../pivot/combining.ts';
import { INK, paletteOf, pluginsOf } from '../style.ts';
import { axisAlong, readBetterLying } from './axis-along.ts';
import type { Builder, Setting } from './builder.ts';
import { areaOf, lineOf } from './line.ts';
import { trendDataset, trendThrough } from './trend.ts';
import { type ValueScale, valueScaleOf } from './value-scale.ts';

const LONG_NUMBER = 1e6;

type AxesType = 'bar' | 'line' | 'area' | 'combo';

interface Plot extends Setting {
  type: AxesType;
  grid: Grid;
  hasBars: boolean;
  /** The ids of the axis of labels and of that of values. */
  along: 'x' | 'y';
  across: 'x' | 'y';
  axis: Config;
  left?: ValueScale;
  right?: ValueScale;
}

export const onAxes =
  (type: AxesType): Builder =>
  (grid, setting) => {
    const { intent, isAutomatic } = setting;
    const { stacked = false, horizontal } = intent;
    const hasBars = type === 'bar' || type === 'combo';
    const [left, right] = [false, true].map((isSecond) => scaleOfSide(grid, setting, isSecond));
    const isTurned =
      type === 'bar' && (horizontal ?? (isAutomatic && !right && readBetterLying(grid, setting)));
    const [along, across] = isTurned ? (['y', 'x'] as const) : (['x', 'y'] as const);
    const axis = axisAlong(grid, setting, hasBars, isTurned);
    const plot = { ...setting, type, grid, hasBars, along, across, axis, left, right };
    const datasets = grid.series.flatMap((series, index) => datasetsOf(series, index, plot));

    const room = intent.value_labels && { grace: '8%' };
    const second = {
      axis: across,
      type: 'linear',
      position: isTurned ? 'top' : 'right',
      grid: { drawOnChartArea: false },
    };
    const scales = {
      [along]: { stacked, grid: { display: false }, ...(room && { offset: true }), ...axis },
      [across]: { stacked, beginAtZero: type !== 'line', ...room, ...left?.axis },
      ...(right && { y2: { ...second, beginAtZero: hasBars, ...room, ...right.axis } }),
    };
    const hasLegend = datasets.length > 1 || grid.isSplit;
    return {
      type: hasBars ? 'bar' : 'line',
      data: { labels: grid.labels, datasets },
      options: {
        ...(isTurned && { indexAxis: 'y' }),
        scales,
        plugins: pluginsOf(intent, hasLegend && (grid.legendTitle ?? true), across),
      },
    };
  };

function scaleOfSide(
  { series, depth }: Grid,
  { intent, subject, isAutomatic }: Setting,
  isSecond: boolean,
): ValueScale | undefined {
  const own = series.filter(({ measure }) => Boolean(measure.isOnSecondAxis) === isSecond);
  if (own.length === 0) return undefined;
  const sizes = Float64Array.from(
    own.flatMap(({ values }) => values.flatMap((value) => value ?? [])),
    Math.abs,
  ).sort();
  // In a narrow range, short numbers would all read alike.
  const isLong =
    Number(sizes.at(-1)) >=
    Math.max(LONG_NUMBER, intent.type === 'line' ? 2 * Number(sizes[0]) : 0);
  const style = {
    number_format: isAutomatic && isLong ? 'compact' : undefined,
    ...(isSecond ? { locale: intent.locale } : intent),
  };
  return valueScaleOf([...new Set(own.map(({ measure }) => measure))], depth > 1, style, {
    subject,
    largest: sizes.at(-1),
  });
}

/** The series, and its trend if that is wanted. */
function datasetsOf(series: Series, index: number, plot: Plot): Config[] {
  const { type, grid, intent, along, across, axis } = plot;
  const { measure, name } = series;
  const { isOnSecondAxis } = measure;
  const scale = (isOnSecondAxis ? plot.right : plot.left) as ValueScale;
  const values = series.values.map((value) => value && scale.drawn(value));
  const colour = paletteOf(intent)(index);
  const isBar = plot.hasBars && !isOnSecondAxis;
  const onItsAxis = isOnSecondAxis && { [`${across}AxisID`]: 'y2' };
  const labelled = (value: number | null, at: number): Config => ({
    [along]: axis.labels ? at : grid.labels[at],
    [across]: value,
    label: value === null ? null : scale.write(value),
  });
  const areCombinedAlike = grid.series.every((other) => nounOf(other.measure) === nounOf(measure));
  const times = plot.isAutomatic && axis.type === 'time' ? grid.keys.map(Number) : [];
  const dataset = {
    label: areCombinedAlike ? name : titleOf(measure, grid.depth > 1),
    data: intent.value_labels ? values.map(labelled) : values,
    ...(isBar ? { backgroundColor: colour, order: 1 } : lineOf(values, colour, times)),
    ...(type === 'area' && !isOnSecondAxis && areaOf(colour, Boolean(intent.stacked) && index > 0)),
    ...(plot.hasBars && !isBar && { type: 'line' }),
    ...(intent.value_labels && {
      datalabels: valueLabels(isBar && Boolean(intent.stacked), isBar),
    }),
    ...onItsAxis,
  };
  const trend = intent.trend && trendOf(values, grid, axis.type !== undefined);
  if (!trend) return [dataset];
  const line = trendDataset(name, isBar && grid.series.length === 1 ? INK : colour, trend);
  return [
    dataset,
    { ...line, ...onItsAxis, ...(intent.value_labels && { datalabels: { display: false } }) },
  ];
}

function valueLabels(isInside: boolean, isBar: boolean): Config {
  const place = isInside
    ? { color: '#fff' }
    : { color: INK, anchor: 'end', align: isBar ? 'end' : 'top', offset: 0 };
  return { display: 'auto', font: { size: 11 }, ...place };
}

function trendOf(
  values: Series['values'],
  { keys, partial }: Grid,
  isSpacedByValue: boolean,
): number[] | undefined {
  const places = values.map((_, at) => (isSpacedByValue ? Number(keys[at]) : at));
  const trend = trendThrough(
    values.flatMap((value, at) =>
      value === null || partial.includes(keys[at] ?? '')
        ? []
        : [[Number(places[at]), value] as [number, number]],
    ),
  );
  return trend && places.map(trend);
}
