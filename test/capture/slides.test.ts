import { expect, test } from 'vitest';
import { drawSlide } from '../../shared/plot/slide.ts';
import { BLUE, LIBRARY_FIXTURES, RED, ROWS } from '../fixtures/libraries.ts';
import { openCases } from '../support/cases.ts';
import { useEngine } from '../support/engine.ts';
import { decode, findColour } from '../support/pixels.ts';
import { makeDeck } from '../support/slides.ts';

const lab = useEngine();
const hex = (colour) => Buffer.from(colour).toString('hex').toUpperCase();

async function slidesOf({ engine }, more = {}) {
  const charts = [];
  for (const chart of (await engine.list()).charts)
    charts.push({ ...(await drawSlide(engine, chart, { background: 'auto' })), ...more });
  return makeDeck(lab.browser, charts);
}

const CHART_JS = [
  "import Chart from 'chart.js/auto'; import 'chartjs-adapter-date-fns'; import notes from 'chartjs-plugin-annotation'; Chart.register(notes)",
  "new Chart(box.appendChild(document.createElement('canvas')), { ...given, options: { animation: false, maintainAspectRatio: false, ...given.options } })",
];
const openChartJs = (cases) => openCases(lab, { imports: CHART_JS[0], draw: CHART_JS[1] }, cases);

test.each([
  'Chart.js 2',
  'Chart.js 4',
  'ECharts on canvas',
  'ApexCharts',
  'Highcharts',
  'Plotly',
  'Vega as SVG',
  'Recharts, fixed',
  'uPlot',
  'Flot',
])('%s gives a native chart with its data and colours', async (name) => {
  const { html, script, rows = ROWS } = LIBRARY_FIXTURES[name];
  const [slide] = await slidesOf(
    await lab.open(html, { script, ready: '#chart :is(canvas, svg)' }),
  );
  const isReversed = name.startsWith('Vega') && slide.rows[0][1] === 2;
  expect(
    slide.rows.map(([x, ...values]) => [x, ...(isReversed ? values.reverse() : values)]),
  ).toEqual(rows.map(([x, ...values]) => [String(x), ...values]));
  expect(slide.chart).toContain(name === 'uPlot' ? '<c:lineChart>' : '<c:barChart>');
  expect(slide.chart.includes('val="stacked"')).toBe(/ECharts|Vega/.test(name));
  for (const colour of [RED, BLUE]) expect(slide.chart).toContain(hex(colour));
  expect([slide.chart.includes('Off'), slide.image]).toEqual([false, undefined]);
});

/** What a plot is, in a few words. */
const summaryOf = (plot) =>
  plot?.series
    .map(({ mark, stack, isShare, firstAt, isOnSecondAxis }) =>
      [
        mark,
        stack && (isShare ? 'share' : 'stacked'),
        firstAt && 'lying',
        isOnSecondAxis && 'right',
      ]
        .filter(Boolean)
        .join(' '),
    )
    .join(', ') ?? 'picture';

