import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, rowsOf } from '../support/table-charts.ts';

const ORDERS = csv(
  'Date,Region,Item,Sales,Price / 2026-01-05,East,Pens,10,2 / 2026-01-11,West,Ink,40,4 / 2026-01-12,East,Ink,20,6 / 2026-03-02,North,Pens,5,8',
);
const BY_REGION = { x: 'Region', y: 'Sales' };

test.each([
  ['007', 'Code,Item,Sales / 007,Pens,1 / 7,Ink,2 / x,Clips,3'],
  ['1.10', 'Code,Item,Sales / 1.10,Pens,1 / 1.1,Ink,2 / 1.2,Clips,3'],
])('a filter for the label %s takes no other that is the same number', async (code, text) => {
  const chart = await chartOf(csv(text), { x: 'Item', y: 'Sales', filters: `Code=${code}` });
  expect(chart.labels).toEqual(['Pens']);
});

test('rows that are summed unasked say so, and how to draw them apart', async () => {
  const text = csv(
    'Date,Ticker,Price / 2026-01-01,AAA,10 / 2026-01-01,BBB,100 / 2026-01-02,AAA,11 / 2026-01-02,BBB,101',
  );
  const summed = await chartOf(text, { x: 'Date', y: 'Price' });
  expect(summed).toMatchObject({
    values: { Price: [110, 112] },
    scales: { y: { title: { text: 'Sum of Price' } } },
    warnings: [{ code: 'ROWS_COMBINED', detail: expect.stringContaining('--series Ticker') }],
  });
  const asked = await chartOf(text, { type: 'pie', x: 'Date', y: 'avg(Price)' });
  expect([asked.codes, asked.caption, asked.meta.inferences.map(({ code }) => code)]).toEqual([
    [],
    'Average of Price',
    ['VALUES_ARE', 'ROWS_COMBINED'],
  ]);
});

test.each([
  [{ field: 'region', op: 'eq', value: 'east' }, ['East'], 'Region is east'],
  [
    { field: 'Region', op: 'in', value: ['West', 'North'] },
    ['West', 'North'],
    'Region is one of West, North',
  ],
  ['Region!=East|West', ['North'], 'Region is not East, West'],
  ['Item~pen', ['East', 'North'], 'Item contains pen'],
  ['Sales>20', ['West'], 'Sales > 20'],
  [['Sales<20', 'Date>=2026-02'], ['North'], 'Sales < 20 · Date ≥ 2026-02'],
  ['[{"field":"Date","op":"le","value":"2026-01-05"}]', ['East'], 'Date ≤ 2026-01-05'],
])('the filter %j leaves %j, and is written on the chart', async (filters, labels, caption) => {
  expect(await chartOf(ORDERS, { ...BY_REGION, filters })).toMatchObject({ labels, caption });
});

test.each([
  [{ filters: 'Region=South' }, 'No row is left where Region is South'],
  [{ filters: 'Sales>many' }, 'give a number'],
  [{ filters: 'Country=X' }, 'no column "Country"'],
  [{ filters: 'Region' }, 'Region=East'],
  [{ date_group: 'week' }, 'needs dates'],
  [{ locale: 'not a locale' }, 'de-DE'],
])('%j is explained', async (intent, words) => {
  await expect(chartOf(ORDERS, { ...BY_REGION, ...intent })).rejects.toThrow(words);
});

test.each([
  ['ascending', ['North', 'East', 'West']],
  ['descending', ['West', 'East', 'North']],
  ['label', ['East', 'North', 'West']],
  ['none', ['East', 'West', 'North']],
])('sorted %s, the bars are %j', async (sort, labels) => {
  expect((await chartOf(ORDERS, { ...BY_REGION, sort })).labels).toEqual(labels);
});

test.each([
  ['month', 'Sales', ['2026-01', '2026-02', '2026-03'], [70, 0, 5]],
  ['month', 'avg(Sales)', ['2026-01', '2026-02', '2026-03'], [23.3333333333333, null, 5]],
  ['week', 'Sales', rowsOf(9, (week) => dayOf(735 + 7 * week)), [50, 20, 0, 0, 0, 0, 0, 0, 5]],
  ['quarter', 'Sales', ['2026 Q1'], [75]],
  ['year', 'count()', ['2026'], [4]],
])('by %s, %s has every period', async (date_group, y, labels, values) => {
  const chart = await chartOf(ORDERS, { x: 'Date', y, date_group });
  expect([chart.labels, Object.values(chart.values)]).toEqual([labels, [values]]);
});

