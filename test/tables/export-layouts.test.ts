// The table inside what programs and offices export: its periods, totals and notes.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, rowsOf, workbook } from '../support/table-charts.ts';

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
    'dates with their hour in one number',
    csv('Date and hour,Users / 2024041622,5 / 2024041623,7 / 2024041700,4'),
    { labels: ['2024-04-16T22:00:00', '2024-04-16T23:00:00', '2024-04-17'] },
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
    'days for columns, written day first',
    csv('Port,31/12/2021,31/12/2022,31/12/2023 / Oban,1,2,4 / Uig,5,9,7'),
    { labels: ['2021-12-31', '2022-12-31', '2023-12-31'] },
  ],
])('%s', async (_, data, expected) => {
  expect(await chartOf(data)).toMatchObject(expected);
});
