import { expect, test } from 'vitest';
import { quickChart, warningsOf, wordsOf } from '../support/charts.ts';
import { findColour, pixelAt, solidPng } from '../support/pixels.ts';
import { useRenderer } from '../support/render.ts';

const lab = useRenderer();
const [RED, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 0, 255],
  [255, 255, 255],
];
const HIDDEN = { display: false };

const chartOf = (type, dataset, options = {}, labels = ['Ant', 'Bee']) => ({
  type,
  data: { labels, datasets: [{ label: 'Legs', ...dataset }] },
  options: { legend: false, ...options },
});
async function imageOf(chart, parameters = {}) {
  const answer = await quickChart(lab, chart, parameters);
  expect([answer.status, warningsOf(answer)]).toEqual([200, []]);
  return answer.image;
}
const textOf = async (chart, parameters = {}) =>
  wordsOf((await quickChart(lab, chart, { ...parameters, format: 'svg' })).bytes);
const colourAt = (image, x, y) => pixelAt(image, x, y).slice(0, 3);
const near = (value) => expect.closeTo(value, -1);

test('a box spans the quartiles, upright or lying, and a violin the values', async () => {
  const dataset = { backgroundColor: '#f00', borderColor: '#f00', borderWidth: 0.01 };
  const box = { ...dataset, data: [{ min: 0, q1: 2, median: 3, q3: 6, max: 10 }] };
  const bare = { scales: { xAxes: [HIDDEN], yAxes: [HIDDEN] } };
  const redOf = async (...parts) => findColour(await imageOf(chartOf(...parts, bare, ['A'])), RED);
  expect(await redOf('boxplot', box)).toMatchObject({ y: near(120), height: near(120) });
  expect(await redOf('horizontalBoxPlot', box)).toMatchObject({ x: near(100), width: near(200) });
  const violin = await redOf('violin', { ...dataset, data: [[0, 1, 1, 1, 2, 10]] });
  expect([violin.height > 280, violin.share < 0.4]).toEqual([true, true]);
});

test('a sankey, a funnel and financial bars, which plain configs can have too', async () => {
  const flows = [
    { from: 'Coal', to: 'Heat', flow: 3 },
    { from: 'Gas', to: 'Heat', flow: 1 },
  ];
  const sankey = { type: 'sankey', data: { datasets: [{ data: flows }] } };
  expect((await textOf(sankey, { version: 3 })).split(' ').sort()).toEqual(['Coal', 'Gas', 'Heat']);

  const stages = { data: [1, 0.5], backgroundColor: ['#f00', '#00f'] };
  const { image } = await lab.render({ ...chartOf('funnel', stages), options: { indexAxis: 'y' } });
  expect([RED, BLUE].map((colour) => findColour(image, colour).width)).toEqual(
    [400, 200].map(near),
  );

  const data = [
    { x: '2026-01-05', o: 10, h: 14, l: 9, c: 13 },
    { x: '2026-01-06', o: 13, h: 13, l: 12, c: 12 },
  ];
  for (const type of ['candlestick', 'ohlc']) {
    const datasets = [{ data, color: { up: '#00f', down: '#f00' } }];
    const prices = await imageOf({ type, data: { datasets } }, { version: 3 });
    const [up, down] = [BLUE, RED].map((colour) => findColour(prices, colour));
    expect([up.share > 0, up.x + up.width < down.x, up.height > down.height]).toEqual([
      true,
      true,
      true,
    ]);
  }
});

test("a gauge's bands end at its data, and its needle points at its value", async () => {
  const dataset = { minValue: 10, data: [20, 30], value: 25, backgroundColor: ['#f00', '#00f'] };
  const image = await imageOf(chartOf('gauge', dataset, { needle: { color: '#0f0' } }));
  expect(findColour(image, RED).width).toEqual(near(findColour(image, BLUE).width));
  // Three quarters of the way, it leans right by 45 degrees.
  const needle = findColour(image, [0, 255, 0]);
  expect([needle.x, needle.width, needle.height > 120]).toEqual([
    near(240),
    near(needle.height),
    true,
  ]);
  const labelled = `{ type: 'gauge', data: { datasets: [${JSON.stringify(dataset)}] },
    options: { valueLabel: { formatter: (value) => value + 'kg' }, plugins: { datalabels: {} } } }`;
  expect((await textOf(labelled)).split(' ').sort()).toEqual(['20', '25kg', '30']);
});

