import { Chart, type LegendItem } from 'chart.js';
import type { Config } from '../../../../../shared/chart-config.ts';
import { withFont } from './fonts.ts';

const BY_SLICE = ['pie', 'doughnut', 'polarArea'];

export function legendOf(legend: Config | false | null, chartType: string): Config {
  if (!legend) return { display: false };
  const { fullWidth = true, ...rest } = legend;
  const labels = withFont(legend.labels);
  const { generateLabels, color = Chart.defaults.color } = labels;
  // In version 4 each entry brings the colour of its own text.
  if (typeof generateLabels === 'function')
    labels.generateLabels = (chart: Chart) =>
      generateLabels(chart).map((entry: Config) => ({ fontColor: color, ...entry }));
  else if (!BY_SLICE.includes(chartType) && !labels.usePointStyle)
    labels.generateLabels = solidForLines;
  return { fullSize: fullWidth, ...rest, labels };
}

/** The box of a line that is not filled is all in the line's colour. */
function solidForLines(chart: Chart): LegendItem[] {
  return Chart.defaults.plugins.legend.labels.generateLabels(chart).map((entry) => {
    const line: Config | undefined = chart.getDatasetMeta(entry.datasetIndex ?? 0).dataset;
    return line?.options?.fill === false ? { ...entry, fillStyle: entry.strokeStyle } : entry;
  });
}
