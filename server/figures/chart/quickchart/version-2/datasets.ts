import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import type { Scales } from './scales.ts';

const STATISTICAL = ['boxplot', 'violin'];

export function datasetOf(given: Config, { type, options }: Config, scales: Scales): Config {
  const { lineTension, steppedLine, outlierColor, ...dataset } = given;
  const [xAxisID, yAxisID] = [scales.idOf('x', given.xAxisID), scales.idOf('y', given.yAxisID)];
  const isHorizontal = given.type === 'horizontalBar';
  const timeSide = options.indexAxis === 'y' ? 'y' : 'x';
  return defined({
    ...scales.barOptions[xAxisID ?? ''],
    ...scales.barOptions[yAxisID ?? ''],
    ...(STATISTICAL.includes(given.type ?? type) && { meanRadius: 0 }),
    ...(isHorizontal && { indexAxis: 'y' }),
    tension: lineTension,
    stepped: steppedLine,
    outlierBackgroundColor: outlierColor,
    ...dataset,
    fill: fillOf(given.fill, type),
    type: isHorizontal ? 'bar' : given.type,
    data: given.data?.map?.((point: Config) =>
      point?.t === undefined ? point : { [timeSide]: point.t, ...point },
    ),
    xAxisID,
    yAxisID,
  });
}

/** A radar is filled to its centre, also where that is below zero. */
export function fillOf(fill: unknown, chartType: string): unknown {
  return chartType === 'radar' && fill === true ? 'start' : fill;
}
