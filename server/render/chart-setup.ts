import { Chart, type ChartConfiguration, registerables } from 'chart.js';
import 'chartjs-adapter-date-fns';
import { MatrixController, MatrixElement } from 'chartjs-chart-matrix';
import { TreemapController, TreemapElement } from 'chartjs-chart-treemap';
import annotation from 'chartjs-plugin-annotation';
import dataLabels from 'chartjs-plugin-datalabels';
import type { Config } from './spec.ts';

// The one set-up of Chart.js, for the bridge's pictures and its interactive pages alike.
// It is always bundled: imported plainly, the plugins would load a second copy of Chart.js.
Chart.register(
  ...registerables,
  annotation,
  MatrixController,
  MatrixElement,
  TreemapController,
  TreemapElement,
);

export { Chart };

const COMPLETIONS: Record<string, (dataset: Config) => Config> = Object.assign(
  Object.create(null),
  {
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

/** Adds what JSON cannot say: the data labels plugin where it is configured, and some functions. */
export function complete(config: Config): ChartConfiguration {
  const datasets: Config[] = config.data?.datasets ?? [];
  const hasLabels =
    config.options?.plugins?.datalabels || datasets.some((dataset) => dataset.datalabels);
  const sized = datasets.map(
    (dataset) => COMPLETIONS[dataset.type ?? config.type]?.(dataset) ?? dataset,
  );
  return {
    type: config.type,
    options: config.options,
    data: { ...config.data, datasets: sized },
    plugins: hasLabels ? [dataLabels] : [],
  };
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
