import type { EAxis, Series, SeriesModel } from '../libraries/echarts/types.ts';
import type { Looks } from '../reader.ts';
import { cssColour, hasEntries } from './look.ts';

/** For a pie, or a series on a grid. */
export function eChartsLook(series: Series, model: SeriesModel): Looks<number> | undefined {
  const data = Object(series.getData());
  const option = Object(series.option);
  const get = (...path: string[]): unknown => Object(series).get(path);
  const marksPlaces = ['markLine', 'markArea', 'markPoint'].some((name) =>
    hasEntries(option[name]?.data),
  );
  if (marksPlaces || hasEntries(Object(model.option).visualMap)) return undefined;
  // Before version 5 the colour is a visual of its own.
  const colourOf = (index: number): unknown =>
    data.getItemVisual(index, 'style')?.fill ?? data.getItemVisual(index, 'color');

  if (series.subType === 'pie') {
    const { r0, startAngle } = Object(data.getItemLayout(0));
    const { endAngle } = Object(data.getItemLayout(data.count() - 1));
    const isWhole = Math.abs(endAngle - startAngle) > 1.9 * Math.PI && !get('roseType');
    return isWhole ? { mark: r0 > 0 ? 'doughnut' : 'pie', colourOf } : undefined;
  }
  if (series.coordinateSystem?.type !== 'cartesian2d' || get('step')) return undefined;
  const base = series.getBaseAxis();
  const other = series.coordinateSystem.getOtherAxis?.(base) as EAxis;
  const isLying = base.dim === 'y';
  const isOdd =
    other.model.get('inverse') ||
    (!isLying && base.model.get('inverse')) ||
    base.type === 'log' ||
    !/^(value|log)$/.test(other.type) ||
    get('barGap') === '-100%' ||
    typeof get('symbolSize') === 'function';
  const { subType } = series;
  if (isOdd || (subType !== 'bar' && subType !== 'line' && subType !== 'scatter')) return undefined;

  const isLine = subType === 'line';
  const style = data.getVisual('style');
  const lineColour = (): unknown =>
    cssColour(get('lineStyle', 'color')) ??
    style?.[data.getVisual('drawType')] ??
    data.getVisual('color');
  return {
    mark: isLine && option.areaStyle ? 'area' : subType,
    colourOf: isLine ? lineColour : colourOf,
    stack: get('stack') ? String(get('stack')) : undefined,
    firstAt: isLying ? (base.model.get('inverse') ? 'top' : 'bottom') : undefined,
    isCurved: Boolean(get('smooth')),
    isDashed: isLine && (get('lineStyle', 'type') ?? 'solid') !== 'solid',
    hasDots: Boolean(get('showSymbol')) && get('symbol') !== 'none',
    axis: {
      id: String(Object(other.model).componentIndex),
      title: String(other.model.get('name') ?? ''),
      min: other.scale.getExtent()[0],
      isRight: Object(other).position === 'right',
      isLog: other.type === 'log',
    },
    panel: String(Object(base.model).componentIndex),
  };
}
