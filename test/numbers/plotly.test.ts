import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const one = (type, fields, layout = '{}') =>
  `[[{ name: 'S', type: '${type}', ${fields} }], ${layout}]`;
const each = (types, fields, lines) =>
  Object.fromEntries(types.split(' ').map((type) => [type, [one(type, fields), lines]]));
const DIMENSIONS = "dimensions: [{ label: 'P', values: [1, 2] }, { label: 'Q', values: [3, 4] }]";
const CASES = {
  ...each('scatter scattergl bar', 'x: AB, y: [3, 0]', 'Label,S | A,3 | B,0'),
  ...each('funnel', 'y: AB, x: [3, 1]', 'Label,S | A,3 | B,1'),
  ...each('pie funnelarea', 'labels: AB, values: [3, 1]', 'Label,S | A,3 | B,1'),
  ...each('scatterpolar barpolar', 'theta: AB, r: [3, 1]', 'Label,S | A,3 | B,1'),
  ...each(
    'sunburst treemap',
    "labels: AB, parents: ['', 'A'], values: [0, 5]",
    'Label,Parent,S | A,,0 | B,A,5',
  ),
  ...each(
    'ohlc candlestick',
    "x: ['2026-03-02'], open: [3], high: [4], low: [1], close: [2]",
    'Date,S (open),S (high),S (low),S (close) | 2026-03-02,3,4,1,2',
  ),
  ...each(
    'box violin',
    'y: [1, 3, 3, 3, 3, 3, 5]',
    'Label,S (min),S (Q1),S (median),S (Q3),S (max) | S,1,3,3,3,5 !statistics',
  ),
  ...each(
    'heatmap contour',
    'x: AB, y: [10, 20], z: [[1, 2], [3, 4]]',
    'Label,10,20 | A,1,3 | B,2,4',
  ),
  ...each('parcats splom', DIMENSIONS, 'Series,P,Q | S,1,3 | S,2,4'),
  waterfall: [
    one(
      'waterfall',
      "x: ['A', 'B', 'Sum'], y: [10, -3, 0], measure: ['relative', 'relative', 'total']",
    ),
    'Label,S | A,10 | B,-3 | Sum,7',
  ],
  histogram: [
    one('histogram', 'x: [1, 1, 3], xbins: { start: 0, size: 2 }'),
    'X,S | 1,2 | 3,1 !bins',
  ],
  'a heatmap in columns': [
    one('heatmap', "x: ['A', 'B'], y: ['Up', 'Up'], z: [4, 5]"),
    'Label,Up | A,4 | B,5',
  ],
  sankey: [
    one('sankey', 'node: { label: AB }, link: { source: [0], target: [1], value: [53] }'),
    'From,To,S | A,B,53',
  ],
  indicator: [one('indicator', "value: 3, title: { text: 'A' }"), 'Label,S | A,3'],
  table: [
    one('table', "header: { values: ['P', 'Q'] }, cells: { values: [AB, [3, 1]] }"),
    'P,Q | A,3 | B,1',
  ],
  scatterternary: [one('scatterternary', 'a: [1], b: [2], c: [3]'), 'Series,a,b,c | S,1,2,3'],
  scatter3d: [one('scatter3d', 'x: [1], y: [2], z: [3]'), 'Series,x,y,z | S,1,2,3'],
  surface: [one('surface', 'z: [[1, 2], [3, 4]]'), 'x,0,1 | 0,1,3 | 1,2,4'],
  image: [one('image', 'z: [[[1, 2, 3]]]'), '!of a type (image)'],
  'named points': [
    one('scatter', "x: [1], y: [2], text: ['Oslo'], mode: 'markers', marker: { size: [30] }"),
    'X,Name,S,S (size) | 1,Oslo,2,30',
  ],
  'a timeline': [
    one(
      'bar',
      "orientation: 'h', y: ['A'], base: ['2026-03-02'], x: [2 * 864e5]",
      "{ xaxis: { type: 'date' } }",
    ),
    'Label,S (from),S (to) | A,2026-03-02,2026-03-04',
  ],
  'a logarithmic axis': [
    one('scatter', 'x: [0.1, 1000], y: [1, 2]', "{ xaxis: { type: 'log' } }"),
    'X,S | 0.1,1 | 1000,2',
  ],
  'two levels of categories': [
    one('bar', "x: [['2026', '2026'], AB], y: [3, 1]"),
    'Label,S | 2026 A,3 | 2026 B,1',
  ],
  'stacked areas': [
    `[[{ name: 'S', x: [1, 2], y: [1, 2], stackgroup: 'a' }, { name: 'T', x: [2], y: [5], stackgroup: 'a' }]]`,
    'X,S,T | 1,1, | 2,2,5',
  ],
  facets: [
    `[[{ name: 'S', x: AB, y: [1, 2] }, { name: 'S', x: AB, y: [3, 4], xaxis: 'x2' }], { xaxis: { domain: [0, 0.4] }, xaxis2: { domain: [0.6, 1] },
      annotations: [[0.2, 'North'], [0.8, 'South']].map(([x, text]) => ({ x, text, y: 1, xref: 'paper', yref: 'paper', showarrow: false })) }]`,
    'Panel,Label,S | North,A,1 | North,B,2 | South,A,3 | South,B,4',
  ],
};

test.each([1, 4])('Plotly %i gives every type and axis', (version) =>
  expectTables(
    lab,
    {
      imports: `const Plotly = require('plotly-${version}');`,
      draw: 'await Plotly.newPlot(box, given[0], { margin: { t: 30, b: 30 }, ...given[1] })',
    },
    CASES,
  ),
);

const XYZ = 'x: [0, 1, 0], y: [0, 0, 1], z: [1, 2, 3]';

test('Plotly 4 gives its rarer types too', () =>
  expectTables(
    lab,
    {
      imports: "const Plotly = require('plotly-4');",
      draw: 'await Plotly.newPlot(box, ...given).catch(() => {})',
    },
    {
      icicle: [
        one('icicle', "labels: AB, parents: ['', 'A'], values: [0, 5]"),
        'Label,Parent,S | A,,0 | B,A,5',
      ],
      parcoords: [one('parcoords', DIMENSIONS), 'Series,P,Q | S,1,3 | S,2,4'],
      scatterpolargl: [one('scatterpolargl', 'theta: AB, r: [3, 1]'), 'Label,S | A,3 | B,1'],
      scattersmith: [one('scattersmith', 'real: [1], imag: [2]'), 'Series,real,imag | S,1,2'],
      histogram2d: [
        one(
          'histogram2d',
          'x: [1, 1, 3], y: [1, 1, 1], xbins: { start: 0, size: 2 }, ybins: { start: 0, size: 2 }',
        ),
        'X,1 | 1,2 | 3,1 !bins',
      ],
      mesh3d: [one('mesh3d', XYZ), 'Series,x,y,z | S,0,0,1 | S,1,0,2 | S,0,1,3'],
      cone: [
        one('cone', 'x: [1], y: [2], z: [3], u: [4], v: [5], w: [6]'),
        'Series,x,y,z,u,v,w | S,1,2,3,4,5,6',
      ],
      scattergeo: [
        one('scattergeo', "lat: [60], lon: [11], text: ['Oslo']", '{ geo: { visible: false } }'),
        'Series,lat,lon,text | S,60,11,Oslo',
      ],
    },
  ));
