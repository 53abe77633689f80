import { isObject } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { defined } from './defined.ts';

/** Moves the few options that Chart.js 4 keeps elsewhere than version 3. */
export function fromVersion3(config: Config): Config {
  const { data, options } = config;
  const scales = Object.entries<Config>(options.scales ?? {}).map(([id, axis]) => [
    id,
    isObject(axis) ? axisOf(axis) : axis,
  ]);
  return {
    ...config,
    data: { ...data, datasets: data.datasets.map(datasetOf) },
    options: { ...options, scales: Object.fromEntries(scales) },
  };
}

function axisOf(axis: Config): Config {
  const { drawBorder, borderColor, borderWidth, borderDash, borderDashOffset, ...grid } =
    axis.grid ?? {};
  const { stepSize, ...time } = axis.time ?? {};
  const border = defined({
    display: drawBorder,
    color: borderColor,
    width: borderWidth,
    dash: borderDash,
    dashOffset: borderDashOffset,
  });
  return {
    ...axis,
    ...(axis.grid && { grid, border: { ...border, ...axis.border } }),
    ...(axis.time && { time, ticks: defined({ stepSize, ...axis.ticks }) }),
  };
}

/** A financial dataset had its colours for rising and falling under the usual names. */
function datasetOf(dataset: Config): Config {
  const { color, borderColor, ...rest } = dataset;
  if (!color?.up && !borderColor?.up) return dataset;
  const borderColors = borderColor?.up ? borderColor : color;
  return defined({ backgroundColors: color, borderColors, ...rest });
}
