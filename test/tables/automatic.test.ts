import { expect, test } from 'vitest';
import { recommend } from '../../server/tables/plan/recommend.ts';
import { readTable } from '../../server/tables/read-table.ts';
import { chartOf, csv, dayOf, pick, rowsOf, wobble } from '../support/table-charts.ts';

const TABLES = [
  [
    'tickets are added up by day',
    rowsOf(9, (n) => ({
      Summary: `Mend thing ${n}`,
      Key: `AB-${n}`,
      'Issue id': 1001 + n,
      Status: pick(n, 'Open', 'Done'),
      Created: `${14 + (n % 4)}/Jan/26 ${n + 1}:05 PM`,
      Points: 1 + (n % 3),
    })),
    {
      type: 'bar',
      x: 'Created',
      y: ['Points'],
      series: null,
      labels: ['2026-01-14', '2026-01-15', '2026-01-16', '2026-01-17'],
    },
  ],
  [
    'rows without numbers are counted by their state',
    rowsOf(9, (n) => ({
      Id: n,
      Owner: pick(n, 'Ann', 'Bo'),
      Status: pick(n, 'Open', 'Done', 'Done'),
    })),
    {
      x: 'Status',
      labels: ['Done', 'Open'],
      values: { Count: [6, 3] },
      scales: { x: { title: { display: true } } },
    },
  ],
  [
    'a rare note is no series',
    csv('Month,Sales,Note / Jan,10, / Feb,12, / Mar,9,late / Apr,14,'),
    { values: { Sales: [10, 12, 9, 14] }, series: null },
  ],
  [
    'a panel has a line for each, of one measure',
    rowsOf(60, (n) => ({
      land: `Land ${pick(n, 'a', 'b', 'c')}`,
      year: 2000 + Math.floor(n / 3),
      cluster: n % 5,
      life_expectancy: 70 + wobble(n),
    })),
    { type: 'line', x: 'year', y: ['life_expectancy'], series: 'land', codes: [] },
  ],
  [
    'rates are averaged, never summed',
    rowsOf(12, (n) => ({
      Continent: pick(n, 'North', 'South'),
      'Life expectancy': pick(n, 70, 60, 80, 62),
    })),
    {
      values: { 'Life expectancy': [75, 61] },
      scales: { y: { title: { text: 'Average of Life expectancy' } } },
    },
  ],
  [
    'measures of different natures each get an axis',
    rowsOf(8, (n) => ({ Date: dayOf(n), Visits: 9000 + n * n, 'Bounce rate': `${40 + n}%` })),
    {
      type: 'line',
      scales: { y: { title: { text: 'Visits' } }, y2: { title: { text: 'Bounce rate' } } },
    },
  ],
  [
    'a long series is shown whole',
    rowsOf(900, (n) => ({
      Date: dayOf(n),
      Open: 9 + wobble(n),
      High: 15,
      Close: 10 + wobble(n + 1),
      Volume: 1e6 + n * n,
    })),
    { y: ['Close'], meta: { points: 900 }, codes: [] },
  ],
  [
    'of very many names the largest are ranked, and the chart says so',
    rowsOf(200, (n) => ({ Name: `Harbour number ${n}`, Calls: n * n })),
    {
      config: { options: { indexAxis: 'y' } },
      meta: { points: 20 },
      caption: 'The largest 20 of 200',
    },
  ],
  [
    'a sample of measurements is a scatter by its kinds',
    rowsOf(60, (n) => ({
      Species: pick(n, 'Tern', 'Gull'),
      Length: 30 + wobble(n),
      Weight: 200 + n / 3,
    })),
    { type: 'scatter', x: 'Length', y: ['Weight'], series: 'Species' },
  ],
];

test.each(TABLES)('%s', async (_, data, expected) => {
  expect(await chartOf(data)).toMatchObject(expected);
});

test.each(TABLES)('every recommendation can be drawn: %s', async (_, data) => {
  const recommendations = recommend(await readTable(data, {}), {});
  expect((await chartOf(data, recommendations[0].intent)).values).toEqual(
    (await chartOf(data)).values,
  );
  for (const { intent } of recommendations)
    expect((await chartOf(data, intent)).meta.points).toBeGreaterThan(0);
});

test('a value between two gaps has a point, and a line of such is joined', async () => {
  const lineOf = async (isGap) =>
    (
      await chartOf(
        rowsOf(100, (n) => ({ Date: dayOf(n), Temp: isGap(n) ? null : 20 + wobble(n) })),
      )
    ).config.data.datasets[0];
  const [once, always] = [await lineOf((n) => n === 4 || n === 6), await lineOf((n) => n % 2)];
  expect([once.pointRadius.flatMap((radius, at) => (radius ? at : [])), once.spanGaps]).toEqual([
    [5],
    undefined,
  ]);
  expect([always.pointRadius.filter(Boolean).length, always.spanGaps]).toEqual([50, true]);
});

test('where not every bar can be named, a warning says so', async () => {
  const rows = rowsOf(45, (n) => ({ Team: `Department ${n}`, Score: n % 7 }));
  expect((await chartOf(rows, {}, { width: 300, height: 200 })).codes).toEqual(['LABELS_SKIPPED']);
});