const KINDS = {
  'Chart.js': [
    ...CHART_JS,
    {
      pie: "{ type: 'pie', data: { labels: AB, datasets: [{ data: [1, 2] }] } }",
      doughnut: "{ type: 'doughnut', data: { labels: AB, datasets: [{ data: [1, 2] }] } }",
      scatter:
        "{ type: 'scatter', data: { datasets: [{ data: [{ x: 1, y: 2 }, { x: 4, y: 3 }] }] } }",
      'area, line':
        "{ type: 'line', data: { labels: AB, datasets: [{ data: [1, 2], fill: true }, { data: [2, 1] }] } }",
      'bar lying':
        "{ type: 'bar', data: { labels: AB, datasets: [{ data: [1, 2] }] }, options: { indexAxis: 'y' } }",
      'line right, bar':
        "{ type: 'bar', data: { labels: AB, datasets: [{ type: 'line', data: [1, 2], yAxisID: 'r' }, { data: [5, 6] }] }, options: { scales: { r: { position: 'right' } } } }",
      picture: [
        "{ type: 'radar', data: { labels: ['A', 'B', 'C'], datasets: [{ data: [1, 2, 3] }] } }",
        "{ type: 'doughnut', data: { labels: AB, datasets: [{ data: [1, 2] }] }, options: { circumference: 180 } }",
        "{ type: 'line', data: { labels: AB, datasets: [{ data: [1, 2], stepped: true }] } }",
        "{ type: 'bar', data: { labels: AB, datasets: [{ data: [[1, 2], [2, 4]] }] } }",
        "{ type: 'bar', data: { labels: AB, datasets: ['a', 'a', 'b'].map((stack) => ({ stack, data: [1, 2] })) } }",
        "{ type: 'bar', data: { labels: AB, datasets: [{ data: [1, 2] }] }, options: { plugins: { annotation: { annotations: [{ type: 'line', yMin: 1, yMax: 1 }] } } } }",
      ],
    },
  ],
  ECharts: [
    "import * as echarts from 'echarts'",
    'echarts.init(box).setOption({ animation: false, ...given })',
    {
      doughnut:
        "{ series: { type: 'pie', radius: [40, 80], data: [{ name: 'A', value: 1 }, { name: 'B', value: 2 }] } }",
      scatter: "{ xAxis: {}, yAxis: {}, series: { type: 'scatter', data: [[1, 2], [4, 3]] } }",
      'area stacked, area stacked':
        "{ xAxis: { data: AB }, yAxis: {}, series: [1, 2].map((n) => ({ type: 'line', areaStyle: {}, stack: 's', data: [n, 2] })) }",
      'bar, line right':
        "{ xAxis: { data: AB }, yAxis: [{}, {}], series: [{ type: 'bar', data: [1, 2] }, { type: 'line', yAxisIndex: 1, data: [7, 9] }] }",
      picture: [
        "{ series: { type: 'funnel', data: [{ name: 'A', value: 1 }] } }",
        "{ xAxis: { data: AB }, yAxis: {}, series: { type: 'bar', data: [1, 2], markLine: { data: [{ yAxis: 1 }] } } }",
      ],
    },
  ],
  ApexCharts: [
    "import ApexCharts from 'apexcharts'",
    'await new ApexCharts(box, { ...given, chart: { height: 240, animations: { enabled: false }, ...given.chart } }).render()',
    {
      doughnut: "{ chart: { type: 'donut' }, labels: AB, series: [1, 2] }",
      area: "{ chart: { type: 'area' }, labels: AB, series: [{ data: [1, 2] }] }",
      'bar share, bar share':
        "{ chart: { type: 'bar', stacked: true, stackType: '100%' }, labels: AB, series: [{ name: 'a', data: [1, 2] }, { name: 'b', data: [3, 2] }] }",
      'bar, line':
        "{ chart: { type: 'line' }, labels: AB, series: [{ name: 'a', type: 'column', data: [1, 2] }, { name: 'b', type: 'line', data: [3, 2] }] }",
      picture: "{ chart: { type: 'radialBar' }, labels: ['A'], series: [70] }",
    },
  ],
  Highcharts: [
    "import Highcharts from 'highcharts/esm/highcharts.js'",
    'Highcharts.chart(box, { accessibility: { enabled: false }, plotOptions: { series: { animation: false } }, xAxis: { categories: AB }, ...given })',
    {
      pie: "{ series: [{ type: 'pie', data: [['A', 1], ['B', 2]] }] }",
      'bar lying': "{ chart: { type: 'bar' }, series: [{ data: [1, 2] }] }",
      'bar, line right':
        "{ yAxis: [{}, { opposite: true }], series: [{ type: 'column', data: [1, 2] }, { type: 'spline', yAxis: 1, data: [7, 9] }] }",
      picture: '{ yAxis: { plotLines: [{ value: 1.5 }] }, series: [{ data: [1, 2] }] }',
    },
  ],
  Plotly: [
    "import Plotly from 'plotly.js-basic-dist-min'",
    'await Plotly.newPlot(box, given, { margin: { t: 9, b: 30 } })',
    {
      doughnut: "[{ type: 'pie', hole: 0.5, labels: AB, values: [1, 2] }]",
      'scatter, line':
        "[{ mode: 'markers', x: [1, 2], y: [1, 2] }, { mode: 'lines', x: [1, 5], y: [2, 1] }]",
      area: "[{ fill: 'tozeroy', x: AB, y: [1, 2] }]",
      picture: '[{ x: AB, y: [1, 2], error_y: { array: [1, 1] } }]',
    },
  ],
  Recharts: [
    "import { createRoot } from 'react-dom/client'; import * as R from 'recharts'; const rows = [{ k: 'A', n: 1, fill: 'red' }, { k: 'B', n: 2, fill: 'blue' }], size = { width: 500, height: 260 }",
    'createRoot(box).render(given); while (!box.querySelector("[class*=sector], [class*=curve]")) await nextFrame()',
    {
      doughnut:
        '<R.PieChart {...size}><R.Pie isAnimationActive={false} data={rows} dataKey="n" nameKey="k" innerRadius={40} /></R.PieChart>',
      'area, line':
        '<R.ComposedChart {...size} data={rows}><R.XAxis dataKey="k" /><R.Area isAnimationActive={false} dataKey="n" /><R.Line isAnimationActive={false} dataKey="n" name="m" /></R.ComposedChart>',
      picture:
        '<R.LineChart {...size} data={rows}><R.Line isAnimationActive={false} dataKey="n" /><R.ReferenceLine y={1} /></R.LineChart>',
    },
  ],
};

