// QuickChart's own chart types, each as a config for Chart.js.
import { mergeIf } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { gauge, radialGauge } from './gauges.ts';
import { progressBar, sparkline } from './small-charts.ts';

export interface OwnType {
  /** The type of Chart.js 4 that draws it. */
  type: string;
  indexAxis?: 'y';
  /** Changes a config of that type, after any translation, into this one. */
  shape?(config: Config): void;
}

/** The pie shrinks until its labels about fit, which may leave one a little over the edge. */
const LABEL_MARGIN = 16;

function outlabeled({ options }: Config): void {
  mergeIf(options, { layout: { padding: LABEL_MARGIN }, plugins: { outlabels: {} } });
}

/** By their names in lower case, as QuickChart's own pages spell some in two ways. */
const OWN_TYPES = new Map<string, OwnType>(
  Object.entries({
    boxplot: { type: 'boxplot' },
    donut: { type: 'doughnut' },
    gauge: { type: 'doughnut', shape: gauge },
    horizontalbar: { type: 'bar', indexAxis: 'y' },
    horizontalboxplot: { type: 'boxplot', indexAxis: 'y' },
    horizontalviolin: { type: 'violin', indexAxis: 'y' },
    outlabeleddoughnut: { type: 'doughnut', shape: outlabeled },
    outlabeledpie: { type: 'pie', shape: outlabeled },
    progressbar: { type: 'bar', indexAxis: 'y', shape: progressBar },
    radialgauge: { type: 'doughnut', shape: radialGauge },
    sparkline: { type: 'line', shape: sparkline },
  }),
);

export function ownTypeOf(type: string): OwnType {
  return OWN_TYPES.get(String(type).toLowerCase()) ?? { type };
}
