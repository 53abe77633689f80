import { Failure } from '../../../shared/errors.ts';
import type { Config } from '../spec.ts';
import { PALETTES } from '../table/style.ts';
import { fromVersion2 } from './version-2.ts';

const UNSUPPORTED = [
  'radialGauge',
  'gauge',
  'outlabeledPie',
  'outlabeledDoughnut',
  'boxplot',
  'horizontalBoxplot',
  'violin',
  'horizontalViolin',
  'funnel',
  'sankey',
  'ohlc',
  'candlestick',
];
const ROUND = ['pie', 'doughnut', 'polarArea'];
const BARE = { plugins: { legend: { display: false } } };

/** A config as QuickChart would draw it, in Chart.js 4's terms. */
export function withQuickChartDefaults(given: Config, version: 2 | 4): Config {
  if (UNSUPPORTED.includes(given.type)) {
    throw new Failure(
      'BAD_CHART',
      `The chart type "${given.type}" is not supported. Nor are: ${UNSUPPORTED.filter((type) => type !== given.type).join(', ')}.`,
    );
  }
  const config = ownTypes(version === 2 ? fromVersion2(given) : given);
  const { type, data = {}, options = {} } = config;
  const isRound = ROUND.includes(type);
  const datasets = (data.datasets ?? []).map((dataset: Config, index: number) => ({
    ...coloursFor(dataset, index, type),
    ...dataset,
  }));
  const startsAtZero = !isRound && type !== 'radar' && !Object.keys(options.scales ?? {}).length;
  const scales = startsAtZero
    ? { [options.indexAxis === 'y' ? 'x' : 'y']: { beginAtZero: true } }
    : options.scales;
  const labels = ['pie', 'doughnut'].includes(type) && {
    datalabels: { display: true, ...options.plugins?.datalabels },
  };
  return {
    ...config,
    data: { ...data, datasets },
    options: { ...options, ...(scales && { scales }), plugins: { ...options.plugins, ...labels } },
  };
}

function coloursFor(dataset: Config, index: number, chartType: string): Config {
  const palette = PALETTES.default;
  if (ROUND.includes(chartType)) return { backgroundColor: palette };
  if (dataset.backgroundColor) return {};
  const colour = palette[index % palette.length];
  const isLine = ['line', 'radar'].includes(dataset.type ?? chartType);
  return { borderColor: colour, backgroundColor: isLine ? `${colour}80` : colour };
}

/** The types that are QuickChart's own. */
function ownTypes(config: Config): Config {
  const { type, data, options } = config;
  if (type === 'donut') return { ...config, type: 'doughnut' };
  if (type === 'sparkline') {
    const labels = data?.labels ?? data?.datasets?.[0]?.data?.map(() => '');
    const hidden = { x: { display: false }, y: { display: false } };
    return {
      type: 'line',
      data: { ...data, labels },
      options: {
        elements: { point: { radius: 0 }, line: { fill: true, borderWidth: 1 } },
        ...options,
        ...BARE,
        scales: hidden,
      },
    };
  }
  if (type !== 'progressBar') return config;
  const [done, total = { data: done?.data?.map(() => 100) }] = data?.datasets ?? [];
  const datalabels = {
    color: '#fff',
    formatter: (value: number) => (data.datasets.length > 1 ? value : `${value}%`),
    ...options?.plugins?.datalabels,
  };
  const track = {
    backgroundColor: '#fff',
    borderColor: PALETTES.default[0],
    borderWidth: 1,
    datalabels: { display: false },
    ...total,
  };
  return {
    type: 'bar',
    data: { labels: done?.data?.map(() => ''), datasets: [done, track] },
    options: {
      indexAxis: 'y',
      scales: { x: { display: false, min: 0 }, y: { display: false, stacked: true } },
      plugins: { ...BARE.plugins, datalabels },
    },
  };
}
