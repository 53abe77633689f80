import { expect, test } from 'vitest';
import { svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference } from '../support/pixels.ts';

const lab = useEngine();
const BOX = '<div id="box" style="width:600px;height:300px;position:relative"></div>';
const NOON = Date.UTC(2026, 2, 1, 12);
const TIMES = JSON.stringify([0, 1].map((day) => [NOON + day * 86_400_000, day + 1]));

const chartJs = (
  config,
  module = 'chart.js/auto',
) => `import Chart from '${module}'; ${module === 'chart.js/auto' ? "import 'chartjs-adapter-date-fns';" : ''}
  const chart = new Chart(box.appendChild(document.createElement('canvas')), ${config});`;
const eCharts = (option) =>
  `import * as echarts from 'echarts'; const chart = echarts.init(box); chart.setOption(${option});`;
const highcharts = (options) =>
  `import Highcharts from 'highcharts/esm/highcharts.js'; const chart = Highcharts.chart(box, { accessibility: { enabled: false }, ...${options} });`;
const apex = (options) =>
  `import ApexCharts from 'apexcharts'; const chart = new ApexCharts(box, ${options}); const rendered = chart.render();`;
const plotly = (traces, layout = '{}') =>
  `import Plotly from 'plotly.js-basic-dist-min'; Plotly.newPlot(box, ${traces}, ${layout});`;
const vega = (spec) => `import embed from 'vega-embed'; embed(box, ${spec});`;

const open = (script, options = {}) =>
  lab.open(BOX, { script, ready: '#box :is(canvas, svg)', ...options });
const rowsOf = async (script, options = {}) => (await (await open(script, options)).table()).rows;

const LOCAL = ['2026-03-01T04:00:00-08:00', '2026-03-02T04:00:00-08:00'];
const UTC = ['2026-03-01T12:00:00Z', '2026-03-02T12:00:00Z'];

test.each([
  [
    'Chart.js',
    chartJs(
      `{ type: 'line', data: { datasets: [{ data: ${TIMES}.map(([x, y]) => ({ x, y })) }] }, options: { scales: { x: { type: 'time' } } } }`,
    ),
    LOCAL,
  ],
  [
    'ECharts',
    eCharts(`{ xAxis: { type: 'time' }, yAxis: {}, series: { type: 'line', data: ${TIMES} } }`),
    LOCAL,
  ],
  [
    'ApexCharts',
    apex(`{ chart: { type: 'line' }, xaxis: { type: 'datetime' }, series: [{ data: ${TIMES} }] }`),
    UTC,
  ],
  [
    'Highcharts',
    highcharts(
      `{ time: { timezone: 'Asia/Kolkata' }, xAxis: { type: 'datetime' }, series: [{ data: ${TIMES} }] }`,
    ),
    ['2026-03-01T17:30:00+05:30', '2026-03-02T17:30:00+05:30'],
  ],
  [
    'Plotly',
    plotly(`[{ x: ['2026-03-01', '2026-03-02'], y: [1, 2] }]`),
    ['2026-03-01', '2026-03-02'],
  ],
  [
    'uPlot',
    `import uPlot from 'uplot'; new uPlot({ width: 600, height: 300, series: [{}, { stroke: 'red' }] }, [${TIMES}.map(([x]) => x / 1000), [1, 2]], box);`,
    LOCAL,
  ],
  [
    'Vega',
    vega(
      `{ data: { values: ${TIMES}.map(([at, n]) => ({ at, n })) }, mark: 'line', encoding: { x: { field: 'at', type: 'temporal' }, y: { field: 'n', type: 'quantitative' } } }`,
    ),
    LOCAL,
  ],
])(
  'fault 19: in San Francisco, %s dates read as on the chart and name their offset',
  async (_, script, times) => {
    expect(await rowsOf(script, { timezone: 'America/Los_Angeles' })).toEqual(
      times.map((time, index) => [time, index + 1]),
    );
  },
);

const FIVE = "['A', 'B', 'C', 'D', 'E']";

