import { Chart, complete } from '../../figures/chart/chart-setup.ts';

const canvas = document.querySelector('canvas') as HTMLCanvasElement;
const { config } = JSON.parse(canvas.dataset.chart ?? '');

document.body.style.backgroundColor = canvas.dataset.background ?? '';
Object.assign((canvas.parentElement as HTMLElement).style, { position: 'fixed', inset: '8px' });
new Chart(
  canvas,
  await complete({
    ...config,
    options: { ...config.options, responsive: true, maintainAspectRatio: false },
  }),
);
