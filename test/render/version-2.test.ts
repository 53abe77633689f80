import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { launchBrowser } from '../../server/headless/launch.ts';
import { quickChart, warningsOf, wordsOf } from '../support/charts.ts';
import { decode, difference, findColour } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';
import { LOOPBACK_ONLY } from '../support/site.ts';
import { VERSIONS } from '../support/versions.ts';

const lab = useRenderer();
let browser: Awaited<ReturnType<typeof launchBrowser>>;
let page: Awaited<ReturnType<typeof browser.newPage>>;

beforeAll(async () => {
  browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  page = await browser.newPage();
  await page.evaluate(
    readFileSync(join(VERSIONS, 'node_modules/chart.js-2/dist/Chart.bundle.js'), 'utf8'),
  );
});
afterAll(() => browser.close());

/** What Chart.js 2.9.4 draws, on white. */
async function original(config) {
  const drawn = await page.evaluate(`{
    const canvas = Object.assign(document.createElement('canvas'), { width: 500, height: 300 });
    const config = ${config};
    Object.assign(config.options, { responsive: false, animation: { ...config.options.animation, duration: 0 } });
    const { ctx } = new Chart(document.body.appendChild(canvas), config);
    Object.assign(ctx, { globalCompositeOperation: 'destination-over', fillStyle: 'white' }).fillRect(0, 0, 500, 300);
    canvas.toDataURL();
  }`);
  return decode(drawn);
}

// Each names its colours and axes, so that none of QuickChart's own defaults come in.
const series = (data, rest = '', colour = 'teal') =>
  `{ label: '${colour}', backgroundColor: '${colour}', borderColor: '${colour}', lineTension: 0, data: ${data}, ${rest} }`;
const ONE = series('[12, 30, 18, 24]');
const line = (data, rest = '', colour = 'teal') => series(data, `fill: false, ${rest}`, colour);
const SLICES = `{ data: [12, 30, 18, 24], backgroundColor: ['teal', 'gold', 'tomato', 'navy'] }`;
const chart = (type, datasets, options, labels = "['Ant', 'Bee', 'Cow', 'Doe']") =>
  `{ type: '${type}', data: { labels: ${labels}, datasets: [${datasets}] }, options: { plugins: { datalabels: false }, ${options} } }`;
const axes = (x, y) => `scales: { xAxes: [${x}], yAxes: [${y}] }`;
const timeChart = (labels, time) =>
  chart(
    'line',
    series('[1, 4, 2]'),
    axes(`{ type: 'time', ticks: { fontSize: 18, fontColor: 'black' }, time: { ${time} } }`, '{}'),
    labels,
  );

