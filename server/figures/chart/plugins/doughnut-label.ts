import { type ArcElement, Chart, type Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';
import { sizeOf, type TextLine, writeCentred } from './text.ts';

/** Lines of text in a doughnut's hole, made smaller until they fit. */
export const doughnutLabel: Plugin = {
  id: 'doughnutlabel',
  afterDatasetsDraw(chart) {
    // As given: Chart.js would call a label's function with a context, and it takes the chart.
    const options: Config = Reflect.get(chart.config.options?.plugins ?? {}, 'doughnutlabel');
    const hole = chart.getSortedVisibleDatasetMetas().at(-1)?.data[0] as ArcElement | undefined;
    if (!hole || options.display === false) return;
    const lines: TextLine[] = (options.labels ?? []).flatMap((label: Config, index: number) => {
      const { text, color = options.color ?? Chart.defaults.color, font } = label;
      const written = String((typeof text === 'function' ? text(chart) : text) ?? '');
      // A break before each label is how configs move them all down, and not apart.
      return (index > 0 ? written.replace(/^\n+/, '') : written).split('\n').map((line) => ({
        text: line,
        color,
        font: { size: Chart.defaults.font.size, ...options.font, ...font },
      }));
    });
    const { width, height } = sizeOf(chart.ctx, lines);
    const fit = Math.min(1, (2 * hole.innerRadius) / Math.hypot(width, height) || 1);
    for (const { font } of lines) font.size = Math.floor(Number.parseFloat(`${font.size}`) * fit);
    const { left, right, top, bottom } = chart.chartArea;
    writeCentred(chart.ctx, lines, { x: (left + right) / 2, y: (top + bottom) / 2 });
  },
};
