import type { Mark } from '../../../../shared/plot/series-look.ts';
import { withoutMarkup } from '../../text.ts';
import type { HighChart, Point, Series } from '../libraries/highcharts/types.ts';
import type { Looks } from '../reader.ts';
import { hasEntries, paintOf } from './look.ts';

const MARKS: Record<string, Mark | undefined> = {
  column: 'bar',
  bar: 'bar',
  line: 'line',
  spline: 'line',
  area: 'area',
  areaspline: 'area',
  scatter: 'scatter',
  pie: 'pie',
};

export function highchartsLook(series: Series, chart: HighChart): Looks<Point> | undefined {
  const { type, options, xAxis, yAxis, color, graph, center, zones, points } = Object(series);
  const { styledMode, inverted, annotations } = Object(chart);
  const mark = MARKS[type];
  if (!mark || chart.polar || chart.is3d?.() || hasEntries(annotations)) return undefined;
  const isLine = mark === 'line' || mark === 'area';
  const colourOf = (point: Point): unknown => {
    if (!styledMode) return isLine ? color : (point.color ?? color);
    return isLine
      ? paintOf(graph?.element, 'stroke')
      : paintOf(Object(point.graphic).element, 'fill');
  };
  if (mark === 'pie') {
    const { startAngle = 0, endAngle = startAngle + 360 } = options;
    return endAngle - startAngle >= 360
      ? { mark: center?.[3] > 0 ? 'doughnut' : 'pie', colourOf }
      : undefined;
  }

  const isOdd =
    [xAxis, yAxis].some((axis) =>
      [
        axis.plotLinesAndBands,
        axis.options.plotLines,
        axis.options.plotBands,
        axis.options.breaks,
      ].some(hasEntries),
    ) ||
    hasEntries(zones) ||
    yAxis.reversed ||
    xAxis.options.type === 'logarithmic' ||
    (xAxis.reversed && !inverted) ||
    options.step ||
    options.compare ||
    options.grouping === false ||
    options.stacking === 'stream';
  if (isOdd) return undefined;
  return {
    mark,
    colourOf,
    stack: options.stacking ? `${type} ${options.stack ?? ''}` : undefined,
    level:
      options.stacking && yAxis.options.reversedStacks !== false
        ? -chart.series.indexOf(series)
        : undefined,
    isShare: options.stacking === 'percent',
    firstAt: inverted ? (xAxis.reversed ? 'top' : 'bottom') : undefined,
    isCurved: type.endsWith('spline'),
    isDashed: /dash|dot/i.test(options.dashStyle ?? ''),
    hasDots: Boolean(points?.[0]?.graphic),
    axis: {
      id: String(chart.yAxis.indexOf(yAxis)),
      title: withoutMarkup(yAxis.axisTitle?.textStr),
      min: yAxis.getExtremes().min,
      isRight: yAxis.opposite,
      isLog: yAxis.options.type === 'logarithmic',
    },
    panel: `${yAxis.top} ${xAxis.left} ${xAxis.index ?? xAxis.options.index}`,
  };
}