const CASES = {
  'bars that do not start from zero': chart('bar', ONE, axes('{}', '{}')),
  'stacked bars': chart(
    'bar',
    [ONE, series('[9, 5, 14, 6]', '', 'gold')],
    axes('{ stacked: true }', '{ stacked: true }'),
  ),
  'thin horizontal bars': chart(
    'horizontalBar',
    ONE,
    axes('{ ticks: { beginAtZero: true } }', '{ barPercentage: 0.3 }'),
  ),
  'bars of a set thickness on a reversed axis': chart(
    'bar',
    ONE,
    axes('{ barThickness: 20 }', '{ ticks: { reverse: true, min: 0, max: 40, stepSize: 10 } }'),
  ),
  'a second axis with no id': chart(
    'line',
    [line('[1, 2, 3, 5]'), line('[300, 100, 200, 150]', "yAxisID: 'y-axis-1'", 'tomato')],
    axes('{}', "{}, { position: 'right' }"),
  ),
  'steps, from a given label on': chart(
    'line',
    series('[12, 30, 18, 24]', 'steppedLine: true'),
    axes('{ ticks: { min: 2022 } }', '{ ticks: { suggestedMin: 0 } }'),
    '[2021, 2022, 2023, 2024]',
  ),
  'a line beside bars, which curves': chart(
    'bar',
    [
      "{ type: 'line', label: 'a', fill: false, borderColor: 'red', backgroundColor: 'red', data: [0, 30, 2, 28] }",
      ONE,
    ],
    axes('{}', '{}'),
  ),
  'titles, fonts and a legend at the side': chart(
    'bar',
    ONE,
    `title: { display: true, text: 'Legs', fontSize: 30, fontColor: 'red', fontStyle: 'bold italic' },
     legend: { position: 'right', labels: { boxWidth: 60, fontSize: 18 } },
     ${axes("{ scaleLabel: { display: true, labelString: 'Kind', fontSize: 20 } }", '{ ticks: { fontSize: 20, stepSize: 10 } }')}`,
  ),
  'grid lines and the line at zero': chart(
    'line',
    line('[-10, 30, 18, 24]'),
    axes(
      '{ gridLines: { display: false } }',
      "{ gridLines: { color: 'gold', zeroLineColor: 'red', zeroLineWidth: 12, drawBorder: false } }",
    ),
  ),
  'tick callbacks': chart(
    'bar',
    ONE,
    axes(
      '{ ticks: { fontSize: 24, callback: (label, at, all) => label + all[3 - at] } }',
      "{ ticks: { fontSize: 24, stepSize: 10, callback: (value, at) => at === 0 ? 'The top' : value } }",
    ),
  ),
  'value labels drawn when the animation ends': chart(
    'bar',
    ONE,
    `${axes('{}', '{ ticks: { min: 0, max: 50 } }')}, animation: { onComplete() {
      const { ctx, controller } = this.chart;
      Object.assign(ctx, { font: 'bold 3em Arial', fillStyle: 'black', textAlign: 'center', textBaseline: 'alphabetic' });
      for (const { _model, _index } of controller.getDatasetMeta(0).data)
        ctx.fillText(this.data.datasets[0].data[_index], _model.x, _model.y - 4);
    } }`,
  ),
  'a half doughnut': chart(
    'doughnut',
    SLICES,
    'rotation: Math.PI, circumference: Math.PI, cutoutPercentage: 70',
  ),
  'a turned polar area': chart('polarArea', SLICES, 'startAngle: 1, scale: { display: false }'),
  'a turned radar': chart(
    'radar',
    ONE,
    'startAngle: 30, scale: { display: false, ticks: { min: -40, max: 40 } }',
  ),
  bubbles: chart(
    'bubble',
    series('[{ x: 1, y: 1, r: 5 }, { x: 3, y: 4, r: 40 }, { x: 6, y: 6, r: 10 }]'),
    axes('{}', '{}'),
  ),
  'times under the key t': chart(
    'line',
    series("[{ t: '2026-05-01', y: 1 }, { t: '2026-05-03', y: 4 }, { t: '2026-05-08', y: 2 }]"),
    axes("{ type: 'time', time: { unit: 'day' } }", '{}'),
    '[]',
  ),
  'a parser with a T, and a step': timeChart(
    "['2026-05-01T00:00', '2026-05-08T00:00', '2026-05-29T00:00']",
    "parser: 'YYYY-MM-DDTHH:mm', unit: 'day', stepSize: 7",
  ),
  'loose dates, shown as ll': timeChart(
    "['1 May 2026', 'May 2, 2026', '2026/05/04']",
    "unit: 'day', displayFormats: { day: 'll' }",
  ),
};

test.each(Object.entries(CASES))('as in Chart.js 2.9.4: %s', async (_, config) => {
  const answer = await quickChart(lab, config);
  expect(warningsOf(answer)).toEqual([]);
  const share = difference(answer.image, await original(config), { patch: 10, tolerance: 60 });
  expect(share).toBeLessThan(0.005);
});

