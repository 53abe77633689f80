import Chart from 'chart.js/auto';
import type { Week } from './serve.ts';

const [INDIGO, GREEN, AMBER, PINK] = ['#4f5bd5', '#19b394', '#f5b031', '#ec6a93'];
const LEGEND = { labels: { usePointStyle: true, boxHeight: 8 } };
const SCALES = {
  x: { grid: { display: false } },
  y: { beginAtZero: true, border: { display: false }, ticks: { maxTicksLimit: 6 } },
};

Chart.defaults.font.family = '"Noto Sans", sans-serif';
Chart.defaults.color = '#636b93';
Chart.defaults.borderColor = '#e9ecf5';
Chart.defaults.maintainAspectRatio = false;

const weeks: Week[] = await (await fetch('weeks.json')).json();
const [before = 1, latest = 0] = weeks.slice(-2).map(({ classic, electric }) => classic + electric);
const shares = (...parts: number[]): number[] => parts.map((part) => Math.round(part * latest));

document.getElementById('latest')?.append(latest.toLocaleString('en'));
document.getElementById('growth')?.append(`↑ ${(100 * (latest / before - 1)).toFixed(1)}%`);

const line = (label: string, colour: string, data: number[]) => ({
  label,
  data,
  borderColor: colour,
  pointBackgroundColor: colour,
  backgroundColor: `${colour}1f`,
  fill: true,
  tension: 0.35,
});

new Chart('rides', {
  type: 'line',
  data: {
    labels: weeks.map(({ name }) => name),
    datasets: [
      line(
        'Classic',
        INDIGO,
        weeks.map(({ classic }) => classic),
      ),
      line(
        'Electric',
        GREEN,
        weeks.map(({ electric }) => electric),
      ),
    ],
  },
  options: { scales: SCALES, plugins: { legend: { ...LEGEND, align: 'end' } } },
});

new Chart('tickets', {
  type: 'doughnut',
  data: {
    labels: ['Yearly', 'Monthly', 'Day', 'Single'],
    datasets: [
      {
        label: 'Rides',
        data: shares(0.44, 0.27, 0.17, 0.12),
        backgroundColor: [INDIGO, GREEN, AMBER, PINK],
      },
    ],
  },
  options: { cutout: '62%', plugins: { legend: { ...LEGEND, position: 'right' } } },
});

new Chart('days', {
  type: 'bar',
  data: {
    labels: ['Mo', 'Tu', 'We', 'Th', 'Fr', 'Sa', 'Su'],
    datasets: [
      {
        label: 'Rides',
        data: shares(0.13, 0.15, 0.16, 0.15, 0.18, 0.13, 0.1),
        backgroundColor: INDIGO,
        borderRadius: 5,
      },
    ],
  },
  options: { scales: SCALES, plugins: { legend: { display: false } } },
});
