import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { quickChart, warningsOf, wordsOf } from '../support/charts.ts';
import { readPdf } from '../support/pdf.ts';
import { findColour, pixelAt } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';
import { chartOf, hook } from '../support/scripts.ts';

const lab = useRenderer();
const [RED, GREEN, BLUE] = [
  [255, 0, 0],
  [0, 255, 0],
  [0, 0, 255],
];

const imageOf = async (parts) => (await lab.render(chartOf(parts))).image;
const textOf = async (parts) =>
  wordsOf((await lab.render(chartOf(parts), { format: 'svg' })).bytes);
const NO_LEGEND = 'plugins: { legend: false }';

test.each([
  ['a dataset', { dataset: `backgroundColor: (c) => c.raw > 5 ? '#f00' : '#00f'` }],
  [
    'an element',
    { options: `elements: { bar: { backgroundColor: (c) => c.parsed.y > 5 ? '#f00' : '#00f' } }` },
  ],
])('a function on %s colours each bar by its value', async (_, parts) => {
  const image = await imageOf(parts);
  expect([80, 210, 340].map((x) => pixelAt(image, x, 160).slice(0, 3))).toEqual([BLUE, RED, BLUE]);
});

test('a segment knows its two points, and a grid line its tick', async () => {
  const image = await imageOf({
    type: 'line',
    dataset: `borderWidth: 5, segment: { borderColor: ({ p0, p1 }) => p0.parsed.y < p1.parsed.y ? '#0f0' : '#f00' }`,
    options: `${NO_LEGEND}, scales: { y: { grid: { lineWidth: 3, color: ({ tick }) => tick.value === 5 ? '#00f' : '#fff' } } }`,
  });
  const [rising, falling, line] = [GREEN, RED, BLUE].map((colour) => findColour(image, colour));
  expect(rising.x).toBeLessThan(40);
  expect(falling.x).toBeGreaterThan(190);
  expect(line.height).toBeLessThan(5);
  expect(Math.abs(line.y - (rising.y + rising.height / 2))).toBeLessThan(6);
});

test.each([
  ['linear', 'createLinearGradient(0, y.getPixelForValue(8), 0, chartArea.bottom)'],
  ['radial', 'createRadialGradient(210, chartArea.top, 1, 210, chartArea.top, chartArea.height)'],
])('a %s gradient is placed by the axes, also in a PDF', async (_, creation) => {
  const chart = chartOf({
    options: NO_LEGEND,
    dataset: `backgroundColor({ chart: { ctx, chartArea, scales: { y } } }) {
      if (!chartArea) return;
      const fill = ctx.${creation};
      for (const [at, colour] of [[0, '#f00'], [0.49, '#f00'], [0.51, '#00f']]) fill.addColorStop(at, colour);
      return fill;
    }`,
  });
  const path = join(scratchFolder(), 'chart.pdf');
  writeFileSync(path, (await lab.render(chart, { format: 'pdf' })).bytes);
  for (const image of [(await lab.render(chart)).image, readPdf(path).render(1, 72)])
    expect([75, 105].map((y) => pixelAt(image, 210, y).slice(0, 3))).toEqual([RED, BLUE]);
});

test.each([
  ["Math.round((100 * value) / c.chart.getDatasetMeta(0).total) + '%'", '14% 57% 29%'],
  ['c.dataset._meta[0].total - value', '12 6 10'],
  ['c.dataset.data.reduce((sum, part) => sum + part) + value', '16 22 18'],
  ['c.chart.data.datasets.indexOf(c.dataset) + c.chart.data.labels[c.dataIndex]', '0Ant 0Bee 0Cow'],
  ['c.chart.getDatasetMeta(0).data.filter((arc) => arc.outerRadius > 0).length', '3 3 3'],
  ['value > 5 ? value : null', '8'],
])('a data label of %s reads %s', async (expression, expected) => {
  const options = `plugins: { legend: false, datalabels: { formatter: (value, c) => ${expression} } }`;
  // The last slice's is drawn first.
  expect((await textOf({ type: 'pie', options })).split(' ').reverse().join(' ')).toBe(expected);
});

test("a legend's entries can be made, changed, filtered and sorted", async () => {
  const labels = `
    generateLabels: (chart) => Chart.overrides.pie.plugins.legend.labels.generateLabels(chart)
      .map((entry) => Object.assign(entry, { text: entry.text + chart.data.datasets[0].data[entry.index] })),
    filter: (entry, data) => data.labels[entry.index] !== 'Ant',
    sort: (a, b) => b.index - a.index`;
  const options = `plugins: { legend: { labels: { ${labels} } } }`;
  expect(await textOf({ type: 'pie', options })).toBe('Cow4 Bee8');
});

test("an axis's hooks change its ticks, and a callback has the axis for `this`", async () => {
  const options = `${NO_LEGEND}, scales: {
    x: { ticks: { callback(value, index, all) { return this.getLabelForValue(value) + index + all.length; } } },
    y: { afterBuildTicks(axis) { axis.ticks = axis.ticks.filter(({ value }) => value % 4 === 0); axis.ticks.push({ value: 7 }); } } }`;
  expect(await textOf({ options })).toBe('Ant03 Bee13 Cow23 0 4 8 7');
});

