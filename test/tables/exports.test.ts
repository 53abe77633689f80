// The automatic chart of tables in the shapes that programs and offices export.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, pick, rowsOf, wobble, workbook } from '../support/table-charts.ts';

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
  [
    'totals at the foot, each of rows that are not all listed',
    csv(
      'Status,Campaign,Cost / On,Spring,12 / On,Autumn,30 / Total: Account,,95 / Total: Video,,12',
    ),
    { labels: ['Spring', 'Autumn'], codes: ['TOTAL_IGNORED'] },
  ],
  [
    'a total under numbered people',
    csv('Seller,Jan-24,Feb-24,Mar-24 / 102,1,2,4 / 125,5,9,7 / Grand Total,6,11,11'),
    {
      values: { 102: [1, 2, 4], 125: [5, 9, 7] },
      meta: { series: 2 },
      scales: { x: { type: 'time' } },
    },
  ],
  [
    'months for columns, beside a column of years',
    csv('Port,Jan,Feb,Mar,Year / Oban,1,2,4,2023 / Oban,5,9,7,2024'),
    { x: 'Date', values: { Value: [1, 2, 4, 5, 9, 7] } },
  ],
  [
    'two measures under each year',
    csv('Port,2021 Men,2021 Women,2022 Men,2022 Women,2023 Men,2023 Women / Oban,1,2,4,5,9,7'),
    { values: { Men: [1, 4, 9], Women: [2, 5, 7] } },
  ],
  [
    'months written as 2023.11',
    csv('Port,2023.11,2023.12,2024.01 / Oban,1.5,2,4 / Uig,5,9.5,7'),
    { labels: ['2023-11', '2023-12', '2024-01'] },
  ],
  [
    'a row that names the labels, under one of years',
    csv('TIME,2021,2022,2023 / GEO (Labels),,, / Arden,1,2,4 / Brill,5,9,7'),
    { series: 'GEO', meta: { series: 2 } },
  ],
  [
    'a series that is listed twice',
    csv('Fuel,2021,2022,2023 / Coal,1,2,4 / Wind,5,9,7 / Wind,5,9,7'),
    { values: { Wind: [5, 9, 7] } },
  ],
  [
    'facts between the header and the dates',
    [
      ['', 'Prices'],
      ['Frequency', 'Daily'],
      ['Count', 25],
      ['Series ID', 'A23'],
      ...rowsOf(25, (n) => [dayOf(n), 99 + n]),
    ].join('\n'),
    { meta: { points: 25 }, scales: { x: { type: 'time' } }, codes: [] },
  ],
  [
    'an index of the other sheets',
    workbook({
      Index: [
        ['Series', 'Rows'],
        ['Calls', 2],
        ['Crew', 9],
      ],
      Data: [
        ['Port', 'Calls'],
        ['Oban', 3],
        ['Uig', 5],
      ],
    }),
    { labels: ['Oban', 'Uig'] },
  ],
  [
    'years beside quarters',
    csv('Sales,Year,Quarter / 5,2023,3 / 7,2023,4 / 4,2024,1'),
    { labels: ['2023-07-01', '2023-10-01', '2024-01-01'] },
  ],
  [
    'a cube, of which the totals are drawn',
    rowsOf(18, (n) => ({
      Land: pick(Math.floor(n / 3), 'Arden', 'Brill'),
      Sex: pick(n, 'Women', 'Men', 'Total'),
      Year: 2020 + Math.floor(n / 6),
      Value: pick(n, 84.5, 78.5, 81.5) + Math.floor(n / 3),
    })),
    { values: { Arden: [81.5, 83.5, 85.5], Brill: [82.5, 84.5, 86.5] }, caption: 'Sex is Total' },
  ],
  [
    'a cube without totals, of which one slice is drawn',
    rowsOf(18, (n) => ({
      Goods: pick(n, 'Food', 'Fuel', 'Rent'),
      Kind: pick(Math.floor(n / 3), 'Index', 'Change'),
      Year: 2020 + Math.floor(n / 6),
      Total: pick(Math.floor(n / 3), 100.5, 1.5) + n,
    })),
    { values: { Food: [100.5, 106.5, 112.5] }, caption: 'Kind is Index' },
  ],
  [
    'payments in two currencies',
    rowsOf(12, (n) => ({
      Date: dayOf(n % 4),
      Amount: 10 + n,
      Currency: pick(n, 'EUR', 'EUR', 'JPY'),
      Payer: `P${n}x`,
    })),
    { meta: { used_rows: 8 }, caption: 'Currency is EUR' },
  ],
  [
    'a rate for very many lands and for the world',
    rowsOf(90, (n) => ({
      Entity: n % 30 ? `Land ${n % 30}` : 'World',
      Year: 2020 + Math.floor(n / 30),
      Share: 40 + wobble(n),
    })),
    { meta: { points: 3 }, caption: 'Entity is World' },
  ],
  [
    'the numbers of parent tickets',
    rowsOf(12, (n) => ({
      Resumen: `Cosa ${n}`,
      Estado: pick(n, 'Hecho', 'Abierto'),
      Principal: pick(n, 10_049, 10_227, 10_050),
    })),
    { x: 'Estado', values: { Count: [6, 6] } },
  ],
  [
    'lists inside the rows',
    rowsOf(3, (n) => ({ range: 1, bounds: [n, n + 1], case: `Case ${n}`, score: n + 0.5 })),
    { x: 'case' },
  ],
  [
    'lines of code',
    csv('Language,files,blank,code / C,94,434,3127 / Go,3,20,85'),
    { y: expect.arrayContaining(['code']) },
  ],
  [
    'a time of day beside the hours worked',
    rowsOf(12, (n) => ({
      Date: dayOf(n % 3),
      In: `${10 + n}:00:00`,
      'Time worked': pick(n, '1:30:00', '2:30:00'),
    })),
    { values: { 'Time worked': [8, 8, 8] } },
  ],
  [
    'a rent that never changes, among other costs',
    rowsOf(5, (n) => ({
      Month: pick(n, 'Jan', 'Feb', 'Mar', 'Apr', 'May'),
      Food: 300 + n * n,
      Fuel: 90 + n * n,
      Rent: 700,
      Fun: 80 + n * n,
      Tea: 60 + n * n,
    })),
    { values: { Rent: [700, 700, 700, 700, 700] } },
  ],
  [
    'one cost under two names',
    rowsOf(6, (n) => ({ Date: dayOf(n), CostUSD: 4.5 + n * n, Cost: 4.5 + n * n })),
    { meta: { series: 1 } },
  ],
  [
    'more readings than a line can have',
    rowsOf(21_000, (n) => ({ Time: minuteOf(n), Load: n % 60 })),
    { meta: { used_rows: 21_000 }, values: { Load: Array(350).fill(29.5) } },
  ],
  [
    'dates with their hour in one number',
    csv('Date and hour,Users / 2024041622,5 / 2024041623,7 / 2024041700,4'),
    { labels: ['2024-04-16T22:00:00', '2024-04-16T23:00:00', '2024-04-17'] },
  ],
  [
    'a day that is listed twice',
    rowsOf(61, (n) => ({ Date: dayOf(Math.min(n, 59)), Passengers: 900 + Math.min(n, 59) })),
    { values: { Passengers: rowsOf(60, (n) => 900 + n) }, codes: ['ROWS_COMBINED'] },
  ],
  [
    'shares of very different sizes',
    csv(
      'Month,Tern,Gull,Auk,Skua,Loon / Jan,90,8,1.5,0.4,0.1 / Feb,91,7,1.4,0.3,0.3 / Mar,89,9,1.6,0.2,0.2',
    ),
    { meta: { series: 5 } },
  ],
  [
    'samples that are numbered anew each day',
    rowsOf(120, (n) => ({
      Date: dayOf(Math.floor(n / 40)),
      'Sample number': (n % 40) + 1,
      Note: `N${n}x`,
    })),
    { values: { Count: [40, 40, 40] } },
  ],
  [
    'cohorts by the months since they began',
    [
      ['Cohort', ...rowsOf(14, String)],
      ...rowsOf(9, (n) => [`2024-0${n + 1}`, ...rowsOf(14, (age) => 50.5 - n - age * 3)]),
    ].join('\n'),
    { type: 'matrix', meta: { points: 126 } },
  ],
  [
    'subtotals under a name that says nothing, above and among their rows',
    csv(
      'Ward,Voters,Cast,Valid / Coast,73541,61027,59318 / Oban,41207,35114,34005 / Uig,32334,25913,25313 / Alone,9120,8001,7930 / Eigg,1503,1211,1190',
    ),
    { labels: ['Oban', 'Uig', 'Alone', 'Eigg'], caption: 'Without totals such as "Coast"' },
  ],
  [
    'rows by their name, after facts about the file',
    { header: { seconds: 0.2, files: 9 }, C: { code: 310, blank: 9 }, Go: { code: 85, blank: 20 } },
    { labels: ['C', 'Go'] },
  ],
  [
    'results in several units',
    csv(
      'Case,Score,Unit / fast,1.5,ms / fast bytes,9000,B / slow,3.5,ms / odd,2.5,ms / slow bytes,7000,B',
    ),
    { labels: ['fast', 'slow', 'odd'], caption: 'Unit is ms' },
  ],
  [
    'facts above quarters',
    [
      'Label,Firms',
      'Series,001739',
      ...rowsOf(24, (n) => `${2000 + (n >> 2)}-Q${(n % 4) + 1},${40 + n * n}`),
    ].join('\n'),
    { type: 'line', meta: { points: 24 } },
  ],
  [
    'a total with no label, of more pages than are listed',
    csv('Page,Views / /a,90 / /b,41 / /c,22 / /d,5 / ,930'),
    { labels: ['/a', '/b', '/c', '/d'], codes: ['TOTAL_IGNORED'] },
  ],
  [
    'a size that each of its rows repeats',
    rowsOf(12, (n) => ({ Team: pick(n, 'Red', 'Blue'), People: pick(n, 70, 40), Rate: wobble(n) })),
    { values: { People: [70, 40] } },
  ],
  [
    'age groups of very different sizes',
    rowsOf(9, (n) => ({
      Date: dayOf(n),
      ...Object.fromEntries(rowsOf(6, (at) => [`group_${at}0s`, (2 + n * n) * 4 ** at])),
    })),
    { meta: { series: 6 } },
  ],
  [
    'a workout’s duration on each of its sets',
    rowsOf(24, (n) => ({
      Date: `${dayOf(n >> 2)} 18:0${n >> 2}`,
      Duration: `${40 + (n >> 2)}m`,
      Set: `Lift ${n}`,
      Units: 1 + (n % 4),
    })),
    { values: { Units: [10, 10, 10, 10, 10, 10] } },
  ],
  [
    'hours and minutes in a column each',
    rowsOf(6, (n) => ({
      Date: dayOf(n),
      Hours: n % 3,
      Minutes: 40 + n,
      'Total seconds': 3600 * (n % 3) + 60 * (40 + n),
      Lines: n * n,
      Files: 3 + n * n,
    })),
    { y: ['Total seconds'] },
  ],
  [
    'days for columns, written day first',
    csv('Port,31/12/2021,31/12/2022,31/12/2023 / Oban,1,2,4 / Uig,5,9,7'),
    { labels: ['2021-12-31', '2022-12-31', '2023-12-31'] },
  ],
  [
    'nearly all of many columns, which says what is missing',
    rowsOf(6, (n) => ({
      Date: dayOf(n),
      ...Object.fromEntries(rowsOf(5, (at) => [`Plant ${at} (MW)`, 9 + (at + 1) * n * n])),
      'Price (€)': 4 + n * n,
    })),
    { meta: { series: 5 }, caption: 'Not drawn: "Price (€)"', codes: ['COLUMNS_UNDRAWN'] },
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

test('a line breaks where the logger was off, and a lone reading has a point', async () => {
  const rows = rowsOf(61, (n) => ({ Time: minuteOf(n < 60 ? n : 9000), Load: 1 + wobble(n) }));
  const [{ spanGaps, pointRadius }] = (await chartOf(rows)).config.data.datasets;
  expect(spanGaps).toBe(900 * 60_000);
  expect(pointRadius.flatMap((radius, at) => (radius ? at : []))).toEqual([60]);
});
