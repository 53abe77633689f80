import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chartOf, csv, rowsOf } from '../support/table-charts.ts';

test.each([
  ['no header', '2026-01-01,5 / 2026-01-02,6 / 2026-01-03,7', { 'Column 2': [5, 6, 7] }],
  ['a year for a header', 'Port,2025 / Oban,5 / Uig,6', { 2025: [5, 6] }],
  [
    'words in its first row of data',
    'Port,Calls / Oban,pending / Uig,6 / Coll,7 / Eigg,2',
    { Calls: [null, 6, 7, 2] },
  ],
  [
    'two header rows',
    ',2025,,2026, / Port,Plan,Done,Plan,Done / Oban,10,11,12,13 / Uig,20,21,22,23',
    { '2025 Plan': [10, 20], '2025 Done': [11, 21], '2026 Plan': [12, 22], '2026 Done': [13, 23] },
  ],
  [
    'a row of units',
    'Date,Inside,Outside / ,°C,°C / 2026-01-01,20,9 / 2026-01-02,21,8',
    { Inside: [20, 21], Outside: [9, 8] },
  ],
  [
    "a row for the first column's name",
    'Price,Close / Ticker,ABC / Date, / 2026-01-01,20 / 2026-01-02,21',
    { Close: [20, 21] },
  ],
  [
    'facts above it',
    `Account,1234 / Balance,56 /  / Port,Kind,Calls / ${rowsOf(8, (n) => `P${n}x,${n}z${n},${n + 2}`).join(' / ')}`,
    { Calls: [2, 3, 4, 5, 6, 7, 8, 9] },
  ],
  ['empty rows inside', 'Port,Calls /  / Oban,5 /  / Uig,6 / Coll,', { Calls: [5, 6, null] }],
  [
    'notes below',
    'Port,Calls / Oban,5 / Uig,6 / Source: the log, / * provisional,',
    { Calls: [5, 6] },
  ],
  [
    'another beside it',
    'Port,Calls,,Ship,Hands / Oban,5,,Isle,9 / Uig,6,,Loch,7 / ,,,Ben,8',
    { Calls: [5, 6] },
  ],
  [
    'titled sections',
    'Winter / Port,Calls / Oban,5 / Uig,6 /  / Summer / Port,Calls / Oban,15 / Uig,16',
    { Winter: [5, 6], Summer: [15, 16] },
  ],
])('a table with %s is found', async (_, rows, values) => {
  expect((await chartOf(csv(rows))).values).toEqual(values);
});

test('of several tables the first is drawn, and the others are named', async () => {
  const text = csv(
    '# From May / Day,Users / 1,5 / 2,8 / 3,6 /  / # From May / Day,New users / 1,2 / 2,3 / 3,1',
  );
  expect(await chartOf(text)).toMatchObject({
    values: { Users: [5, 8, 6] },
    warnings: [
      { code: 'OTHER_TABLES', detail: expect.stringContaining('2 has "Day", "New users"') },
    ],
  });
  for (const intent of [{ table: 2 }, { y: 'New users' }])
    expect((await chartOf(text, intent)).values).toEqual({ 'New users': [2, 3, 1] });
  await expect(chartOf(text, { table: 3 })).rejects.toThrow('The file has 2');
});

test('"header_rows" settles a header that looks like data', async () => {
  const text = csv('Size,36 / Oban,5 / Uig,6');
  expect((await chartOf(text)).codes).toEqual(['NO_HEADER']);
  expect((await chartOf(text, { header_rows: 1 })).values).toEqual({ 36: [5, 6] });
});

const PORTS = ['Oban', 'Uig', 'Coll'];

test.each([
  ['first', 'Total,100 / Oban,60 / Uig,30 / Coll,10', ''],
  ['before a note', 'Oban,60 / Uig,30 / Coll,10 / Total,100 / From the log,', ''],
  ['in Japanese', 'Oban,60 / Uig,30 / Coll,10 / 合計,100', ''],
  ['without a label', 'Oban,60 / Uig,30 / Coll,10 / ,100', ''],
  ['of rounded parts', 'All ports,100.0 / Oban,33.3 / Uig,33.3 / Coll,33.3', ''],
  ['in a language that we lack', 'Oban,60 / Uig,30 / Coll,10 / Iomlan,100', 'Iomlan'],
  ['in the middle', 'Oban,612 / Scotland,1027 / Uig,308 / Coll,107', 'Scotland'],
  ['that counts people once', 'Oban,60 / Uig,30 / Coll,10 / Total,85', 'Total'],
])(
  'a total %s is left out, and named on the chart unless it is certain',
  async (_, rows, named) => {
    const { labels, codes, caption } = await chartOf(csv(`Port,Calls / ${rows}`));
    expect([labels, codes, caption.match(/"(.*)"/)?.[1] ?? '']).toEqual([
      PORTS,
      ['TOTAL_IGNORED'],
      named,
    ]);
  },
);