test('a date in the data is a date in a function', async () => {
  const chart = `{ type: 'bar', data: { labels: [new Date(2026, 2, 9)], datasets: [{ data: [1] }] }, options: { plugins: { datalabels: {
    formatter: (_, c) => c.chart.data.labels[0].toLocaleDateString('de', { month: 'long' }) } } } }`;
  expect(wordsOf((await lab.render(chart, { format: 'svg' })).bytes)).toContain('März');
});

test('a plugin in the config draws on the chart', async () => {
  const image = await imageOf(
    hook(`ctx.fillStyle = Chart.helpers.color('lime').rgbString();
      ctx.fillRect(chart.getDatasetMeta(0).data[1].getCenterPoint().x - 5, 50, 10, 20);
      ctx.fillRect(NaN, 0, 400, 200);`),
  );
  const mark = findColour(image, GREEN);
  expect([Math.abs(mark.x + 5 - 210) < 6, mark.y, mark.height]).toEqual([true, 50, 20]);
});

test.each([
  'const { fit } = chart.legend; chart.legend.fit = function () { fit.call(this); this.height += 50; }',
  'Chart.Legend.prototype.afterFit = function () { this.height += 50; }',
])('a plugin makes room below the legend, for its own chart only: %s', async (body) => {
  const dataset = `backgroundColor: ['#00f', '#f00']`;
  const moved = await imageOf({ dataset, plugins: `{ beforeInit(chart) { ${body} } }` });
  const usual = await imageOf({ dataset, options: `after: ${body.length}` });
  expect(findColour(moved, RED).y - findColour(usual, RED).y).toBe(50);
});

test.each([
  [-7, -2, '-7 -6 -5 -4 -3 -2'],
  [-5, -1, '-5 -4 -3 -2 -1'],
  [-22, -19, '-22 -21 -20 -19'],
])(
  'a logarithmic axis from 1e%i to 1e%i has each power of ten, exactly',
  async (from, to, powers) => {
    const callback = `(value, at, ticks) => {
    const power = Math.round(Math.log10(value));
    return ticks[at].major && value === Number('1e' + power) && value === Math.pow(10, power) ? power : null;
  }`;
    const y = `{ type: 'logarithmic', min: 1e${from}, max: 1e${to}, ticks: { callback: ${callback} } }`;
    const options = `${NO_LEGEND}, scales: { x: { display: false }, y: ${y} }`;
    expect(await textOf({ options })).toBe(powers);
  },
);

const signing = (id) =>
  `{ id: '${id}', afterDraw: ({ ctx }, _, { word = 'mine' }) => ctx.fillText(word, 9, 9) }`;

test.each([
  [signing('datalabels'), '', 'mine'],
  [signing('datalabels'), "datalabels: { word: 'ours' }", 'ours'],
  [signing('doughnutlabel'), '', 'mine'],
  [signing('outlabels'), '', 'mine'],
  [signing('gaugeRing'), "gaugeRing: { text: 'ring' }", 'mine'],
  ['ChartDataLabels', '', '4 8 2'],
  [`ChartDataLabels, ${signing('datalabels')}`, '', '4 8 2 mine'],
])("a config's own plugin takes the place of a bundled one: %s %s", async (plugins, own, words) => {
  const options = `plugins: { legend: false, ${own} }`;
  expect(await textOf({ type: 'doughnut', plugins, options })).toBe(words);
});

test('a gauge keeps its needle beside a plugin of the same id', async () => {
  const chart = chartOf({ type: 'gauge', dataset: 'value: 5', plugins: signing('gaugeNeedle') });
  expect(wordsOf((await quickChart(lab, chart, { format: 'svg' })).bytes)).toBe('5 mine');
});

test.each([
  ['1.5em serif', 24],
  ['bold 1.5rem/2 "Some Medium Face", serif', 24],
  ['italic 600 150% / 1.2em serif', 24],
  ['.75EM serif', 12],
  ['18pt serif', 24],
  ['0.25in serif', 24],
  ['small-caps x-large serif', 24],
  ['5vw serif', 20],
  ['bold serif', 7],
])('the font %s is %i pixels high', async (font, pixels) => {
  const body = `ctx.font = '7px serif'; ctx.font = '${font}'; ctx.fillText('MARK', 9, 50);`;
  const { bytes } = await lab.render(chartOf(hook(body)), { format: 'svg' });
  expect(bytes.toString()).toMatch(new RegExp(`font-size="${pixels}"[^>]*>\\s*MARK`));
});

test('the console takes anything and does nothing', async () => {
  const body =
    "console.log(chart); console.table([1]); console.warn.call(console, 'a'); console.time();";
  const answer = await lab.render(chartOf(hook(body)));
  expect([answer.bytes, warningsOf(answer)]).toEqual([(await lab.render(chartOf({}))).bytes, []]);
});

test.each([
  ['', 'going done'],
  ['duration: 0', 'done'],
])("an animation's callbacks draw on its last frame: %s", async (timing, words) => {
  const options = `${NO_LEGEND}, animation: {
    onProgress: ({ chart, currentStep, numSteps }) => currentStep === numSteps && chart.ctx.fillText('going', 9, 9),
    onComplete() { this.ctx.fillText('done', 9, 30); }, ${timing} }`;
  const answer = await lab.render(chartOf({ type: 'pie', options }), { format: 'svg' });
  expect([wordsOf(answer.bytes), warningsOf(answer)]).toEqual([words, []]);
});
