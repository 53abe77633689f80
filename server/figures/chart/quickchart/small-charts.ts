import { mergeIf } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { Failure } from '../../../../shared/errors.ts';
import { usualColour } from './colours.ts';

/** Keeps a sparkline's stroke off the picture's edge. */
const MARGIN = 0.05;

/** The first axis on a side, which is added if there is none. */
export function firstAxis({ options }: Config, side: 'x' | 'y'): Config {
  const axes = Object.entries<Config>(options.scales);
  const found = axes.find(([id, axis]) => (axis?.axis ?? id[0]) === side)?.[1];
  if (!found) options.scales[side] = {};
  return found ?? options.scales[side];
}

/** Makes a line chart bare. */
export function sparkline(config: Config): void {
  const { data, options } = config;
  const series: unknown[][] = data.datasets.map((dataset: Config) => dataset.data ?? []);
  const values = series
    .flat()
    .map((point) => Number.parseFloat(Object(point).y ?? point))
    .filter(Number.isFinite);
  const low = values.reduce((a, b) => Math.min(a, b), values[0] ?? 0);
  const high = values.reduce((a, b) => Math.max(a, b), low);
  const length = Math.max(0, ...series.map((points) => points.length));
  if (!series.flat().some((point) => Object(point).x !== undefined))
    data.labels ??= Array.from({ length }, (_, index) => String(index));
  mergeIf(firstAxis(config, 'x'), { display: false });
  mergeIf(firstAxis(config, 'y'), {
    display: false,
    min: low - Math.abs(low) * MARGIN,
    max: high + Math.abs(high) * MARGIN,
  });
  mergeIf(options, {
    elements: { point: { radius: 0 }, line: { fill: true, borderWidth: 1 } },
    plugins: { legend: { display: false } },
  });
}

/** Lays the first dataset of a bar chart over the second, or over 100%. */
export function progressBar(config: Config): void {
  const { data, options } = config;
  const [done, whole, ...others] = data.datasets;
  if (!Array.isArray(done?.data) || others.length > 0)
    throw new Failure(
      'BAD_CHART',
      'A progressBar has one dataset, or two: the part and the whole.',
    );
  const track = {
    data: done.data.map(() => 100),
    backgroundColor: '#fff',
    borderColor: usualColour(),
    borderWidth: 1,
    xAxisID: done.xAxisID,
    yAxisID: done.yAxisID,
    ...whole,
  };
  data.datasets = [done, track];
  data.labels = done.data.map((_: unknown, index: number) => String(index));
  const { datalabels } = options.plugins;
  if (datalabels?.display === undefined) mergeIf(track, { datalabels: { display: false } });
  mergeIf(firstAxis(config, 'x'), { display: false, min: 0, bounds: 'data' });
  mergeIf(firstAxis(config, 'y'), { display: false, stacked: true });
  const formatter = (value: number): string => (whole ? `${value}` : `${value}%`);
  mergeIf(options, {
    plugins: { legend: { display: false }, datalabels: { color: '#fff', formatter } },
  });
}