test('each measure has its own aggregate, and the second axis its own title', async () => {
  const { values, config, scales } = await chartOf(ORDERS, {
    x: 'Item',
    y: 'sum(Sales)',
    y2: 'avg(Price)',
  });
  expect([values, config.data.datasets[1].yAxisID, scales.y2.title.text]).toEqual([
    { 'Sum of Sales': [15, 60], 'Average of Price': [5, 5] },
    'y2',
    'Average of Price',
  ]);
});

test('bars can lie, with their values in a locale and the goal on their axis', async () => {
  const { config, values } = await chartOf(csv('Port,Sales / Oban,1234.5'), {
    horizontal: true,
    value_labels: true,
    locale: 'de-DE',
    decimals: 2,
    goal: 9,
  });
  expect([
    config.options.indexAxis,
    values.Sales,
    config.options.plugins.annotation.annotations[0].scaleID,
  ]).toEqual(['y', [{ y: 'Oban', x: 1234.5, label: '1.234,50' }], 'x']);
});

test('a trend goes by the distance between the points', async () => {
  const { values } = await chartOf(csv('Year,Calls / 2000,0 / 2001,2 / 2002, / 2010,20'), {
    trend: true,
  });
  expect(values['Trend of Calls'].map(Math.round).map(Math.abs)).toEqual([0, 2, 4, 20]);
});

test('a treemap nests its series', async () => {
  const [{ tree, groups }] = (
    await chartOf(ORDERS, { type: 'treemap', ...BY_REGION, series: 'Item' })
  ).config.data.datasets;
  expect([groups, tree.slice(0, 2)]).toEqual([
    ['name', 'part'],
    [
      { name: 'East', part: 'Pens', value: 10 },
      { name: 'East', part: 'Ink', value: 20 },
    ],
  ]);
});

test('a heatmap of gains and losses has a hue for each', async () => {
  const { config, caption } = await chartOf(
    csv('Port,Ship,Change / Oban,Isle,-4 / Uig,Isle,0 / Oban,Loch,8'),
    { type: 'heatmap' },
  );
  expect([config.data.datasets[0].backgroundColor, caption]).toEqual([
    ['hsl(24, 85%, 66%)', 'hsl(207, 65%, 94%)', 'hsl(207, 65%, 28%)'],
    'From -4 to 8: orange below 0, blue above',
  ]);
});

test('an option that the type cannot honour is named', async () => {
  expect(
    (await chartOf(ORDERS, { type: 'pie', x: 'Date', y: 'Sales', trend: true })).codes,
  ).toEqual(['OPTION_IGNORED']);
});

test('cells whose long labels are cut to the same text keep a place each', async () => {
  const long = 'x'.repeat(60);
  const data = ['a', 'b', 'c'].map((letter, at) => ({
    Case: long + letter + long,
    File: 'f',
    N: at + 1,
  }));
  const { config } = await chartOf(data, { type: 'heatmap', x: 'Case', series: 'File', y: 'N' });
  const places = config.data.datasets[0].data.map(({ x }) =>
    config.options.scales.x.labels.indexOf(x),
  );
  expect(places).toEqual([0, 1, 2]);
});

test('with "bottom" a limit keeps the lowest that have a value, and the chart says so', async () => {
  const text = csv('Team,Score / A,12 / B,-40 / C,30 / D, / E,7');
  const chart = await chartOf(text, { x: 'Team', y: 'Score', limit: 2, bottom: true });
  expect([chart.labels, chart.caption]).toEqual([['B', 'E'], 'The lowest 2 of 5']);
});

test.each([
  ['Region=East|Wset', ['UNKNOWN_VALUE']],
  ['Region!=Wset', ['UNKNOWN_VALUE']],
  ['Region=east|West', []],
])('the filter %s warns %j', async (filters, codes) => {
  expect((await chartOf(ORDERS, { ...BY_REGION, aggregate: 'sum', filters })).codes).toEqual(codes);
});
