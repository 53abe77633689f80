import { test } from 'vitest';
import { useEngine } from '../support/engine.ts';
import { expectTables } from '../support/tables.ts';

const lab = useEngine();

const chart = (name, inside, props = 'data={rows}') =>
  `<R.${name} width={500} height={260} ${props}>${inside}</R.${name}>`;
const AXES = '<R.XAxis dataKey="k" /><R.YAxis />';
const series = (kind, props = 'dataKey="n"') => `<R.${kind} isAnimationActive={false} ${props} />`;
const PLAIN = 'k,n | A,3 | B,0 | C,';
const SLICES = "data={[{ k: 'A', n: 3, fill: 'red' }, { k: 'B', n: 1, fill: 'blue' }]}";
const TREE = "{ name: 'A', value: 5, children: [{ name: 'B', value: 5 }] }";
const CASES = {
  ...Object.fromEntries(
    ['Line', 'Area', 'Bar'].map((kind) => [
      kind,
      [chart(`${kind}Chart`, AXES + series(kind)), PLAIN],
    ]),
  ),
  'stacks with gaps and zeros': [
    chart(
      'BarChart',
      AXES + series('Bar', 'dataKey="n" stackId="a"') + series('Bar', 'dataKey="m" stackId="a"'),
      'data={rows} stackOffset="expand"',
    ),
    'k,n,m | A,3,1 | B,0,0 | C,,2',
  ],
  'lying bars with hidden axes': [
    chart(
      'BarChart',
      `<R.XAxis type="number" hide /><R.YAxis type="category" dataKey="k" hide />${series('Bar')}`,
      'data={rows} layout="vertical"',
    ),
    PLAIN,
  ],
  'a brush': [
    chart(
      'LineChart',
      `${AXES}${series('Line', 'dataKey="m"')}<R.Brush startIndex={1} endIndex={2} />`,
    ),
    'k,m | B,0 | C,2',
  ],
  'a zoom': [
    chart(
      'LineChart',
      `<R.XAxis dataKey="m" type="number" domain={[1, 2]} allowDataOverflow />${series('Line')}`,
    ),
    'm,n | 1,3 | 2,',
  ],
  ranges: [
    chart('BarChart', AXES + series('Bar'), "data={[{ k: 'A', n: [1, 4] }]}"),
    'k,n (from),n (to) | A,1,4',
  ],
  times: [
    chart(
      'LineChart',
      `<R.XAxis dataKey="at" type="number" domain={['dataMin', 'dataMax']} tickFormatter={(time) => new Date(time).toDateString()} />${series('Line')}`,
      'data={[{ at: day(2), n: 1 }, { at: day(3), n: 2 }]}',
    ),
    'at,n | 2026-03-02,1 | 2026-03-03,2',
  ],
  Scatter: [
    chart(
      'ScatterChart',
      `<R.XAxis dataKey="x" type="number" /><R.YAxis dataKey="y" /><R.ZAxis dataKey="z" />${series('Scatter', 'name="S" data={[{ name: "Oslo", x: 1, y: 2, z: 9 }]}')}`,
      '',
    ),
    'x,Name,S,S (z) | 1,Oslo,2,9',
  ],
  Radar: [
    chart('RadarChart', `<R.PolarAngleAxis dataKey="k" />${series('Radar', 'dataKey="m"')}`),
    'k,m | A,1 | B,0 | C,2',
  ],
  'a pie that only its legend names': [
    chart('PieChart', series('Pie', `dataKey="n" ${SLICES}`), ''),
    'Label,n | A,3 | B,1',
  ],
  RadialBar: [chart('RadialBarChart', series('RadialBar'), SLICES), 'Label,n | A,3 | B,1'],
  Funnel: [
    chart('FunnelChart', series('Funnel', `dataKey="n" ${SLICES}`), ''),
    'Label,n | A,3 | B,1',
  ],
  Treemap: [
    chart('Treemap', '', `isAnimationActive={false} dataKey="value" data={[${TREE}]}`),
    'Label,Parent,Value | A,,5 | B,A,5',
  ],
  Sunburst: [chart('SunburstChart', '', `data={${TREE}}`), 'Label,Parent,Value | A,,5 | B,A,5'],
  Sankey: [
    chart(
      'Sankey',
      '',
      "data={{ nodes: [{ name: 'A' }, { name: 'B' }], links: [{ source: 0, target: 1, value: 53 }] }}",
    ),
    'From,To,Value | A,B,53',
  ],
};
const ROWS =
  "const rows = [{ k: 'A', n: 3, m: 1 }, { k: 'B', n: 0, m: 0 }, { k: 'C', n: null, m: 2 }];";

test('Recharts 3 gives every type and axis', () =>
  expectTables(
    lab,
    {
      imports: `import * as R from 'recharts'; ${ROWS}`,
      draw: "require('react-dom').flushSync(() => require('react-dom/client').createRoot(box).render(given))",
    },
    CASES,
  ));

test('Recharts 2 on React 16 does too', () =>
  expectTables(
    lab,
    {
      imports: `import * as R from 'recharts-2'; ${ROWS}`,
      draw: "require('react-dom').render(given, box)",
      alias: { react: 'react-16', 'react-dom': 'react-dom-16' },
    },
    CASES,
  ));
