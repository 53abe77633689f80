import type { Config } from '../../spec.ts';
import { isYear } from '../columns/periods.ts';
import { isMonotonic } from '../columns/reading.ts';
import type { Grid, Series } from '../pivot/aggregate.ts';
import { nounOf, titleOf } from '../pivot/combining.ts';
import { INK, paletteOf, pluginsOf } from '../style.ts';
import type { Builder, Setting } from './builder.ts';
import { fitAsLines, fitSideBySide, labelAxis } from './label-axis.ts';
import { timeAxis, titleOfTimes } from './time-axis.ts';
import { trendDataset, trendThrough } from './trend.ts';
import { type ValueScale, valueScaleOf } from './value-scale.ts';

const MAX_MARKED_POINTS = 40;
/** What the axes, the title and the legend take from the plot, roughly. */
const MARGINS = { width: 110, height: 100 };

type AxesType = 'bar' | 'line' | 'area' | 'combo';

export const onAxes =
  (type: AxesType): Builder =>
  (grid, setting) => {
    const { labels, series, x, depth } = grid;
    const { intent, size, mayTurn, subject } = setting;
    const stacked = Boolean(intent.stacked);
    const hasBars = type === 'bar' || type === 'combo';
    const measures = [...new Set(series.map(({ measure }) => measure))];
    const [left, right] = [false, true].map((side) => {
      const own = measures.filter(({ isOnSecondAxis = false }) => isOnSecondAxis === side);
      const style = side ? { ...intent, number_format: undefined, decimals: undefined } : intent;
      return own.length > 0 ? valueScaleOf(own, depth > 1, style, subject) : undefined;
    });
    const isTurned =
      type === 'bar' &&
      (intent.horizontal ??
        Boolean(mayTurn && !right && x.scale === 'label' && !fitSideBySide(labels, size.width - MARGINS.width) && fitAsLines(labels, size.height - MARGINS.height)));
    const [along, across] = isTurned ? (['y', 'x'] as const) : (['x', 'y'] as const);
    const axis = axisAlong(grid, setting, hasBars, isTurned);
    const namesDiffer = new Set(measures.map(nounOf)).size > 1;

    const datasets = series.flatMap((each, index) => {
      const { measure, name } = each;
      const scale = (measure.isOnSecondAxis ? right : left) as ValueScale;
      const values = each.values.map((value) => value && scale.drawn(value));
      const colour = paletteOf(intent)(index);
      const isBar = hasBars && !measure.isOnSecondAxis;
      const onItsAxis = measure.isOnSecondAxis && { [`${across}AxisID`]: 'y2' };
      const labelled = (value: number | null, at: number): Config => ({ [along]: axis.labels?.[at] ?? labels[at], [across]: value, label: value === null ? null : scale.write(value) });
      const dataset = {
        label: namesDiffer ? titleOf(measure, depth > 1) : name,
        data: intent.value_labels ? values.map(labelled) : values,
        ...(isBar ? { backgroundColor: colour, order: 1 } : lineOf(values, colour)),
        ...(type === 'area' && !measure.isOnSecondAxis && areaOf(colour, stacked && index > 0)),
        ...(hasBars && !isBar && { type: 'line' }),
        ...onItsAxis,
        ...(intent.value_labels && { datalabels: valueLabels(isBar && stacked, isBar) }),
      };
      const trend = intent.trend && trendOf({ ...each, values }, grid, axis.type !== undefined);
      const ink = isBar && series.length === 1 ? INK : colour;
      return [dataset, ...(trend ? [{ ...trendDataset(name, ink, trend), ...onItsAxis, ...(intent.value_labels && { datalabels: { display: false } }) }] : [])];
    });
    const room = intent.value_labels && { grace: '8%' };
    const scales = {
      [along]: { stacked, grid: { display: false }, ...axis },
      [across]: { stacked, beginAtZero: type !== 'line', ...room, ...left?.axis },
      ...(right && { y2: { axis: across, type: 'linear', position: isTurned ? 'top' : 'right', beginAtZero: hasBars, grid: { drawOnChartArea: false }, ...room, ...right.axis } }),
    };
    const hasLegend = datasets.length > 1 || series[0]?.name !== (measures[0]?.column?.name ?? 'Count');
    return {
      type: hasBars ? 'bar' : 'line',
      data: { labels, datasets },
      options: { ...(isTurned && { indexAxis: 'y' }), scales, plugins: pluginsOf(intent, hasLegend, across) },
    };
  };

function axisAlong({ x, keys, labels }: Grid, { size, intent, remarks }: Setting, hasBars: boolean, isTurned: boolean): Config {
  const room = isTurned ? { length: size.height - MARGINS.height, depth: size.width } : { length: size.width - MARGINS.width, depth: size.height };
  const title = { display: x.column.kind === 'number' || x.group !== undefined, text: titleOfTimes(x.column.name, x.group) };
  const places = keys.map(Number);
  const isInOrder = x.scale !== 'label' && (keys.length === 1 || isMonotonic(places));
  if (isInOrder && !hasBars && x.scale === 'time') return timeAxis(x, places, room.length, intent.locale);
  if (isInOrder && !hasBars && keys.length > 1) {
    const areYears = places.every((place) => isYear(Math.floor(place)));
    const ticks = { ...(places.every(Number.isInteger) && { precision: 0 }), ...(areYears && { format: { useGrouping: false } }), includeBounds: false };
    return { type: 'linear', bounds: 'data', ticks, title };
  }
  // A reader can tell the dates that are left out, but not the names.
  const maySkip = (isInOrder && x.scale === 'time') || (!hasBars && labels.length > MAX_MARKED_POINTS);
  return maySkip ? { title } : { ...labelAxis(labels, room, isTurned, remarks), title };
}

/** A value between two gaps has no line to show it. Where that is the rule, the gaps are bridged. */
function lineOf(values: Series['values'], colour: string): Config {
  const isAlone = values.map((value, at) => value !== null && (values[at - 1] ?? null) === null && (values[at + 1] ?? null) === null);
  const [alone, present] = [isAlone.filter(Boolean).length, values.filter((value) => value !== null).length];
  const spanGaps = alone > 1 && alone > present / 4;
  const unmarked = alone > 0 ? isAlone.map((is) => (is ? 2 : 0)) : 0;
  return {
    borderColor: colour,
    backgroundColor: colour,
    borderWidth: present > 1000 ? 1 : 2,
    borderJoinStyle: 'round',
    pointRadius: values.length > MAX_MARKED_POINTS ? unmarked : 2.5,
    ...(spanGaps && { spanGaps }),
  };
}

function areaOf(colour: string, liesOnAnother: boolean): Config {
  return { backgroundColor: colour.replace(/^#[\da-f]{6}$/i, '$&66'), fill: liesOnAnother ? '-1' : 'origin' };
}

function valueLabels(isInside: boolean, isBar: boolean): Config {
  const place = isInside ? { color: '#fff' } : { color: INK, anchor: 'end', align: isBar ? 'end' : 'top', offset: 0 };
  return { display: 'auto', font: { size: 11 }, ...place };
}

function trendOf({ values }: Series, { keys }: Grid, isSpacedByValue: boolean): number[] | undefined {
  const places = values.map((_, at) => (isSpacedByValue ? Number(keys[at]) : at));
  const trend = trendThrough(values.flatMap((value, at) => (value === null ? [] : [[Number(places[at]), value] as [number, number]])));
  return trend && places.map(trend);
}
