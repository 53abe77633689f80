import type { Plugin } from 'chart.js';
import type { Config } from '../../../../shared/chart-config.ts';

/** Its option is the number of pixels to leave between the legend and the plot. */
export const padBelowLegend: Plugin = {
  id: 'padBelowLegend',
  beforeInit({ legend, config }: Config) {
    if (!legend) return;
    const measure = legend.fit.bind(legend);
    legend.fit = () => {
      measure();
      if (legend.options.display)
        legend.height += Number(config.options.plugins.padBelowLegend) || 0;
    };
  },
};
