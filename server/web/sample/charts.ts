import type { ChartConfiguration } from 'chart.js';
import dataLabels from 'chartjs-plugin-datalabels';

const [TEAL, AMBER, BLUE, ROSE] = ['#14b8a6', '#f59e0b', '#3b82f6', '#f43f5e'];
const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

const revenue = (): ChartConfiguration => ({
  type: 'bar',
  data: {
    labels: MONTHS,
    datasets: [
      {
        type: 'line',
        label: 'Occupancy (%)',
        data: [41, 44, 52, 61, 70, 83, 94, 92, 76, 60, 47, 55],
        yAxisID: 'share',
        borderColor: AMBER,
        backgroundColor: AMBER,
        tension: 0.3,
      },
      {
        label: 'Revenue (€k)',
        data: [310, 295, 380, 470, 590, 760, 930, 905, 640, 480, 350, 420],
        yAxisID: 'y',
        backgroundColor: TEAL,
        borderRadius: 3,
      },
    ],
  },
  options: {
    scales: { share: { position: 'right', min: 0, max: 100, grid: { drawOnChartArea: false } } },
  },
});

const tickets = (): ChartConfiguration<'doughnut'> => ({
  type: 'doughnut',
  data: {
    labels: ['Foot', 'Car', 'Bicycle', 'Freight'],
    datasets: [
      {
        label: 'Share (%)',
        data: [46, 31, 14, 9],
        backgroundColor: [TEAL, BLUE, AMBER, ROSE],
        borderWidth: 0,
      },
    ],
  },
  options: { plugins: { legend: { position: 'right' } } },
});

const routes = (): ChartConfiguration => ({
  type: 'bar',
  data: {
    labels: ['Q1', 'Q2', 'Q3', 'Q4'],
    datasets: [
      { label: 'North', data: [120, 210, 340, 150], backgroundColor: TEAL },
      { label: 'Isles', data: [60, 150, 280, 80], backgroundColor: BLUE },
      { label: 'Harbour', data: [140, 150, 170, 145], backgroundColor: AMBER },
    ],
  },
  options: { scales: { x: { stacked: true }, y: { stacked: true } } },
});

const delay = (): ChartConfiguration => ({
  type: 'line',
  data: {
    labels: MONTHS,
    datasets: [
      {
        label: 'Minutes',
        data: [9, 11, 6, 4, 3, 4, 7, 8, 4, 5, 10, 13],
        borderColor: BLUE,
        backgroundColor: BLUE,
      },
    ],
  },
  options: {
    scales: { y: { min: 0, max: 15 } },
    plugins: {
      legend: { display: false },
      annotation: {
        common: { drawTime: 'beforeDatasetsDraw' },
        annotations: [
          { type: 'box', yMin: 0, yMax: 5, backgroundColor: `${TEAL}30`, borderWidth: 0 },
          { type: 'box', yMin: 10, yMax: 15, backgroundColor: `${ROSE}30`, borderWidth: 0 },
        ],
      },
    },
  },
});

const ratings = (): ChartConfiguration => ({
  type: 'bar',
  plugins: [dataLabels],
  data: {
    labels: ['Crew', 'Comfort', 'Boarding', 'Café', 'Wi-Fi'],
    datasets: [{ label: 'Rating', data: [4.8, 4.4, 4.1, 3.7, 2.9], backgroundColor: TEAL }],
  },
  options: {
    indexAxis: 'y',
    scales: { x: { max: 5 } },
    plugins: {
      legend: { display: false },
      datalabels: { anchor: 'end', align: 'start', color: '#042f2e', font: { weight: 'bold' } },
    },
  },
});

/** By the id of their canvas. Chart.js changes a config, so each drawing gets a new one. */
export const SAMPLE_CHARTS = { revenue, tickets, routes, delay, ratings };
