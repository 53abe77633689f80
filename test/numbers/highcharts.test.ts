import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const one = (type, data, rest = '') =>
  `{ xAxis: { categories: AB }, series: [{ name: 'S', type: '${type}', data: ${data} }], ${rest} }`;
const each = (types, data, lines) =>
  Object.fromEntries(types.split(' ').map((type) => [type, [one(type, data), lines]]));
const NAMED = "[['A', 3], ['B', 1]]";
const draw =
  'Highcharts.chart(box, { accessibility: { enabled: false }, plotOptions: { series: { animation: false } }, ...given })';
const imports = (
  name,
  modules,
) => `const Highcharts = require('${name}'); window._Highcharts = Highcharts;
  for (const extend of [${modules.split(' ').map((path) => `require('${name}/${path}')`)}]) if (typeof extend === 'function') extend(Highcharts);`;
const modules = (names) =>
  `highcharts-more ${names
    .split(' ')
    .map((name) => `modules/${name}`)
    .join(' ')}`;

const EVERY_VERSION = {
  ...each(
    'line spline area areaspline column bar scatter polygon columnpyramid waterfall streamgraph',
    '[3, 0]',
    'Label,S | A,3 | B,0',
  ),
  ...each('pie funnel pyramid', NAMED, 'Label,S | A,3 | B,1'),
  ...each(
    'arearange areasplinerange columnrange errorbar',
    '[[1, 4], [2, 3]]',
    'Label,S (low),S (high) | A,1,4 | B,2,3',
  ),
  ...each(
    'sankey dependencywheel',
    "[{ from: 'Search', to: 'Trial', weight: 53 }]",
    'From,To,S | Search,Trial,53',
  ),
  ...each(
    'treemap sunburst',
    "[{ id: 'a', name: 'A' }, { parent: 'a', name: 'B', value: 5 }]",
    'Label,Parent,S | A,,5 | B,A,5',
  ),
  boxplot: [
    one('boxplot', '[[1, 2, 3, 4, 5]]'),
    'Label,S (low),S (q1),S (median),S (q3),S (high) | A,1,2,3,4,5',
  ],
  bubble: [
    one('bubble', "[{ x: 1, y: 2, z: 9, name: 'Oslo' }]", 'xAxis: {}'),
    'X,Name,S,S (z) | 1,Oslo,2,9',
  ],
  heatmap: [
    one('heatmap', '[[0, 0, 4], [1, 0, 5]]', "yAxis: { categories: ['Up'] }"),
    'Label,Up | A,4 | B,5',
  ],
  xrange: [
    one(
      'xrange',
      '[{ x: day(2), x2: day(4), y: 1 }]',
      "xAxis: { type: 'datetime' }, yAxis: { categories: AB }",
    ),
    'Label,S (from),S (to) | B,2026-03-02,2026-03-04',
  ],
  dates: [
    one('line', '[[day(2), 1], [day(3), 2]]', "xAxis: { type: 'datetime' }"),
    'Date,S | 2026-03-02,1 | 2026-03-03,2',
  ],
  'names for categories': [
    one('column', NAMED, "xAxis: { type: 'category' }"),
    'Label,S | A,3 | B,1',
  ],
  'a logarithmic axis': [
    one('line', '[[0.1, 1], [1000, 2]]', "xAxis: { type: 'logarithmic' }"),
    'X,S | 0.1,1 | 1000,2',
  ],
  'two x axes': [
    `{ xAxis: [{ type: 'datetime' }, { categories: AB }], series: [{ name: 'S', data: [[day(2), 11]] }, { name: 'T', type: 'column', xAxis: 1, data: [21, 22] }] }`,
    'Date,Label,S,T | 2026-03-02,,11, | ,A,,21 | ,B,,22',
  ],
  grouping: [
    `{ xAxis: { type: 'datetime' }, series: [{ name: 'S', data: [2, 3, 4].map((date) => [day(date), date]), dataGrouping: { enabled: true, forced: true, units: [['month', [1]]] } }] }`,
    'Date,S | 2026-03-02,2 | 2026-03-03,3 | 2026-03-04,4',
  ],
  boost: [
    `{ series: [{ name: 'S', boostThreshold: 1, data: [[0, 5], [1, 7], [2, 6]] }] }`,
    'X,S | 0,5 | 1,7 | 2,6',
  ],
  ohlc: [
    one('ohlc', '[[day(2), 2, 4, 1, 3]]', "xAxis: { type: 'datetime' }"),
    'Date,S (open),S (high),S (low),S (close) | 2026-03-02,2,4,1,3',
  ],
};
const COMMON = 'stock streamgraph funnel sankey dependency-wheel heatmap treemap sunburst xrange';

