import type { Config } from '../../../../../shared/chart-config.ts';
import { defined } from '../defined.ts';
import { annotationsOf } from './annotations.ts';
import { datasetOf, fillOf } from './datasets.ts';
import { withFont } from './fonts.ts';
import { legendOf } from './legend.ts';
import { degreesOf, scalesOf } from './scales.ts';

const CURVE = 0.4;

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
      // Left among the options, they are named as ignored.
      ...Object.fromEntries(scales.strays.map((name) => [`scales.${name}`, true])),
      layout: { autoPadding: false, ...rest.layout },
      elements: {
        ...shapes,
        bar: { ...rectangle, ...shapes.bar },
        line: { fill: fillOf(true, type), tension, ...shapes.line },
      },
      plugins: defined({
        ...plugins,
        // A bar that starts off its axis would have its label there too.
        datalabels: plugins?.datalabels && { clamp: true, ...plugins.datalabels },
        title: title ? titleOf(title) : plugins?.title,
        legend: legendOf(legend === undefined ? (plugins?.legend ?? {}) : legend, type),
        annotation: annotations && annotationsOf(annotations, scales, data.labels),
      }),
    }),
  };
}

function titleOf({ fullWidth = true, ...title }: Config): Config {
  return { fullSize: fullWidth, ...withFont(title) };
}
