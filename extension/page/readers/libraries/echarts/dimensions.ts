import { anyValue, IN_UTC, indicesOf, LABEL, NUMBER, optional, value } from '../../columns.ts';
import type { Axis, Column } from '../../reader.ts';
import type { EAxis, Series, SeriesData, SeriesModel } from './types.ts';

/** ECharts makes up names with a null character: for nameless series, and for running totals. */
export function isMadeUp(name: string): boolean {
  return name.includes('\0');
}

/** Versions 5, 4 and 3 each have their own word for it. */
export function dimensionsOf(series: Series, axis: string): string[] {
  const data = series.getData();
  const all = data.mapDimensionsAll?.(axis) ??
    data.mapDimension?.(axis, true) ??
    series.coordDimToDataDim?.(axis) ?? [axis];
  return all.filter((name) => !isMadeUp(name));
}

export function timeOf(model: SeriesModel): Axis {
  return { kind: 'time', offsetAt: model.get('useUTC') ? IN_UTC : undefined };
}

export function axisOf({ type, model: own }: EAxis, model: SeriesModel): Axis {
  if (type === 'time') return timeOf(model);
  return type === 'category' ? { ...LABEL, categories: own.getCategories() } : NUMBER;
}

export function alongAxis(
  series: Series,
  data: SeriesData,
  axis: EAxis,
  model: SeriesModel,
): Column<number> {
  const [dimension] = dimensionsOf(series, axis.dim);
  const of = (index: number): number => data.get(dimension, index);
  return { ...axisOf(axis, model), name: axis.model.get('name'), of };
}

/** What a point holds beyond the dimensions in `used`: a size, a colour's value, a name. */
export function furtherValues(
  series: Series,
  data: SeriesData,
  points: number[],
  used: string[],
): Column<number>[] {
  // The rest of a dataset's row belongs to other series, unless the tooltip is told to show it.
  if (!series.option.data) {
    const isOnAxes = series.coordinateSystem?.getOtherAxis && series.subType !== 'heatmap';
    const shown = (isOnAxes ? ['tooltip'] : ['tooltip', 'value']).flatMap((role) =>
      dimensionsOf(series, role),
    );
    return [...new Set(shown)]
      .filter((dimension) => !used.includes(dimension) && data.getDimensionInfo(dimension))
      .map((dimension) => {
        const {
          displayName = dimension,
          ordinalMeta,
          type,
        } = data.getDimensionInfo(dimension) ?? {};
        const axis =
          type === 'ordinal' ? { ...LABEL, categories: ordinalMeta?.categories } : NUMBER;
        return optional(value((index) => data.get(dimension, index), displayName, axis));
      });
  }
  const itemAt = (index: number): unknown[] => {
    const item = data.getRawDataItem(index);
    const given = Array.isArray(item) ? item : Object(item).value;
    return Array.isArray(given) ? given : [];
  };
  const length = points.reduce((most, index) => Math.max(most, itemAt(index).length), 0);
  return indicesOf({ length })
    .filter((place) => !used.includes(data.dimensions[place] ?? ''))
    .map((place) => {
      const name = data.getDimensionInfo(place)?.displayName ?? `value ${place + 1}`;
      return anyValue(name, points, (index) => {
        const given = itemAt(index)[place];
        return typeof given === 'object' ? null : given;
      });
    });
}
