import library from '@energiency/chartjs-plugin-piechart-outlabels';
import { Chart, type Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';

const MAX_DECIMALS = 3;

/** Labels around a pie. The library finds no font of its own, and rounds a plain `%v` to a whole. */
export const outlabels: Plugin = {
  ...library,
  afterDatasetUpdate(chart, args, options: Config) {
    const dataset: Config = chart.data.datasets[args.index] ?? {};
    if (dataset.outlabels === false) return;
    const given = { ...options, ...dataset.outlabels };
    const { family, size } = Chart.defaults.font;
    const font = {
      ...given.font,
      family: given.font.family ?? family,
      size: given.font.size ?? size,
    };
    const text = (context: Config): string => {
      const pattern = typeof given.text === 'function' ? given.text(context) : given.text;
      const value = Number(dataset.data[context.dataIndex]).toFixed(MAX_DECIMALS);
      return String(Array.isArray(pattern) ? pattern[context.dataIndex] : pattern).replace(
        /%v(?!\.\d)/gi,
        String(Number(value)),
      );
    };
    // It reads a dataset's own options again, and they would hide ours.
    const own = dataset.outlabels;
    dataset.outlabels = { ...given, font, text };
    library.afterDatasetUpdate(chart, args, {});
    dataset.outlabels = own;
  },
};