test.each([
  ['a small coincidence', 'Oban,10 / Uig,20 / Coll,30', []],
  ['a month', 'Jan,101 / Feb,202 / Mar,304 / Apr,607', []],
  ['a film', 'Alien,78 / Total Recall,119 / Heat,67', []],
  ['a company', 'Shell,380 / Total,200 / BP,240', ['TOTAL_SUSPECTED']],
  ['half of the market', 'Oban,50 / Uig,30 / Coll,15 / Eigg,5', ['TOTAL_SUSPECTED']],
])('%s is no total', async (_, rows, expected) => {
  const { labels, codes } = await chartOf(csv(`Name,Amount / ${rows}`));
  expect([labels.length, codes]).toEqual([rows.split(' / ').length, expected]);
});

test('a total is drawn when it is asked for', async () => {
  const text = csv(
    'Year,Sex,People / 2020,Men,4 / 2020,Women,6 / 2020,Total,10 / 2021,Men,5 / 2021,Women,7 / 2021,Total,12',
  );
  const drawn = async (intent) =>
    (await chartOf(text, { x: 'Year', y: 'People', ...intent })).values.People;
  expect([
    await drawn({}),
    await drawn({ filters: 'Sex=total' }),
    await drawn({ keep_totals: true }),
  ]).toEqual([
    [10, 12],
    [10, 12],
    [20, 24],
  ]);
});

test.each([
  [
    'subtotals below',
    'Region,Item,Sales / East,Pens,11 / ,Ink,20 / East Total,,31 / West,Pens,5 / ,Ink,17 / West Total,,22 / Grand Total,,53',
  ],
  [
    'subtotals above',
    'Region,Item,Sales / East,,31 / ,Pens,11 / ,Ink,20 / West,,22 / ,Pens,5 / ,Ink,17',
  ],
  [
    'subtotals in any language',
    'Region,Item,Sales / East,Pens,11 / East,Ink,20 / Iomlan East,,31 / West,Pens,5 / West,Ink,17 / Iomlan West,,22',
  ],
  [
    'its compact form',
    'Row Labels,Sales / East,31 / Pens,11 / Ink,20 / West,22 / Pens,5 / Ink,17 / Grand Total,53',
  ],
  [
    'a total column',
    'Sum of Sales,Column Labels,, / Row Labels,Pens,Ink,Grand Total / East,11,20,31 / West,5,17,22 / Grand Total,16,37,53',
  ],
])('a pivot with %s gives its plain numbers', async (_, rows) => {
  const { labels, values } = await chartOf(csv(rows));
  expect([labels, values]).toEqual([['East', 'West'], { Pens: [11, 5], Ink: [20, 17] }]);
});

test('a pivot with nested columns loses their subtotals', async () => {
  const { values } = await chartOf(
    csv(
      'Sum of Sales,Column Labels,,,,,, / ,2025,,2025 Total,2026,,2026 Total,Grand Total / Row Labels,Pens,Ink,,Pens,Ink,, / East,1,2,3,4,5,9,12 / West,2,2,4,3,3,6,10',
    ),
  );
  expect(values).toEqual({
    '2025 Pens': [1, 2],
    '2025 Ink': [2, 2],
    '2026 Pens': [4, 3],
    '2026 Ink': [5, 3],
  });
});

test('any pivot adds up to what its raw rows do', async () => {
  const group = fc.array(fc.integer({ min: 1, max: 9999 }), { minLength: 1, maxLength: 4 });
  await fc.assert(
    fc.asyncProperty(fc.array(group, { minLength: 2, maxLength: 3 }), async (groups) => {
      const sums = groups.map((parts) => parts.reduce((sum, part) => sum + part));
      const rows = groups.flatMap((parts, at) => [
        ...parts.map((part, index) => [
          index === 0 ? PORTS[at] : '',
          ['Pens', 'Ink', 'Maps', 'Rope'][index],
          part,
        ]),
        [`${PORTS[at]} Summe`, '', sums[at]],
      ]);
      const text = ['Port,Item,Sales', ...rows, ['Gesamt', '', sums.reduce((a, b) => a + b)]].join(
        '\n',
      );
      expect((await chartOf(text, { x: 'Port', y: 'Sales' })).values.Sales).toEqual(sums);
    }),
  );
});

const WIDE = csv(
  'Land,Code,Indicator Name,2020,2021,2022,2023 / Alba,ALB,Life expectancy,,70,71,72 / Eire,EIR,Life expectancy,..,80,81,82',
);

test('periods for columns give a line for each row', async () => {
  expect(await chartOf(WIDE)).toMatchObject({
    type: 'line',
    labels: ['2021', '2022', '2023'],
    values: { Alba: [70, 71, 72], Eire: [80, 81, 82] },
    scales: { y: { title: { text: 'Life expectancy' } } },
  });
  expect((await chartOf(WIDE, { x: 'Land', y: '2022' })).values).toEqual({ 2022: [71, 81] });
});

test('no row of random numbers is taken for a subtotal', async () => {
  const cell = fc.integer({ min: 1, max: 5000 });
  const rows = fc.array(fc.tuple(cell, cell, cell), { minLength: 50, maxLength: 300 });
  await fc.assert(
    fc.asyncProperty(rows, async (numbers) => {
      const data = numbers.map(([A, B, C], at) => ({ Name: `Row ${at}`, A, B, C }));
      const { meta } = await chartOf(data, { x: 'Name', y: 'A', limit: 300 });
      expect(meta.used_rows).toBe(numbers.length);
    }),
    { seed: 15, numRuns: 40 },
  );
});
