import type { Config } from '../../spec.ts';
import { defined } from '../defined.ts';
import { annotationsOf } from './annotations.ts';
import { datasetOf } from './datasets.ts';
import { withFont } from './fonts.ts';
import { degreesOf, scalesOf } from './scales.ts';

const CURVE = 0.4;
const TEXT_COLOUR = '#666';

/** Rewrites a config in Chart.js 2's syntax, and with its defaults, for Chart.js 4. */
export function fromVersion2(config: Config): Config {
  const { type, data, options } = config;
  const { title, legend, annotation, elements, plugins, ...other } = options;
  const { cutoutPercentage, rotation, circumference, showLines, ...unchanged } = other;
  // The axes take the first two. The rest are for a mouse.
  const { scale, startAngle, tooltips, legendCallback, responsiveAnimationDuration, ...rest } =
    unchanged;
  const { rectangle, ...shapes } = elements ?? {};
  const scales = scalesOf(config);
  const annotations = annotation ?? plugins?.annotation;
  // QuickChart straightens the lines of a line chart, but not those beside bars.
  const tension = ['line', 'radar'].includes(type) ? 0 : CURVE;
  return {
    ...config,
    data: {
      ...data,
      datasets: data.datasets.map((dataset: Config) => datasetOf(dataset, config, scales)),
    },
    options: defined({
      cutout: cutoutPercentage === undefined ? undefined : `${cutoutPercentage}%`,
      showLine: showLines,
      ...rest,
      rotation: degreesOf(rotation, 90),
      circumference: degreesOf(circumference),
      scales: scales.axes,
      layout: { autoPadding: false, ...rest.layout },
      elements: {
        ...shapes,
        bar: { ...rectangle, ...shapes.bar },
        line: { fill: true, tension, ...shapes.line },
      },
      plugins: defined({
        ...plugins,
        title: title ? boxOf(withFont(title)) : plugins?.title,
        legend: legend === undefined ? plugins?.legend : legendOf(legend),
        annotation: annotations && annotationsOf(annotations, scales, data.labels),
      }),
    }),
  };
}

function boxOf({ fullWidth, ...box }: Config): Config {
  return defined({ fullSize: fullWidth, ...box });
}

function legendOf(legend: Config | false | null): Config {
  if (!legend) return { display: false };
  const labels = withFont(legend.labels);
  const { generateLabels, color = TEXT_COLOUR } = labels;
  // In version 4 each entry brings the colour of its own text.
  if (typeof generateLabels === 'function')
    labels.generateLabels = (chart: unknown) =>
      generateLabels(chart).map((entry: Config) => ({ fontColor: color, ...entry }));
  return { ...boxOf(legend), labels };
}
