import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const one = (type, data, rest = '') =>
  `{ chart: { type: '${type}' }, series: [{ name: 'S', data: ${data} }], ${rest} }`;
const each = (types, given, lines) =>
  Object.fromEntries(types.split(' ').map((type) => [type, [given(type), lines]]));
const CASES = {
  ...each(
    'line area bar scatter radar heatmap treemap',
    (type) => one(type, "[{ x: 'A', y: 3 }, { x: 'B', y: 0 }, { x: 'C', y: 1 }]"),
    'Label,S | A,3 | B,0 | C,1',
  ),
  ...each(
    'pie donut polarArea radialBar',
    (type) => `{ chart: { type: '${type}' }, labels: AB, series: [3, 1] }`,
    'Label,Value | A,3 | B,1',
  ),
  ...each(
    'rangeBar rangeArea',
    (type) => one(type, "[{ x: 'A', y: [1, 4] }, { x: 'B', y: [2, 3] }]"),
    'Label,S (from),S (to) | A,1,4 | B,2,3',
  ),
  bubble: [one('bubble', '[[1, 2, 9], [3, 4, 8]]'), 'X,S,S (size) | 1,2,9 | 3,4,8'],
  candlestick: [
    one('candlestick', "[{ x: 'A', y: [2, 4, 1, 3] }]"),
    'Label,S (open),S (high),S (low),S (close) | A,2,4,1,3',
  ],
  boxPlot: [
    one('boxPlot', "[{ x: 'A', y: [1, 2, 3, 4, 5] }]"),
    'Label,S (min),S (Q1),S (median),S (Q3),S (max) | A,1,2,3,4,5',
  ],
  'a timeline': [
    one(
      'rangeBar',
      "[{ x: 'A', y: [day(2), day(4)] }, { x: 'A', y: [day(5), day(6)] }]",
      "xaxis: { type: 'datetime' }, plotOptions: { bar: { horizontal: true } }",
    ),
    'Label,S (from),S (to) | A,2026-03-02,2026-03-04 | A,2026-03-05,2026-03-06',
  ],
  goals: [
    one('bar', "[{ x: 'A', y: 3, goals: [{ name: 'plan', value: 4 }] }]"),
    'Label,S,S (plan) | A,3,4',
  ],
  'stacks of 100%': [
    `{ chart: { type: 'bar', stacked: true, stackType: '100%' }, xaxis: { categories: AB }, series: [{ name: 'S', data: [1, 2] }, { name: 'T', data: [3, 0] }] }`,
    'Label,S,T | A,1,3 | B,2,0',
  ],
};

test.each(['apexcharts-3', 'apexcharts'])('%s gives every type and axis', (name) =>
  expectTables(
    lab,
    {
      imports: `import ApexCharts from '${name}';`,
      draw: 'await new ApexCharts(box, { ...given, chart: { height: 240, animations: { enabled: false }, ...given.chart } }).render()',
    },
    CASES,
  ),
);
