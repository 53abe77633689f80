import Chart, { type ChartConfiguration } from 'chart.js/auto';
import annotation from 'chartjs-plugin-annotation';
import { SAMPLE_CHARTS } from './charts.ts';

const darkSwitch = document.querySelector('#dark') as HTMLInputElement;

function drawCharts(): void {
  const dark = darkSwitch.checked;
  document.documentElement.style.colorScheme = dark ? 'dark' : 'light';
  Chart.defaults.color = dark ? '#c3cedc' : '#475569';
  Chart.defaults.borderColor = dark ? '#2d3848' : '#e5eaf0';
  for (const [id, config] of Object.entries(SAMPLE_CHARTS)) {
    Chart.getChart(id)?.destroy();
    new Chart(id, config() as ChartConfiguration);
  }
}

function drawSparkline(svg: SVGSVGElement): void {
  const values = (svg.dataset.values ?? '').split(' ').map(Number);
  const line = values
    .map((value, index) => `${(160 * index) / (values.length - 1)},${40 - 2 * value}`)
    .join(' ');
  svg.innerHTML = `<polygon points="0,40 ${line} 160,40"/><polyline points="${line}"/>`;
}

Chart.register(annotation);
Chart.defaults.maintainAspectRatio = false;
Chart.defaults.plugins.legend.labels.boxWidth = 12;
darkSwitch.checked = matchMedia('(prefers-color-scheme: dark)').matches;
darkSwitch.addEventListener('change', drawCharts);
document.querySelectorAll<SVGSVGElement>('.sparkline').forEach(drawSparkline);
drawCharts();
