// The automatic chart of tables in the shapes that programs and offices export.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, pick, rowsOf, wobble, workbook } from '../support/tables.ts';

const minuteOf = (n) => new Date(Date.UTC(2024, 0, 1, 0, n)).toISOString();

test.each([
  [
    'years for columns, the last of them still empty',
    csv(
      'Source,Indicators, /  / Land,Code,2021,2022,2023,2024, / Arden,ARD,11,12,14,, / Brill,BRL,21,23,26,,',
    ),
    { type: 'line', values: { Arden: [11, 12, 14], Brill: [21, 23, 26] } },
  ],
  [
    'names that only sound like totals',
    csv('Query,Clicks / all season tyres,40 / SOM,31 / winter tyres,17 / rims,5'),
    { values: { Clicks: [40, 31, 17, 5] }, codes: [] },
  ],
  [
    'pivots side by side, which all have one header',
    csv(
      'Row Labels,Sum of Sales,,Row Labels,Sum of Sales / East,12,,Pens,7 / West,30,,Ink,35 / Grand Total,42,,Grand Total,42',
    ),
    { labels: ['East', 'West'], codes: ['OTHER_TABLES', 'TOTAL_IGNORED'] },
  ],
  [
    'tables with one header, each closed by its total',
    csv('Item,Sales / East,12 / West,30 / Total,42 /  / Item,Sales / Pens,7 / Ink,35 / Total,42'),
    { labels: ['East', 'West'] },
  ],
  [
    'sums that are summed again',
    csv('Item,Sum of Sales / Pens,12 / Ink,30 / Pens,5 / Ink,1'),
    { values: { 'Sum of Sales': [31, 17] }, scales: { y: { title: { text: 'Sum of Sales' } } } },
  ],
  [
    'a weather station’s abbreviations',
    rowsOf(40, (n) => ({
      DATE: dayOf(n),
      AWND: 9 + wobble(n),
      TMAX: 48 + (n % 13),
      TMIN: 30 + (n % 11),
      WDF2: 40 + n * n * 0.1,
      WSF2: 20 + wobble(n + 3),
    })),
    { y: ['TMAX', 'TMIN'] },
  ],
  [
    'a training log',
    rowsOf(9, (n) => ({
      epoch: n,
      grad_norm: 1 + wobble(n),
      rate: 0.1 / (n + 1),
      loss: 9 / (n + 2),
    })),
    { x: 'epoch', y: ['loss'] },
  ],
  [
    'a benchmark with its parameter last',
    rowsOf(9, (n) => ({ Mode: 'avgt', Score: 0.5 + n * n, 'Param: length': 100 * (n + 1) })),
    { type: 'line', x: 'Param: length', y: ['Score'] },
  ],
  [
    'a benchmark’s margins and marks',
    'Command | Mean [s]\n--|--\nfast | 1.25 ± 0.02\nslow | 3.5 ± 0.1\nodd | 2.75*',
    { values: { 'Mean [s]': [1.25, 3.5, 2.75] }, codes: [] },
  ],
  [
    'payments with a number each',
    rowsOf(14, (n) => ({
      ID: 7_000_003 + ((n * 7919) % 1013),
      Datetime: `${dayOf(2 * n * n)}T09:${10 + n}:00`,
      'Amount (total)': `$${20 + n}.50`,
    })),
    { type: 'bar', scales: { x: { title: { text: 'Datetime by month' } } } },
  ],
  [
    'a few payments over some weeks',
    csv(
      'Date,Name,Amount / 2024-01-02,Ann,5 / 2024-01-04,Bo,7 / 2024-01-15,Cy,3 / 2024-02-04,Di,4',
    ),
    { values: { Amount: [12, 0, 3, 0, 4] } },
  ],
  [
    'time that was tracked',
    rowsOf(60, (n) => ({
      Day: dayOf(n % 5),
      Task: `Task ${n}x`,
      Duration: pick(n, '00:10:00', '00:30:00'),
    })),
    {
      values: { Duration: [4, 4, 4, 4, 4] },
      scales: { y: { title: { text: 'Sum of Duration (h)' } } },
    },
  ],
  [
    'probes that each have a row at every time',
    rowsOf(90, (n) => ({
      Series: pick(n, 'Attic', 'Hall', 'Shed'),
      Time: minuteOf(Math.floor(n / 3)),
      Value: 20 + wobble(n),
    })),
    { type: 'line', x: 'Time', series: 'Series', codes: [] },
  ],
  [
    'indicators that must not be added to each other',
    rowsOf(48, (n) => ({
      Land: pick(n, 'Arden', 'Brill'),
      Unit: pick(n >> 1, 'Tonnes', 'Per head'),
      Year: 2000 + (n >> 2),
      Value: pick(n >> 1, 9000, 4) + n,
    })),
    { meta: { used_rows: 24 }, caption: expect.stringContaining('Tonnes') },
  ],
  [
    'page titles too long to stand under their bars',
    rowsOf(40, (n) => ({ Page: `The harbour and its piers, part ${n}`, Views: n * n })),
    { config: { options: { indexAxis: 'y' } }, caption: 'The largest 20 of 40' },
  ],
  [
    'a workbook with more sheets',
    workbook({
      Ports: [
        ['Port', 'Calls'],
        ['Oban', 3],
        ['Uig', 5],
      ],
      Ships: [
        ['Ship', 'Calls'],
        ['Tern', 1],
        ['Gull', 7],
      ],
    }),
    { labels: ['Oban', 'Uig'], codes: ['SHEET_CHOSEN'] },
  ],
])('%s', async (_, data, expected) => {
  expect(await chartOf(data)).toMatchObject(expected);
});

test('of too many lines the highest are kept, however short their history', async () => {
  const rows = rowsOf(10, (n) => ({ Land: 'Old', Year: 2000 + n, Share: 20 }));
  const data = [...rows, { Land: 'New', Year: 2009, Share: 90 }];
  const { values } = await chartOf(data, { x: 'Year', y: 'Share', series: 'Land', max_series: 1 });
  expect(Object.keys(values)).toEqual(['New']);
});

test('a period that the rows cover in part is named, and bends no trend', async () => {
  const rows = rowsOf(23, (n) => ({ Date: dayOf(n), Sales: 1 }));
  const chart = await chartOf(rows, { x: 'Date', y: 'Sales', date_group: 'week', trend: true });
  expect(Object.values(chart.values)).toEqual([
    [7, 7, 7, 2],
    [7, 7, 7, 7],
  ]);
  expect(chart.caption).toBe('Only part of the week in 2024-01-22');
});

test('percentages on the second axis are averaged', async () => {
  const data = csv('Port,Calls,Late / Oban,3,10% / Oban,5,30% / Uig,4,50%');
  const { values } = await chartOf(data, { x: 'Port', y: 'Calls', y2: 'Late' });
  expect(Object.values(values)).toEqual([
    [8, 4],
    [20, 50],
  ]);
});
