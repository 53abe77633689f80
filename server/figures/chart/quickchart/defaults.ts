import { mergeIf } from 'chart.js/helpers';
import type { Config } from '../../../../shared/chart-config.ts';
import { formatterOf } from '../plugins/tick-format.ts';
import { coloured } from './colours.ts';
import { firstAxis } from './small-charts.ts';
import { ownTypeOf } from './types.ts';
import { fromVersion2 } from './version-2/config.ts';
import { fromVersion3 } from './version-3.ts';

const FROM_ZERO = ['bar', 'line', 'scatter', 'bubble'];
const LABELLED = ['pie', 'doughnut', 'donut'];
const FINANCIAL = ['candlestick', 'ohlc'];
const CORNER_RADIUS = 10;

/** A config as QuickChart would draw it, in Chart.js 4's terms. */
export function withQuickChartDefaults(given: Config, version: 2 | 4): Config {
  const { type, indexAxis, shape } = ownTypeOf(given.type);
  const config = (version === 2 ? fromVersion2 : fromVersion3)({
    ...given,
    type,
    data: { ...given.data, datasets: given.data?.datasets ?? [] },
    options: { ...given.options, ...(indexAxis && { indexAxis }) },
  });
  const { colorschemes, roundedBars, ...plugins } = config.options.plugins ?? {};
  config.options.plugins = plugins;
  shape?.(config);

  const { data, options } = config;
  data.datasets = coloured(data.datasets, type, colorschemes || undefined);
  if (!shape && FROM_ZERO.includes(type) && !Object.keys(given.options?.scales ?? {}).length)
    firstAxis(config, options.indexAxis === 'y' ? 'x' : 'y').beginAtZero = true;
  if (LABELLED.includes(given.type) && !hasOutlabels(config))
    mergeIf(plugins, { datalabels: { display: true } });
  if (plugins.tickFormat?.applyToDataLabels)
    plugins.datalabels = { ...plugins.datalabels, formatter: formatterOf(plugins.tickFormat) };
  if (roundedBars) roundBars(options, roundedBars);
  for (const [id, axis] of Object.entries<Config>(options.scales))
    if (axis?.type?.startsWith('time') || (id === 'x' && FINANCIAL.includes(type)))
      mergeIf(axis, { adapters: { date: { moment: version === 2 ? 'always' : 'also' } } });
  return config;
}

function hasOutlabels({ data, options }: Config): boolean {
  return [options.plugins, ...data.datasets].some(
    ({ outlabels }) => outlabels && outlabels.display !== false,
  );
}

function roundBars(options: Config, { cornerRadius = CORNER_RADIUS, allCorners }: Config): void {
  const bar = { borderRadius: cornerRadius, ...(allCorners && { borderSkipped: false }) };
  mergeIf(options, { elements: { bar } });
}