test.each(Object.entries(KINDS))(
  '%s gives each kind as it is drawn, or else a picture',
  async (_, [imports, draw, kinds]) => {
    const cases = Object.entries(kinds).flatMap(([kind, given]) =>
      [given].flat().map((code) => [kind, code]),
    );
    const { engine } = await openCases(
      lab,
      { imports, draw },
      cases.map(([, code]) => code),
    );
    const found = [];
    for (const { id } of (await engine.list()).charts) found.push(summaryOf(await engine.plot(id)));
    expect(found).toEqual(cases.map(([kind]) => kind));
  },
);

test('zeros, gaps, blank labels and markup arrive as they are, with the unit of the ticks', async () => {
  const tab = await openChartJs([
    `{ type: 'line', data: { labels: ['<a> & "b"', '', 'C', '=D'], datasets: [{ label: 'R&D', data: [0, 2000, null, 900], borderColor: 'red', borderDash: [4, 4] }] },
      options: { scales: { y: { ticks: { callback: (value) => '$' + value / 1000 + 'k' } } } } }`,
  ]);
  const [{ rows, chart, xml }] = await slidesOf(tab, {
    title: 'A < B\u0007',
    note: 'Seen & heard',
  });
  expect(rows).toEqual([
    ['<a> & "b"', 0],
    [null, 2000],
    ['C', null],
    ['=D', 900],
  ]);
  expect(chart.match(/<c:val>.*<\/c:val>/s)[0].match(/(?<=<c:v>)[^<]*/g)).toEqual([
    '0',
    '2000',
    '900',
  ]);
  for (const part of ['R&amp;D', 'val="dash"', 'val="gap"', '&quot;$&quot;#,##0'])
    expect(chart).toContain(part);
  for (const part of [
    'type="title"',
    'A &lt; B',
    'Seen &amp; heard',
    'Source: example.com/a · 2026-03-01',
  ])
    expect(xml).toContain(part);
});

test('uneven times are measured along the axis, and bars that cannot be so are a picture', async () => {
  const timed = (type) => `{ type: '${type}', options: { scales: { x: { type: 'time' } } },
    data: { datasets: [{ backgroundColor: 'rgb(${RED})', borderColor: 'red', data: [1, 2, 20].map((day) => ({ x: Date.UTC(2026, 2, day), y: day })) }] } }`;
  const [line, bars] = await slidesOf(await openChartJs([timed('line'), timed('bar')]), {
    title: 'Trips',
  });
  expect(line.rows).toEqual([
    [46_082, 1],
    [46_083, 2],
    [46_101, 20],
  ]);
  expect(line.chart).toMatch(/<c:scatterChart>.*formatCode="yyyy-mm-dd"/s);
  const picture = decode(bars.image);
  expect([bars.chart, picture.width > 3000, findColour(picture, RED).share > 0.005]).toEqual([
    undefined,
    true,
    true,
  ]);
  expect(bars.xml).toMatch(/descr="Trips: [^"]*Mar/);
});

test('a chart that a slide would retell is a picture, and its own words come along', async () => {
  const chart = (type, datasets, options = '{}') =>
    `{ type: '${type}', data: { labels: AB, datasets: ${datasets} }, options: ${options} }`;
  const naming =
    "plugins: [{ id: 'names', afterDraw: ({ ctx }) => ['Ann', 'Bob', 'Cy', 'Di'].forEach((name, at) => ctx.fillText(name, 90 + 60 * at, 90)) }], ";
  const [signs, pyramid, named, remarked] = await slidesOf(
    await openChartJs([
      chart(
        'line',
        '[{ data: [1, 2], fill: true }, { data: [-3, 1], fill: true }]',
        '{ scales: { y: { stacked: true } } }',
      ),
      chart(
        'bar',
        '[{ data: [4, 2] }, { data: [-3, -1] }]',
        '{ scales: { y: { ticks: { callback: Math.abs } } } }',
      ),
      chart('line', '[{ data: [1, 2] }]').replace('data:', `${naming}data:`),
      chart(
        'bar',
        '[{ data: [40, 120] }]',
        `{ plugins: { legend: false, subtitle: { display: true, text: 'Source: SSB' } },
        scales: { y: { title: { display: true, text: 'Takings' }, ticks: { callback: (value) => '$' + value + 'k' } } } }`,
      ),
    ]),
  );
  expect([signs.chart, pyramid.chart, named.chart]).toEqual([undefined, undefined, undefined]);
  expect(remarked.xml).toContain('Source: SSB');
  for (const part of ['<a:t>Takings', '&quot;$&quot;General&quot;k&quot;'])
    expect(remarked.chart).toContain(part);
  const ids = remarked.chart.match(/(?<=<c:axId val=")\d+/g);
  expect(ids.slice(0, 2)).toEqual(ids.slice(2));
});
