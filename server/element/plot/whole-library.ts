// All of Chart.js, as the part that `library.ts` loads when the small one will not do.
import { Chart } from '../../figures/chart/chart-setup.ts';

export { complete } from '../../figures/chart/complete.ts';
export { Chart };

Chart.defaults.locale = 'en-US';
