import { Chart } from '../../figures/chart/chart-setup.ts';

export { complete } from '../../figures/chart/complete.ts';
export { Chart };

Chart.defaults.locale = 'en-US';
