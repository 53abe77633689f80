import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const ROWS =
  "[{ k: 'A', g: 'P', n: 3, m: 7 }, { k: 'B', g: 'P', n: 0, m: 8 }, { k: 'A', g: 'Q', n: 5, m: 9 }]";
const [K, G, N, M] = [
  "{ field: 'k' }",
  "{ field: 'g' }",
  ...['n', 'm'].map((field) => `{ field: '${field}', type: 'quantitative' }`),
];
const spec = (mark, encoding, values = ROWS) =>
  `{ data: { values: ${values} }, mark: ${mark.startsWith('{') ? mark : `'${mark}'`}, encoding: { ${encoding} } }`;
const DAYS = '[{ at: day(2), to: day(4), n: 1 }, { at: day(3), to: day(9), n: 2 }]';
const [AT, TO] = ['at', 'to'].map((field) => `{ field: '${field}', type: 'temporal' }`);

test('Vega gives every kind of mark and scale', () =>
  expectTables(
    lab,
    {
      imports: "import embed from 'vega-embed';",
      draw: 'await embed(box, { width: 150, height: 80, ...given }, { actions: false })',
    },
    {
      ...Object.fromEntries(
        ['bar', 'line', 'point', 'circle', 'square', 'tick', 'trail'].map((mark) => [
          mark,
          [spec(mark, `x: ${K}, y: ${N}, color: ${G}`), 'k,P,Q | A,3,5 | B,0,'],
        ]),
      ),
      'stacks of 100%': [
        spec('bar', `y: ${K}, x: { ...${N}, stack: 'normalize' }, color: ${G}`),
        'k,P,Q | A,3,5 | B,0,',
      ],
      area: [spec('area', `x: ${AT}, y: ${N}`, DAYS), 'at,n | 2026-03-02,1 | 2026-03-03,2'],
      'a line with points': [
        spec("{ type: 'line', point: true }", `x: ${AT}, y: ${N}`, DAYS),
        'at,n | 2026-03-02,1 | 2026-03-03,2',
      ],
      arc: [
        spec('arc', `theta: { ...${N}, aggregate: 'sum' }, color: ${G}`),
        'g,sum_n | P,3 | Q,5',
      ],
      rect: [spec('rect', `x: ${K}, y: ${G}, color: ${N}`), 'k,P,Q | A,3,5 | B,0,'],
      'named bubbles': [
        spec('point', `x: { ...${M}, scale: { type: 'log' } }, y: ${N}, tooltip: ${K}`),
        'm,k,n | 7,A,3 | 8,B,0 | 9,A,5',
      ],
      facets: [spec('bar', `x: ${K}, y: ${N}, column: ${G}`), 'g,k,n | P,A,3 | P,B,0 | Q,A,5'],
      'a timeline': [
        spec('bar', `y: { field: 'n' }, x: ${AT}, x2: ${TO}`, DAYS),
        'n,at,to | 1,2026-03-02,2026-03-04 | 2,2026-03-03,2026-03-09',
      ],
      'months of any year': [
        spec('bar', `x: { ...${AT}, timeUnit: 'month' }, y: { aggregate: 'count' }`, DAYS),
        'month_at,Count | Mar,2',
      ],
      'layers of other fields': [
        `{ data: { values: ${DAYS} }, encoding: { x: ${AT} }, layer: [{ mark: 'line', encoding: { y: ${N} } }, { mark: 'rule', encoding: { x: null, y: { ...${N}, aggregate: 'mean' } } }] }`,
        'at,n,mean_n | 2026-03-02,1, | 2026-03-03,2, | ,,1.5',
      ],
      'a zoom': [
        spec(
          "{ type: 'point', clip: true }",
          `x: { ...${M}, scale: { domain: [7.5, 9] } }, y: ${N}`,
        ),
        'm,n | 8,0 | 9,5',
      ],
      'marks with no scale': [
        `{ $schema: 'https://vega.github.io/schema/vega/v6.json', data: [{ name: 'rows', values: ${ROWS} }], marks: [{ type: 'symbol', from: { data: 'rows' }, encode: { update: { x: { field: 'm' }, y: { field: 'n' } } } }] }`,
        '!no scale',
      ],
    },
  ));