test("a short URL's page loads what its chart needs", async () => {
  const data = { datasets: [{ data: [1, 2], value: 1, backgroundColor: ['#f00', '#f00'] }] };
  const gauge = { type: 'gauge', data, options: { needle: { color: '#00f' } } };
  const box = { data: [{ min: 0, q1: 1, median: 2, q3: 3, max: 4 }], backgroundColor: '#00f' };
  const boxplot = { type: 'boxplot', data: { labels: ['A'], datasets: [box] } };
  const dates = timeChart("['1 May 2026', '2 May 2026', '4 May 2026']", '').replaceAll(
    'teal',
    'blue',
  );
  const reader = await browser.newPage();
  for (const chart of [gauge, boxplot, dates]) {
    const { url } = await lab.send('/chart/create', { chart });
    await reader.goto(`${url.replace('/chart/render/', '/shared/')}/page`);
    await expect
      .poll(async () => findColour(decode(await reader.screenshot()), [0, 0, 255]).share)
      .toBeGreaterThan(0.005);
  }
  expect((await lab.send('/assets/parts/..%2Fsample.js')).status).toBe(404);
});

test.each([
  ['ticks', '{ beginAtZero: true }'],
  ['legend', "{ position: 'bottom' }"],
  ['yAxis', '{ ticks: { max: 90 } }'],
  ['xAxis', '[{}]'],
  ['display', 'false'],
])('a stray "%s" in the scales changes nothing, and is named', async (name, value) => {
  const answer = await quickChart(
    lab,
    chart('bar', ONE, `scales: { ${name}: ${value}, yAxes: [{}] }`),
  );
  expect(answer.bytes).toEqual((await quickChart(lab, chart('bar', ONE, axes('{}', '{}')))).bytes);
  expect(warningsOf(answer)).toEqual([
    { code: 'OPTION_IGNORED', detail: expect.stringContaining(`"scales.${name}"`) },
  ]);
});

test("axes in version 4's syntax are no strays", async () => {
  const datasets = [ONE, line('[1, 2, 3, 4]', "yAxisID: 'share'")];
  const scales = 'scales: { y: { max: 70 }, share: { max: 900 } }';
  const answer = await quickChart(lab, chart('bar', datasets, scales), { format: 'svg' });
  expect(warningsOf(answer)).toEqual([]);
  expect(wordsOf(answer.bytes).split(' ')).toEqual(expect.arrayContaining(['70', '900']));
});

const withPlugin = (config, body) =>
  `{ ...${config}, plugins: [{ afterDraw(chart) { ${body} } }] }`;
const READ_BACK = chart(
  'bar',
  ONE,
  `title: { text: 'Legs', fontSize: 9 }, tooltips: { mode: 'x' }, scales: { yAxes: [
    { id: 'count', goal: 7, ticks: { max: 40 }, scaleLabel: { labelString: 'Pairs' } }, { position: 'right' }] }`,
);

test.each([
  'chart.config.options.scales.xAxes[0].id',
  'chart.options.scales.yAxes.map((axis) => axis.id + axis.position)',
  'chart.scales[chart.config.options.scales.yAxes[0].id].max',
  'chart.options.scales.yAxes[0].ticks.max + chart.options.scales.yAxes[0].goal',
  'chart.options.scales.xAxes[0].gridLines.display',
  'chart.scales.count.options.scaleLabel.labelString',
  '[chart.options.title.text, chart.options.title.fontSize, chart.options.legend.position]',
  'chart.options.tooltips.mode',
  'chart.controller.getDatasetMeta(0).data.map((bar) => [bar._datasetIndex, bar._index, bar._yScale.id])',
  'chart.getDatasetMeta(0).data.map(({ _model }) => _model.label + _model.datasetLabel + _model.backgroundColor)',
])('a plugin reads the same as in Chart.js 2.9.4: %s', async (reading) => {
  await original(withPlugin(READ_BACK, `window.seen = String(${reading})`));
  const config = withPlugin(READ_BACK, `chart.ctx.fillText('(' + String(${reading}) + ')', 0, 9)`);
  const { bytes } = await quickChart(lab, config, { format: 'svg' });
  expect(wordsOf(bytes)).toContain(`(${await page.evaluate('seen')})`);
});

test("a plugin that reads an axis's option uses it, and one that sets it is told so", async () => {
  const body = 'const [axis] = chart.options.scales.yAxes; axis.ticks.min = axis.goal;';
  expect(warningsOf(await quickChart(lab, withPlugin(READ_BACK, body)))).toEqual([
    { code: 'CHANGE_IGNORED', detail: expect.stringContaining('"min"') },
  ]);
});
