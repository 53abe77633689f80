import type { Mark } from '../../../../shared/plot/series-look.ts';
import type { Looks } from '../reader.ts';
import { hasEntries, ownOf, paintOf } from './look.ts';

const MARKS: Record<string, Mark | undefined> = {
  bar: 'bar',
  column: 'bar',
  line: 'line',
  area: 'area',
  scatter: 'scatter',
  pie: 'pie',
  donut: 'doughnut',
};

/** A round chart is read as one series, whose points are ApexCharts' series. */
export function apexLook(root: Element, state: unknown, index = 0): Looks<number> | undefined {
  const { config, globals } = Object(state);
  const type = (globals.axisCharts && config.series[index]?.type) || config.chart.type;
  const mark = MARKS[type];
  const marksPlaces = ['xaxis', 'yaxis', 'points'].some((kind) =>
    hasEntries(config.annotations?.[kind]),
  );
  if (!mark || marksPlaces) return undefined;
  const colourAt = (at: number): unknown => ownOf(globals.fill?.colors ?? globals.colors, at);
  if (!globals.axisCharts) {
    const { startAngle = 0, endAngle = 360 } = config.plotOptions.pie;
    return endAngle - startAngle >= 360 ? { mark, colourOf: colourAt } : undefined;
  }

  const axisAt = globals.seriesYAxisReverseMap?.[index] ?? Math.min(index, config.yaxis.length - 1);
  const axis = config.yaxis[axisAt] ?? {};
  const curve = String(ownOf(config.stroke.curve, index));
  const { isFunnel, distributed } = config.plotOptions.bar;
  if (axis.reversed || isFunnel || (mark !== 'bar' && curve.includes('step'))) return undefined;
  const drawn = (point: number): string | undefined =>
    paintOf(
      root.querySelector(
        `.apexcharts-series[data\\:realIndex="${index}"] .apexcharts-bar-area[j="${point}"]`,
      ),
      'fill',
    );
  const isStacked = config.chart.stacked && (mark === 'bar' || !config.chart.stackOnlyBar);
  return {
    mark,
    colourOf: (point) =>
      mark === 'bar'
        ? (drawn(point) ?? colourAt(distributed ? point : index))
        : ownOf(globals.colors, index),
    stack: isStacked ? `${mark} ${config.series[index].group ?? ''}` : undefined,
    isShare: isStacked && config.chart.stackType === '100%',
    firstAt: globals.isBarHorizontal ? 'top' : undefined,
    isCurved: curve !== 'straight',
    isDashed: Number(ownOf(config.stroke.dashArray, index)) > 0,
    hasDots: Number(ownOf(config.markers.size, index)) > 0,
    axis: {
      id: String(axisAt),
      title: axis.title?.text,
      min: globals.isBarHorizontal ? undefined : globals.yAxisScale?.[axisAt]?.niceMin,
      isRight: axis.opposite,
      isLog: axis.logarithmic,
    },
  };
}