test('a radial gauge fills its share of the track, also with the data of a short URL', async () => {
  const options = { domain: [0, 200], trackColor: '#00f', centerArea: { subText: 'days' } };
  const chart = chartOf('radialGauge', { data: [50], backgroundColor: '#f00' }, options);
  const ring = (image) => [55, 245].map((y) => colourAt(image, 345, y));
  expect(ring(await imageOf(chart))).toEqual([RED, BLUE]);
  expect(await textOf(chart)).toBe('50 days');
  const { id } = (await lab.send('/chart/create', { chart, devicePixelRatio: 1 })).url.match(
    /(?<id>[^/]+)$/,
  ).groups;
  expect(ring((await lab.send(`/chart/render/${id}?data1=100`)).image)).toEqual([RED, RED]);
});

test('a sparkline uses its whole height, and a progress bar its share of the whole', async () => {
  const line = await imageOf(
    chartOf('sparkline', { data: [100, 200], backgroundColor: '#f00' }, {}, null),
  );
  expect([colourAt(line, 20, 250), colourAt(line, 480, 60)]).toEqual([WHITE, RED]);
  const datasets = [{ data: [11], backgroundColor: '#f00' }, { data: [33] }];
  const bar = await imageOf({ type: 'progressBar', data: { datasets } });
  expect(findColour(bar, RED).width).toEqual(near(500 / 3));
});

test('labels outside a pie, and in the hole of a doughnut', async () => {
  const slices = { data: [1.5, 4.5] };
  expect(await textOf(chartOf('outlabeledPie', slices))).toBe('Ant 25% Bee 75%');
  const outlabels = { text: '%l=%v' };
  expect(await textOf(chartOf('pie', slices, { plugins: { outlabels } }))).toBe('Ant=1.5 Bee=4.5');

  const doughnut = `{ type: 'doughnut', data: { datasets: [{ data: [1, 2] }] }, options: { plugins: { datalabels: false,
    doughnutlabel: { color: '#f00', labels: [{ text: (chart) => 'Sum ' + chart.getDatasetMeta(0).total, font: { size: 200 } }] } } } }`;
  expect(await textOf(doughnut)).toBe('Sum 3');
  const text = findColour(await imageOf(doughnut), RED);
  expect([text.width > 100, text.width < 150, text.x + text.width / 2]).toEqual([
    true,
    true,
    near(250),
  ]);
});

test('colour schemes, round corners, patterns and a background image', async () => {
  const bare = { scales: { xAxes: [HIDDEN], yAxes: [{ ...HIDDEN, ticks: { min: 0 } }] } };
  const barWith = (plugins) => imageOf(chartOf('bar', { data: [1] }, { ...bare, plugins }, ['A']));
  const schemed = await barWith({ colorschemes: { scheme: 'brewer.Set1-3' } });
  expect(colourAt(schemed, 75, 5)).toEqual([228, 26, 28]);
  const round = await barWith({
    roundedBars: { cornerRadius: 40 },
    colorschemes: { scheme: ['#f00'] },
  });
  expect([5, 295].map((y) => colourAt(round, 75, y))).toEqual([WHITE, RED]);
  const backgroundImageUrl = `data:image/png;base64,${solidPng(BLUE).toString('base64')}`;
  expect(colourAt(await barWith({ backgroundImageUrl }), 480, 280)).toEqual(BLUE);

  const patterned = await imageOf(
    `{ type: 'pie', data: { datasets: [{ data: [1], backgroundColor: [pattern.draw('square', '#f00', '#00f')] }] } }`,
  );
  for (const colour of [RED, BLUE])
    expect(findColour(patterned, colour).share).toBeGreaterThan(0.1);
});

test('tickFormat writes ticks and data labels, and padBelowLegend makes room', async () => {
  const tickFormat = { locale: 'de', prefix: '€', applyToDataLabels: true };
  const text = await textOf(chartOf('bar', { data: [1234.5, 2000] }, { plugins: { tickFormat } }));
  expect(text).toMatch(/^Ant Bee €0 .* €2\.000 €2\.000 €1\.234,5$/);
  const topOf = async (plugins) => {
    const bars = { data: [1, 2], backgroundColor: ['#00f', '#f00'] };
    return findColour(await imageOf(chartOf('bar', bars, { legend: {}, plugins })), RED).y;
  };
  expect((await topOf({ padBelowLegend: 30 })) - (await topOf({}))).toBe(30);
});