test('Highcharts 13 gives every type and axis', () =>
  expectTables(
    lab,
    {
      imports: imports(
        'highcharts',
        modules(
          `${COMMON} arc-diagram organization networkgraph treegraph dumbbell lollipop bullet variwide variable-pie item-series wordcloud venn timeline vector windbarb tilemap solid-gauge histogram-bellcurve pareto parallel-coordinates boost`,
        ),
      ),
      draw,
    },
    {
      ...EVERY_VERSION,
      ...each('lollipop', '[3, 0]', 'Label,S | A,3 | B,0'),
      ...each('dumbbell', '[[1, 4]]', 'Label,S (low),S (high) | A,1,4'),
      ...each('item wordcloud packedbubble', NAMED, 'Label,S | A,3 | B,1'),
      ...each('arcdiagram', "[{ from: 'A', to: 'B', weight: 53 }]", 'From,To,S | A,B,53'),
      ...each('organization networkgraph', "[{ from: 'A', to: 'B' }]", 'From,To | A,B'),
      ...each(
        'treegraph',
        "[{ id: 'a', name: 'A' }, { parent: 'a', name: 'B' }]",
        'Label,Parent | A, | B,A',
      ),
      ...each('bullet', '[{ y: 3, target: 4 }]', 'Label,S,S (target) | A,3,4'),
      ...each('variwide variablepie', "[{ name: 'A', y: 3, z: 4 }]", 'Label,S,S (z) | A,3,4'),
      ...each('venn', "[{ sets: ['A'], value: 3 }]", 'Label,S | A,3'),
      ...each(
        'candlestick',
        '[[0, 2, 4, 1, 3]]',
        'Label,S (open),S (high),S (low),S (close) | A,2,4,1,3',
      ),
      ...each('vector', '[[0, 2, 9, 90]]', 'Label,S,S (length),S (direction) | A,2,9,90'),
      ...each('windbarb', '[[0, 9, 90]]', 'Label,S (value),S (direction) | A,9,90'),
      ...each('tilemap', '[[0, 2, 9]]', 'Label,S,S (value) | A,2,9'),
      ...each(
        'flags',
        "[{ x: 0, title: 'F', text: 'Launch' }]",
        'Label,S (title),S (text) | A,F,Launch',
      ),
      timeline: [
        one(
          'timeline',
          "[{ x: day(2), name: 'Launch', label: 'v1' }]",
          "xAxis: { type: 'datetime' }",
        ),
        'Date,Name,S (label) | 2026-03-02,Launch,v1',
      ],
      ...Object.fromEntries(
        ['gauge', 'solidgauge'].map((type) => [
          type,
          [
            `{ chart: { type: '${type}' }, yAxis: { min: 0, max: 9 }, series: [{ name: 'S', data: [3] }] }`,
            'X,S | 0,3',
          ],
        ]),
      ),
      pareto: [
        `{ xAxis: { categories: AB }, series: [{ name: 'P', type: 'pareto', baseSeries: 1 }, { name: 'S', type: 'column', data: [3, 1] }] }`,
        'Label,P,S | A,75,3 | B,100,1 !worked out by the chart',
      ],
      histogram: [
        `{ series: [{ name: 'H', type: 'histogram', baseSeries: 1, binWidth: 2 }, { visible: false, data: [0, 1, 3, 4] }] }`,
        'X,H | 0,2 | 2,2 !bins',
      ],
      'parallel coordinates': [
        `{ chart: { parallelCoordinates: true }, xAxis: { categories: ['P', 'Q'] }, yAxis: [{}, { categories: AB }], series: [{ name: 'S', data: [7, 1] }, { name: 'T', data: [8, 0] }] }`,
        'Label,P,Q | S,7,B | T,8,A',
      ],
    },
  ));

test('Highcharts 7 does too', () =>
  expectTables(
    lab,
    { imports: imports('highcharts-7', modules(`${COMMON} boost`)), draw },
    EVERY_VERSION,
  ));

const LAND =
  "mapData: { type: 'FeatureCollection', features: AB.map((name, x) => ({ type: 'Feature', properties: { name }, geometry: { type: 'Polygon', coordinates: [[[x, 0], [x + 1, 0], [x, 3], [x, 0]]] } })) }";

test('Highcharts 13 gives its maps, its Gantt charts, its indicators and its 3D types', () =>
  expectTables(
    lab,
    {
      imports: imports(
        'highcharts',
        `highcharts-3d ${modules('stock map gantt cylinder funnel3d pyramid3d heikinashi hollowcandlestick')} indicators/indicators`,
      ),
      draw: "Highcharts[given.make ?? 'chart'](box, { accessibility: { enabled: false }, plotOptions: { series: { animation: false } }, ...given })",
    },
    {
      map: [
        `{ make: 'mapChart', series: [{ name: 'S', ${LAND}, joinBy: 'name', data: [{ name: 'A', value: 3 }] }] }`,
        'Label,S | A,3',
      ],
      mappoint: [
        `{ make: 'mapChart', series: [{ ${LAND} }, { name: 'S', type: 'mappoint', data: [{ name: 'Oslo', lat: 1, lon: 2 }] }] }`,
        'Label,S (lat),S (lon) | Oslo,1,2',
      ],
      gantt: [
        `{ make: 'ganttChart', series: [{ name: 'S', data: [{ name: 'A', start: day(2), end: day(4) }] }] }`,
        'Name,S (from),S (to) | A,2026-03-02,2026-03-04',
      ],
      sma: [
        `{ series: [{ id: 's', name: 'S', data: [1, 3, 7] }, { name: 'M', type: 'sma', linkedTo: 's', params: { period: 2 } }] }`,
        'X,S,M | 0,1, | 1,3,2 | 2,7,5 !worked out by the chart',
      ],
      ...each('hlc', '[[0, 4, 1, 3]]', 'Label,S (high),S (low),S (close) | A,4,1,3'),
      ...each(
        'hollowcandlestick',
        '[[0, 2, 4, 1, 3]]',
        'Label,S (open),S (high),S (low),S (close) | A,2,4,1,3',
      ),
      scatter3d: [
        one('scatter3d', '[[1, 2, 3]]', 'xAxis: {}, chart: { options3d: { enabled: true } }'),
        'X,S,S (z) | 1,2,3',
      ],
      cylinder: [
        one('cylinder', '[3, 1]', 'chart: { options3d: { enabled: true } }'),
        'Label,S | A,3 | B,1',
      ],
      funnel3d: [
        one('funnel3d', NAMED, 'chart: { options3d: { enabled: true } }'),
        'Label,S | A,3 | B,1',
      ],
    },
  ));