test.each([
  [
    'Chart.js',
    chartJs(
      `{ type: 'line', data: { labels: ${FIVE}, datasets: [{ data: [1, 2, 3, 4, 5] }] }, options: { scales: { x: { min: 'B', max: 'C' } } } }`,
    ),
  ],
  [
    'ECharts',
    `${eCharts(`{ dataZoom: {}, xAxis: { data: ${FIVE} }, yAxis: {}, series: { type: 'bar', data: [1, 2, 3, 4, 5] } }`)} chart.dispatchAction({ type: 'dataZoom', startValue: 1, endValue: 2 });`,
  ],
  [
    'Highcharts',
    `${highcharts(`{ xAxis: { categories: ${FIVE}, minRange: 1, labels: { style: { color: 'red' } } }, series: [{ data: [1, 2, 3, 4, 5] }] }`)} chart.xAxis[0].setExtremes(1, 2);`,
  ],
  [
    'Plotly',
    plotly(`[{ type: 'bar', x: ${FIVE}, y: [1, 2, 3, 4, 5] }]`, '{ xaxis: { range: [0.5, 2.5] } }'),
  ],
])('fault 8: the zoom of %s is kept, in the picture and in the data', async (_, script) => {
  const tab = await open(script);
  await tab.leavesPageAlone(() => tab.capture({ width: 900 }));
  expect(difference((await tab.capture()).image, await tab.onScreen('#box'))).toBeLessThan(0.01);
  expect((await tab.table()).rows).toEqual([
    ['B', 2],
    ['C', 3],
  ]);
});

test.each([
  [
    'Chart.js 4',
    `${chartJs(`{ type: 'pie', data: { labels: ['A', 'B', 'C'], datasets: [{ data: [1, 2, 3] }] } }`)} chart.toggleDataVisibility(1); chart.update();`,
  ],
  [
    'Chart.js 2',
    `${chartJs(`{ type: 'pie', data: { labels: ['A', 'B', 'C'], datasets: [{ data: ['1', 2, 3] }] } }`, 'chart.js-2')} chart.getDatasetMeta(0).data[1].hidden = true;`,
  ],
  [
    'ECharts',
    eCharts(
      `{ legend: { selected: { B: false } }, series: { type: 'pie', data: ['A', 'B', 'C'].map((name, i) => ({ name, value: i + 1 })) } }`,
    ),
  ],
  [
    'Highcharts',
    highcharts(
      `{ series: [{ type: 'pie', data: ['A', 'B', 'C'].map((name, i) => ({ name, y: i + 1, visible: i !== 1 })) }] }`,
    ),
  ],
  ['ApexCharts', apex(`{ chart: { type: 'pie' }, labels: ['A', 'C'], series: [1, 3] }`)],
  [
    'Plotly',
    plotly(
      `[{ type: 'pie', sort: false, labels: ['A', 'B', 'C'], values: [1, 2, 3] }]`,
      "{ hiddenlabels: ['B'] }",
    ),
  ],
  [
    'Vega',
    vega(
      `{ data: { values: [{ k: 'A', n: 1 }, { k: 'C', n: 3 }] }, mark: 'arc', encoding: { theta: { field: 'n', type: 'quantitative' }, color: { field: 'k' } } }`,
    ),
  ],
  [
    'Vega, as lying bars',
    vega(
      `{ data: { values: [{ k: 'A', n: 1 }, { k: 'C', n: 3 }] }, mark: 'bar', encoding: { x: { field: 'n', type: 'quantitative' }, y: { field: 'k' } } }`,
    ),
  ],
  [
    'Recharts',
    `import { createRoot } from 'react-dom/client'; import { Pie, PieChart } from 'recharts';
    createRoot(box).render(<PieChart width={300} height={300}><Pie isAnimationActive={false} dataKey="n" nameKey="k" data={[{ k: 'A', n: 1 }, { k: 'C', n: 3 }]} /></PieChart>);`,
  ],
])('%s gives the slices that are showing', async (_, script) => {
  expect(await rowsOf(script)).toEqual([
    ['A', 1],
    ['C', 3],
  ]);
});

test('points that share an x, and their sizes, are all kept', async () => {
  const points = '[{ x: 2, y: 5, r: 9 }, { x: 1, y: 3, r: 4 }, { x: 1, y: 4, r: 6 }]';
  expect(
    await (
      await open(
        chartJs(`{ type: 'bubble', data: { datasets: [{ label: 'Risk', data: ${points} }] } }`),
      )
    ).table(),
  ).toEqual({
    columns: ['X', 'Risk', 'Risk (r)'],
    rows: [
      [1, 3, 4],
      [1, 4, 6],
      [2, 5, 9],
    ],
  });
});

test('where there are no numbers to be had, it says so', async () => {
  await expect((await lab.open(svgChart())).table()).rejects.toMatchObject({ code: 'NO_DATA' });
});
