import { Chart, registerables } from 'chart.js';
import 'chartjs-adapter-date-fns';
import annotation from 'chartjs-plugin-annotation';

// It is always bundled: imported plainly, the plugins would load a second copy of Chart.js.
Chart.register(...registerables, annotation);

export { Chart };
