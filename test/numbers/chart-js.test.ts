import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const one = (type, data, rest = '') =>
  `{ type: '${type}', data: { labels: AB, datasets: [{ label: 'S', data: ${data} }] }, ${rest} }`;
const PLAIN = 'Label,S | A,3 | B,0';
const draw =
  'new Chart(box.appendChild(document.createElement("canvas")), { ...given, options: { animation: false, maintainAspectRatio: false, ...given.options } })';

const EVERY_VERSION = {
  ...Object.fromEntries(
    ['bar', 'line', 'pie', 'doughnut', 'polarArea', 'radar'].map((type) => [
      type,
      [one(type, '[3, 0]'), PLAIN],
    ]),
  ),
  'more values than labels': [one('line', '[3, 0, 7]'), PLAIN],
  'floating bars': [one('bar', '[[1, 4], [2, 3]]'), 'Label,S (from),S (to) | A,1,4 | B,2,3'],
  'named points': [one('scatter', '[{ x: 2, y: 5 }, { x: 1, y: 7 }]'), 'X,Name,S | 1,B,7 | 2,A,5'],
  bubble: [
    `{ type: 'bubble', data: { datasets: [{ label: 'S', data: [{ x: 1, y: 2, r: 9 }] }] } }`,
    'X,S,S (r) | 1,2,9',
  ],
  'a label that comes twice, beside a gap': [
    `{ type: 'bar', data: { labels: ['Jan', 'Jul', 'Jan'], datasets: [{ label: 'S', data: [null, 2, 3] }, { label: 'T', data: [4, 5, 6] }] } }`,
    'Label,S,T | Jan,,4 | Jul,2,5 | Jan,3,6',
  ],
};

test('Chart.js 4 gives every type and axis', () =>
  expectTables(
    lab,
    {
      imports: `import Chart from 'chart.js/auto'; import 'chartjs-adapter-date-fns'; import * as matrix from 'chartjs-chart-matrix'; import * as treemap from 'chartjs-chart-treemap';
        Chart.register(matrix.MatrixController, matrix.MatrixElement, treemap.TreemapController, treemap.TreemapElement);`,
      draw,
    },
    {
      ...EVERY_VERSION,
      'lying bars on a logarithmic axis': [
        one(
          'bar',
          '[10, 1000]',
          "options: { indexAxis: 'y', scales: { x: { type: 'logarithmic' } } }",
        ),
        'Label,S | A,10 | B,1000',
      ],
      'a timeline': [
        one(
          'bar',
          '[[day(2), day(4)], [day(3), day(9)]]',
          "options: { indexAxis: 'y', scales: { x: { type: 'time', min: day(1) } } }",
        ),
        'Label,S (from),S (to) | A,2026-03-02,2026-03-04 | B,2026-03-03,2026-03-09',
      ],
      'labels for values': [
        one(
          'line',
          "['Off', 'On']",
          "options: { scales: { y: { type: 'category', labels: ['On', 'Off'] } } }",
        ),
        'Label,S | A,Off | B,On',
      ],
      'times on a linear axis': [
        one(
          'line',
          '[{ x: day(2), y: 1 }, { x: day(9), y: 2 }]',
          "options: { scales: { x: { type: 'linear', ticks: { callback: (time) => new Date(time).toDateString() } } } }",
        ),
        'Date,S | 2026-03-02,1 | 2026-03-09,2',
      ],
      decimation: [
        one(
          'line',
          'Array.from({ length: 3000 }, (_, x) => ({ x, y: x % 7 }))',
          "options: { parsing: false, plugins: { decimation: { enabled: true, algorithm: 'lttb', samples: 3, threshold: 3 } }, scales: { x: { type: 'linear', min: 10, max: 16 } } }",
        ),
        'X,S | 10,3 | 11,4 | 12,5 | 13,6 | 14,0 | 15,1 | 16,2',
      ],
      matrix: [
        one(
          'matrix',
          "[{ x: 'A', y: 'Up', v: 4 }, { x: 'B', y: 'Up', v: 5 }]",
          "options: { scales: { x: { type: 'category' }, y: { type: 'category', labels: ['Up'] } } }",
        ),
        'Label,Up | A,4 | B,5',
      ],
      treemap: [
        `{ type: 'treemap', data: { datasets: [{ tree: [{ team: 'A', n: 5 }, { team: 'B', n: 2 }], key: 'n', groups: ['team'] }] } }`,
        'team,Value | A,5 | B,2',
      ],
      'a plugin that moves its marks': [
        one(
          'line',
          '[3, 8]',
          `plugins: [{ id: 'swap', beforeDraw(chart) { const [a, b] = chart.getDatasetMeta(0).data; chart.data.datasets[0].data.length === 2 && (a.y = 20, b.y = 200); chart.getDatasetMeta(0)._parsed[1].y = 3; } }]`,
        ),
        'Label,S | A,3 | B,3 !not drawn where its numbers would put it',
      ],
    },
  ));

test('Chart.js 2 gives every type', () =>
  expectTables(
    lab,
    { imports: "import Chart from 'chart.js-2';", draw },
    {
      ...EVERY_VERSION,
      horizontalBar: [one('horizontalBar', '[3, 0]'), PLAIN],
    },
  ));