test('an annotation is at the label that it names, though that is a number', async () => {
  const annotations = [
    {
      type: 'line',
      mode: 'vertical',
      scaleID: 'x-axis-0',
      value: 1,
      borderColor: '#f00',
      borderWidth: 4,
    },
  ];
  const options = { annotation: { annotations }, scales: { xAxes: [HIDDEN], yAxes: [HIDDEN] } };
  const image = await imageOf(chartOf('line', { data: [1, 2] }, options, [3, 2, 1, 0, -1]));
  expect(findColour(image, RED).x).toEqual(near(250));
});

test.each([
  [3, { parser: 'DD/MM/YYYY', displayFormats: { day: 'ddd Do' } }, '02/03/2026', {}, 'Mon 2nd'],
  [4, { parser: 'dd/MM/yyyy', displayFormats: { day: 'MMM d' } }, '02/03/2026', {}, 'Mar 2'],
  [3, { displayFormats: { day: '[Day] D MMMM' } }, '2 Mar 2026', { locale: 'fr' }, 'Day 2 mars'],
  [4, { displayFormats: { day: 'd MMMM' } }, '2026-03-02', { locale: 'pt-BR' }, '2 março'],
])('version %i reads %j and the date %s', async (version, time, x, date, expected) => {
  const scales = { x: { type: 'time', time: { unit: 'day', ...time }, adapters: { date } } };
  const chart = {
    type: 'line',
    data: { datasets: [{ data: [{ x, y: 1 }] }] },
    options: { scales },
  };
  expect(await textOf(chart, { version })).toContain(expected);
});

test("version 2 shows dates in Moment's formats, and gives them to a callback as text", async () => {
  const xAxes = `[{ type: 'time', time: { unit: 'day', stepSize: 7, displayFormats: { day: 'll' } },
    ticks: { callback: (label) => label + ';' } }]`;
  const chart = `{ type: 'line', data: { labels: ['1 May 2026', '2026/05/08'], datasets: [] }, options: { scales: { xAxes: ${xAxes} } } }`;
  expect(await textOf(chart)).toContain('May 1, 2026; May 8, 2026;');
});

const onTimeAxis = { scales: { xAxes: [{ type: 'time' }] } };

test.each([
  [
    { plugins: { backgroundImageUrl: 'http://127.0.0.1:1/a.png' } },
    /backgroundImageUrl.*not fetched/,
  ],
  [{ plugins: { airtable: { baseId: 'a' } } }, /"plugins.airtable".*reads no Airtable/],
  [{ plugins: { zoom: {} } }, /"plugins.zoom" was ignored/],
  [{ sparkle: true }, /"sparkle" was ignored/],
  [{ scales: { yAxes: [{ ticks: { stepsize: 1 } }] } }, /"scales.y-axis-0.ticks.stepsize"/],
  [{ scales: { yAxes: [{ ticks: { callback: '(v) => v' } }] } }, /"callback".*not a function/],
  [onTimeAxis, /could not be read are left out: 2, such as "Ant"/],
])('the caller is told of %j', async (options, detail) => {
  const answer = await quickChart(lab, chartOf('line', { data: [1, 2] }, options));
  expect([answer.status, warningsOf(answer)]).toMatchObject([
    200,
    [{ detail: expect.stringMatching(detail) }],
  ]);
});

test.each([
  [chartOf('bar', {}, { plugins: { colorschemes: { scheme: 'a.b' } } }), 'no colour scheme "a.b"'],
  [
    chartOf('bar', {}, { plugins: { backgroundImageUrl: 'data:image/png;base64,AA' } }),
    'must hold a PNG',
  ],
  [chartOf('radialGauge', { data: [] }), 'needs one number'],
  [{ type: 'progressBar' }, 'one dataset, or two'],
  [{ type: 'bar', data: { datasets: { data: [1] } } }, 'is a list of objects'],
  ["{ type: 'bar', data: { labels: [pattern.draw('tartan')] } }", 'no pattern "tartan"'],
])('%j is refused with its cause', async (chart, cause) => {
  const { status, headers } = await quickChart(lab, chart);
  expect([status, headers.get('x-quickchart-error')]).toEqual([
    400,
    expect.stringContaining(cause),
  ]);
});
