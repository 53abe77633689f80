import { textOf } from '../../../text.ts';
import { groupBy, indicesOf, label, optional, plotted, value } from '../../columns.ts';
import { eChartsLook } from '../../looks/echarts.ts';
import type { Reading } from '../../reader.ts';
import { alongAxis, axisOf, dimensionsOf, furtherValues } from './dimensions.ts';
import type { EAxis, Series, SeriesData, SeriesModel } from './types.ts';

const CUSTOM =
  "is drawn by the page's own code, so its columns are the values as the page gave them";

/** A series on a grid, or on polar axes. */
export function readOnAxes(series: Series, name: string, model: SeriesModel): Reading[] {
  const isThinned = Boolean(series.get('sampling')) && series.get('sampling') !== 'none';
  const data = isThinned ? series.getRawData() : series.getData();
  const base = series.getBaseAxis();
  const other = series.coordinateSystem?.getOtherAxis?.(base) as EAxis;
  const x = alongAxis(series, data, base, model);
  const [min, max] = base.scale.getExtent();
  const bases = dimensionsOf(series, base.dim);
  const points = indicesOf({ length: data.count() }).filter((index) =>
    bases.some(
      (dimension) => !(data.get(dimension, index) < min || data.get(dimension, index) > max),
    ),
  );
  const dimensions = dimensionsOf(series, other.dim);
  const further = furtherValues(series, data, points, [...bases, ...dimensions]);
  const y = axisOf(other, model);

  const [cell] = further;
  if (
    cell &&
    further.length === 1 &&
    (series.subType === 'heatmap' || (y.categories && x.categories))
  ) {
    // A heatmap or punch card: one column for each of its rows.
    return groupBy(points, (index) => data.get(dimensions[0], index))
      .sort(([a], [b]) => a - b)
      .map(([row, cells]) =>
        plotted({
          name: textOf(y.categories?.[row] ?? row),
          points: cells,
          keys: [x],
          values: [{ ...cell, name: '', isOptional: false }],
        }),
      );
  }

  const labels = new Set([x, y].flatMap(({ categories = [] }) => Array.from(categories, textOf)));
  const nameOf = (index: number): unknown => {
    const own = data.getName(index);
    return own && Object(data.getRawDataItem(index)).name !== undefined && !labels.has(own)
      ? own
      : null;
  };
  const partOf = (dimension: string): string =>
    data.getDimensionInfo(dimension)?.displayName ?? dimension;
  const values = [
    ...bases
      .slice(1)
      .map((end) =>
        value<number>((index) => data.get(end, index), partOf(end), axisOf(base, model)),
      ),
    ...dimensions.map((dimension) =>
      value<number>(
        (index) => data.get(dimension, index),
        dimensions.length > 1 ? partOf(dimension) : '',
        y,
      ),
    ),
  ];
  const drawn = series.getData();
  return [
    plotted({
      name,
      points,
      keys: [x, optional(label('Name', nameOf))],
      values: [...values, ...further],
      look: () => eChartsLook(series, model),
      measure: isThinned || values.length > 1 ? undefined : measureOf(series, data, other),
      marks: series.subType === 'custom' ? undefined : countMarks(drawn, base, series),
      note: series.subType === 'custom' ? CUSTOM : undefined,
    }),
  ];
}

function measureOf(
  series: Series,
  data: SeriesData,
  other: EAxis,
): (index: number) => number | undefined {
  const [min, max] = other.scale.getExtent();
  const isPlain = other.type === 'value' && min <= 0 && max >= 0 && !other.model.get('breaks');
  const isStacked = Boolean(series.get('stack'));
  const [side, length] = other.dim === 'x' ? ([0, 'width'] as const) : ([1, 'height'] as const);
  return (index) => {
    if (series.coordinateSystem?.type !== 'cartesian2d') return undefined;
    const layout = Object(data.getItemLayout(index));
    if (series.subType === 'bar') return isStacked && !isPlain ? undefined : layout[length];
    if (isStacked || !/^(line|scatter|effectScatter)$/.test(series.subType)) return undefined;
    return layout[side] ?? Object(data.getLayout('points'))[2 * index + side];
  };
}

/** The symbols that are drawn within the axis's length. */
function countMarks(data: SeriesData, base: EAxis, series: Series): number | undefined {
  const area =
    series.coordinateSystem?.type === 'cartesian2d' && series.coordinateSystem.getArea?.();
  if (!area) return undefined;
  const [side, start, length] =
    base.dim === 'x' ? (['x', area.x, area.width] as const) : (['y', area.y, area.height] as const);
  return indicesOf({ length: data.count() }).filter((index) => {
    const { ignore, [side]: place = 0 } = data.getItemGraphicEl(index) ?? {};
    return !ignore && place > start + 1 && place < start + length - 1;
  }).length;
}
