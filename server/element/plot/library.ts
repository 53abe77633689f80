// The script holds the part of Chart.js that common charts need. Others load all of it, as the bridge has it.
import {
  _adapters,
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  Chart,
  type ChartConfiguration,
  DoughnutController,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
  SubTitle,
  TimeScale,
} from 'chart.js';
import type { Config } from '../../../shared/chart-config.ts';
import { dateAdapter } from './date-adapter.ts';

export interface Library {
  Chart: typeof Chart;
  complete(config: Config): Promise<ChartConfiguration>;
}

Chart.register(
  ArcElement,
  BarController,
  BarElement,
  CategoryScale,
  DoughnutController,
  LinearScale,
  LineController,
  LineElement,
  PieController,
  PointElement,
  SubTitle,
  TimeScale,
);
_adapters._date.override(dateAdapter);
Chart.defaults.locale = 'en-US';

const SMALL: Library = { Chart, complete: async (config) => config as ChartConfiguration };

export const loadWhole = (): Promise<Library> => import('./whole-library.ts');

/** `isPlain`: nothing is in the config but what the table code wrote. */
export async function libraryFor(
  { type, data, options }: Config,
  isPlain: boolean,
): Promise<Library> {
  const isCommon = (name = type): boolean => /^(bar|line|pie|doughnut)$/.test(name);
  const fits =
    isPlain &&
    isCommon() &&
    !options.plugins.annotation &&
    data.datasets.every(
      (dataset: Config) => isCommon(dataset.type) && !dataset.datalabels && !dataset.fill,
    );
  return fits ? SMALL : loadWhole();
}
