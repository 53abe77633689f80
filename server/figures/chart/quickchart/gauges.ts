import { mergeIf } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { Failure } from '../../../../shared/errors.ts';
import { usualColour } from './colours.ts';

const NEEDLE = { radiusPercentage: 2, widthPercentage: 3.2, lengthPercentage: 80, color: '#000' };
const VALUE_LABEL = {
  display: true,
  color: '#fff',
  backgroundColor: '#000',
  borderRadius: 5,
  padding: { top: 5, right: 5, bottom: 5, left: 5 },
  bottomMarginPercentage: 5,
};
/** More than any ring is thick, which Chart.js then reduces to a half circle. */
const FULLY_ROUND = 10_000;

function shareOf(value: number, min: number, max: number): number {
  return Math.min(1, Math.max(0, (value - min) / (max - min) || 0));
}

/** A type needs its plugin even where the config has one of its own with that id. */
function askFor(config: Config, id: string): void {
  const { plugins } = config;
  if (Array.isArray(plugins) && plugins.some((plugin) => plugin?.id === id))
    config.plugins = [...plugins, { id }];
}

/** Makes a doughnut a dial. A dataset's `data` are where its bands end, and `value` is the needle. */
export function gauge(config: Config): void {
  const { needle, valueLabel: givenLabel, ...options } = config.options;
  const { formatter, ...valueLabel } = mergeIf({ ...givenLabel }, VALUE_LABEL) as Config;
  const pointers = config.data.datasets.map((dataset: Config) => {
    const { value, minValue = 0, data = [] } = dataset;
    const ends: number[] = data.map(Number).sort((a: number, b: number) => a - b);
    dataset.data = ends.map((end, index) => end - (ends[index - 1] ?? minValue));
    if (options.plugins.datalabels) labelByEnds(dataset, ends, options.plugins.datalabels);
    if (value === undefined) return { share: null };
    const text = String(typeof formatter === 'function' ? formatter(value) : value);
    return { share: shareOf(value, minValue, ends.at(-1) ?? minValue), text };
  });
  askFor(config, 'gaugeNeedle');
  config.options = mergeIf(options, {
    rotation: -90,
    circumference: 180,
    // Room for the needle's hub.
    layout: { padding: { bottom: 12 } },
    plugins: {
      legend: { display: false },
      gaugeNeedle: { pointers, needle: { ...NEEDLE, ...needle }, valueLabel },
    },
  });
}

function labelByEnds(dataset: Config, ends: number[], shared: Config): void {
  const format = dataset.datalabels?.formatter ?? shared.formatter ?? String;
  const formatter = (_: number, context: Config): unknown =>
    format(ends[context.dataIndex], context);
  dataset.datalabels = { ...dataset.datalabels, formatter };
}

/** Makes a doughnut a ring that is filled as far as its one value. */
export function radialGauge(config: Config): void {
  const { centerPercentage = 80, domain = [0, 100], centerArea, ...other } = config.options;
  const { trackColor = 'rgb(204, 221, 238)', roundedCorners = true, ...options } = other;
  const [dataset] = config.data.datasets;
  const value = Number(dataset?.data?.[0]);
  if (Number.isNaN(value))
    throw new Failure('BAD_CHART', 'A radialGauge needs one number, as in "data": [70].');
  const share = shareOf(value, domain[0], domain[1]);
  const { text, backgroundImage, ...centre } = centerArea ?? {};
  config.data.datasets = [
    {
      borderWidth: 0,
      ...dataset,
      data: [share, 1 - share],
      backgroundColor: [[dataset.backgroundColor ?? usualColour()].flat()[0], 'transparent'],
      borderColor: [[dataset.borderColor ?? 'transparent'].flat()[0], 'transparent'],
      borderRadius: roundedCorners && share < 1 ? FULLY_ROUND : 0,
    },
  ];
  const shown = typeof text === 'function' ? text(value, centerArea) : (text ?? value);
  askFor(config, 'gaugeRing');
  config.options = mergeIf(options, {
    cutout: `${centerPercentage}%`,
    // Left among the options, it is named as ignored.
    ...(backgroundImage && { 'centerArea.backgroundImage': true }),
    plugins: {
      legend: { display: false },
      gaugeRing: { ...centre, trackColor, text: String(shown) },
    },
  });
}
