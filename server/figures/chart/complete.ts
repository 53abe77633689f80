import type { Chart, ChartConfiguration } from 'chart.js';
import { isObject } from 'chart.js/helpers';
import { parseISO } from 'date-fns';
import type { Config } from '../../../shared/chart-config.ts';
import { loadTypes, pluginsOf, withDateAdapters } from './plugins/registry.ts';

const COMPLETIONS: Record<string, (dataset: Config) => Config> = Object.assign(
  Object.create(null),
  {
    candlestick: withTimestamps,
    ohlc: withTimestamps,
    matrix: (dataset: Config) => ({ ...cellSize(dataset), ...dataset }),
    // A treemap takes a function for its colours, but no list.
    treemap({ backgroundColor: colours, ...dataset }: Config) {
      const pick = ({ dataIndex = 0 }: Config): string => colours[dataIndex % colours.length];
      return {
        ...dataset,
        ...(colours && { backgroundColor: Array.isArray(colours) ? pick : colours }),
      };
    },
  },
);

/** Loads the types and plugins that a config needs, and adds the functions that JSON cannot hold. */
export async function complete(config: Config): Promise<ChartConfiguration> {
  const { type, data, options } = config;
  const datasets: Config[] = data?.datasets ?? [];
  await loadTypes([type, ...datasets.map((dataset) => dataset.type)]);
  const completed = datasets.map(
    (dataset) => COMPLETIONS[dataset.type ?? type]?.(dataset) ?? dataset,
  );
  // Chart.js would skip the others too, but with a complaint on the console.
  const axes = Object.entries(options?.scales ?? {}).filter(([, axis]) => isObject(axis));
  return {
    type,
    options: { ...options, scales: await withDateAdapters(Object.fromEntries(axes)) },
    data: { ...data, datasets: completed },
    plugins: await pluginsOf(config),
  };
}

/** The financial types parse nothing, and take only milliseconds for `x`. */
function withTimestamps({ data = [], ...dataset }: Config): Config {
  const timeOf = (time: unknown): unknown =>
    typeof time === 'string' ? parseISO(time).getTime() || Date.parse(time) : time;
  return { ...dataset, data: data.map((bar: Config) => ({ ...bar, x: timeOf(bar.x ?? bar.t) })) };
}

function cellSize({ data = [] }: Config): Config {
  const [columns = 1, rows = 1] = ['x', 'y'].map(
    (axis) => new Set(data.map((cell: Config) => cell[axis])).size,
  );
  return {
    width: ({ chart }: { chart: Chart }) => (chart.chartArea?.width ?? 0) / columns - 1,
    height: ({ chart }: { chart: Chart }) => (chart.chartArea?.height ?? 0) / rows - 1,
  };
}
