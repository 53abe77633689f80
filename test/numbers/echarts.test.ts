import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const onGrid = (series, rest = '') =>
  `{ xAxis: { data: AB }, yAxis: {}, series: { name: 'S', ...${series} }, ${rest} }`;
const alone = (series, rest = '') => `{ series: { name: 'S', ...${series} }, ${rest} }`;
const NAMED = "data: [{ name: 'A', value: 3 }, { name: 'B', value: 1 }]";
const LINKED =
  "data: [{ name: 'A' }, { name: 'B' }], links: [{ source: 'A', target: 'B', value: 53 }]";
const TREE = "data: [{ name: 'A', value: 5, children: [{ name: 'B', value: 5 }] }]";
const each = (types, given, lines) =>
  Object.fromEntries(types.map((type) => [type, [given(type), lines]]));
const draw = 'echarts.init(box).setOption({ animation: false, ...given })';

const EVERY_VERSION = {
  ...each(
    ['line', 'bar', 'scatter', 'effectScatter', 'pictorialBar'],
    (type) => onGrid(`{ type: '${type}', data: [3, 0] }`),
    'Label,S | A,3 | B,0',
  ),
  ...each(
    ['pie', 'funnel'],
    (type) => alone(`{ type: '${type}', ${NAMED} }`),
    'Label,S | A,3 | B,1',
  ),
  ...each(
    ['treemap', 'sunburst', 'tree'],
    (type) => alone(`{ type: '${type}', ${TREE} }`),
    'Label,Parent,S | A,,5 | B,A,5',
  ),
  ...each(
    ['sankey', 'graph'],
    (type) =>
      alone(`{ type: '${type}', layout: '${type === 'graph' ? 'circular' : 'none'}', ${LINKED} }`),
    'From,To,S | A,B,53',
  ),
  gauge: [alone("{ type: 'gauge', data: [{ name: 'A', value: 3 }] }"), 'Label,S | A,3'],
  stacks: [
    `{ xAxis: { data: AB }, yAxis: {}, series: [[1, 2], [3, '-']].map((data, at) => ({ name: AB[at], type: 'bar', stack: 'all', data })) }`,
    'Label,A,B | A,1,3 | B,2,',
  ],
  candlestick: [
    onGrid("{ type: 'candlestick', data: [[2, 3, 1, 4]] }"),
    'Label,S (open),S (close),S (lowest),S (highest) | A,2,3,1,4',
  ],
  boxplot: [
    onGrid("{ type: 'boxplot', data: [[1, 2, 3, 4, 5]] }"),
    'Label,S (min),S (Q1),S (median),S (Q3),S (max) | A,1,2,3,4,5',
  ],
  heatmap: [
    onGrid(
      "{ type: 'heatmap', data: [[0, 0, 4], [1, 0, 5]] }",
      "yAxis: { type: 'category', data: ['Up'] }, visualMap: {}",
    ),
    'Label,Up | A,4 | B,5',
  ],
  radar: [
    alone(
      "{ type: 'radar', data: [{ name: 'T', value: [3, 1, 2] }] }",
      "radar: { indicator: ['A', 'B', 'C'].map((name) => ({ name, max: 5 })) }",
    ),
    'Label,T | A,3 | B,1 | C,2',
  ],
  polar: [
    alone(
      "{ type: 'bar', coordinateSystem: 'polar', data: [3, 1] }",
      "polar: {}, radiusAxis: {}, angleAxis: { type: 'category', data: AB }",
    ),
    'Label,S | A,3 | B,1',
  ],
  calendar: [
    alone(
      "{ type: 'scatter', coordinateSystem: 'calendar', data: [['2026-03-02', 4]] }",
      "calendar: { range: '2026-03' }",
    ),
    'Date,S | 2026-03-02,4',
  ],
  parallel: [
    alone(
      "{ type: 'parallel', data: [[1, 'B', 3]] }",
      "parallelAxis: [{ dim: 0, name: 'P' }, { dim: 1, name: 'Q', type: 'category', data: AB }, { dim: 2, name: 'R' }]",
    ),
    'Series,P,Q,R | S,1,B,3',
  ],
  themeRiver: [
    alone(
      "{ type: 'themeRiver', data: [['2026-03-02', 4, 'A'], ['2026-03-03', 5, 'A']] }",
      "singleAxis: { type: 'time' }",
    ),
    'Date,A | 2026-03-02,4 | 2026-03-03,5',
  ],
  'named points with a size': [
    onGrid("{ type: 'scatter', data: [{ name: 'Oslo', value: [1, 2, 30] }] }", 'xAxis: {}'),
    'X,Name,S,S (value 3) | 1,Oslo,2,30',
  ],
  'times for values': [
    onGrid(
      "{ type: 'scatter', data: [day(2), day(3)].map((time, at) => [at, time]) }",
      "yAxis: { type: 'time' }",
    ),
    'Label,S | A,2026-03-02 | B,2026-03-03',
  ],
  'a logarithmic axis': [
    onGrid("{ type: 'line', data: [[0.1, 1], [1000, 2]] }", "xAxis: { type: 'log' }"),
    'X,S | 0.1,1 | 1000,2',
  ],
  sampling: [
    onGrid(
      "{ type: 'line', sampling: 'average', data: [1, 2, 3, 4, 5, 6, 7, 8].map((y, x) => [x, y]) }",
      'xAxis: { max: 7 }, grid: { width: 2 }',
    ),
    'X,S | 0,1 | 1,2 | 2,3 | 3,4 | 4,5 | 5,6 | 6,7 | 7,8',
  ],
  'a dataset': [
    `{ dataset: { source: [['k', 'P', 'Q'], ['A', 1, 2]] }, xAxis: { type: 'category' }, yAxis: {}, series: [{ type: 'bar' }, { type: 'bar' }] }`,
    'Label,P,Q | A,1,2',
  ],
  map: [alone(`{ type: 'map', map: 'land', data: [{ name: 'A', value: 3 }] }`), 'Label,S | A,3'],
  'points on a map': [
    alone(
      "{ type: 'scatter', coordinateSystem: 'geo', data: [{ name: 'Oslo', value: [1, 2, 30] }] }",
      "geo: { map: 'land' }",
    ),
    'Name,Longitude,Latitude,S | Oslo,1,2,30',
  ],
  lines: [
    alone(
      "{ type: 'lines', data: [{ fromName: 'A', toName: 'B', value: 7, coords: [[1, 1], [2, 2]] }] }",
      "geo: { map: 'land' }",
    ),
    'From,To,S | A,B,7',
  ],
  custom: [
    onGrid(
      "{ type: 'custom', data: [3, 1], renderItem: () => ({ type: 'circle', shape: { cx: 99, cy: 99, r: 9 } }) }",
    ),
    "Label,S | A,3 | B,1 !page's own code",
  ],
};

const imports = (name) => `const echarts = require('${name}');
  echarts.registerMap('land', { type: 'FeatureCollection', features: ['A', 'B'].map((name, x) => ({ type: 'Feature', properties: { name }, geometry: { type: 'Polygon', coordinates: [[[x, 0], [x + 1, 0], [x, 3], [x, 0]]] } })) });`;

test('ECharts 6 gives every type and coordinate system', () =>
  expectTables(
    lab,
    { imports: imports('echarts'), draw },
    {
      ...EVERY_VERSION,
      chord: [alone(`{ type: 'chord', ${LINKED} }`), 'From,To,S | A,B,53'],
      matrix: [
        alone(
          "{ type: 'heatmap', coordinateSystem: 'matrix', data: [['A', 'Up', 4]] }",
          "matrix: { x: { data: AB }, y: { data: ['Up'] } }, visualMap: {}",
        ),
        'Column,Row,S | A,Up,4',
      ],
    },
  ));

test('ECharts 4 does too', () =>
  expectTables(lab, { imports: imports('echarts-4'), draw }, EVERY_VERSION));
