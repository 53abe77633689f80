// Which rows an automatic chart combines, and how.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, minuteOf, pick, rowsOf, wobble } from '../support/table-charts.ts';

test.each([
  [
    'sums that are summed again',
    csv('Item,Sum of Sales / Pens,12 / Ink,30 / Pens,5 / Ink,1'),
    { values: { 'Sum of Sales': [31, 17] }, scales: { y: { title: { text: 'Sum of Sales' } } } },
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
    'more readings than a line can have',
    rowsOf(21_000, (n) => ({ Time: minuteOf(n), Load: n % 60 })),
    { meta: { used_rows: 21_000 }, values: { Load: Array(350).fill(29.5) } },
  ],
  [
    'a day that is listed twice',
    rowsOf(61, (n) => ({ Date: dayOf(Math.min(n, 59)), Passengers: 900 + Math.min(n, 59) })),
    { values: { Passengers: rowsOf(60, (n) => 900 + n) }, codes: ['ROWS_COMBINED'] },
  ],
  [
    'results in several units',
    csv(
      'Case,Score,Unit / fast,1.5,ms / fast bytes,9000,B / slow,3.5,ms / odd,2.5,ms / slow bytes,7000,B',
    ),
    { labels: ['fast', 'slow', 'odd'], caption: 'Unit is ms' },
  ],
  [
    'a total without a name, among more rates than amounts',
    csv(
      'From,Campaign,Spend,CTR,CPC,CPM,Reach / May,,81.08,1.8,0.12,2.04,290 / May,Spring,45.92,1.9,0.13,2.6,139 / May,Summer,19.04,1.1,0.1,1.2,101 / May,Autumn,16.12,1.5,0.11,1.9,75',
    ),
    { labels: ['Spring', 'Summer', 'Autumn'], codes: ['TOTAL_IGNORED'] },
  ],
  [
    'the levels of two gauges that take turns',
    rowsOf(200, (n) => ({ At: minuteOf(50 * (n >> 1)), Used: pick(n, 475 + (n >> 3), 25) / 100 })),
    { scales: { y: { title: { text: 'Average of Used' } } } },
  ],
  [
    'payments in several currencies, each at a time of its own',
    rowsOf(30, (n) => ({
      At: minuteOf(n * n * 7),
      Amount: pick(n, 15, 15, 300),
      Currency: pick(n, 'usd', 'usd', 'mxn'),
    })),
    { meta: { used_rows: 20 }, caption: expect.stringContaining('Currency is usd') },
  ],
  [
    'such payments, converted to one',
    rowsOf(30, (n) => ({
      At: minuteOf(n * n * 7),
      'Amount (EUR)': 10 + n,
      Currency: pick(n, 'usd', 'usd', 'mxn'),
    })),
    { meta: { used_rows: 30 } },
  ],
  [
    'orders that name their currency on the first line only',
    rowsOf(30, (n) => ({
      Day: dayOf(Math.floor(n / 10)),
      Item: `Part ${n}x`,
      Currency: pick(n, 'USD', 'USD', ''),
      Quantity: 1 + (n % 5),
    })),
    { values: { Quantity: [30, 30, 30] }, caption: '' },
  ],
  [
    'totals at the foot, named in a later column',
    csv(
      'State,Keyword,Match,Cost / On,tow truck,Broad,2 / On,car towing,Exact,5 / On,road help,Broad,1 / ,,Total: Account,164 / ,,Total: Smart,156 / ,,Total: Search,8',
    ),
    { labels: ['tow truck', 'car towing', 'road help'], values: { Cost: [2, 5, 1] } },
  ],
  [
    'two clicks that cost the same, which make no subtotal',
    csv(
      'Term,Impressions,CPC,CPC in EUR,Cost,Cost in EUR / rent,2,7.21,8.33,7.21,8.33 / lease,1,7.21,8.33,7.21,8.33 / flat,1,0,0,0,0 / house,9,1.07,1.24,3.21,3.72',
    ),
    { labels: ['rent', 'lease', 'flat', 'house'] },
  ],
  [
    'a size that each of its rows repeats',
    rowsOf(12, (n) => ({ Team: pick(n, 'Red', 'Blue'), People: pick(n, 70, 40), Rate: wobble(n) })),
    { values: { People: [70, 40] } },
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
])('%s', async (_, data, expected) => {
  expect(await chartOf(data)).toMatchObject(expected);
});

test.each([
  ['for each interval is summed', (n) => pick(n, 0.25, 0.75), 24],
  ['that runs on until midnight is not', (n) => (n % 48) + 1.5, 25],
])('a meter’s energy %s', async (_, reading, first) => {
  const lines = rowsOf(48 * 420, (n) => `${minuteOf(30 * n)},${reading(n)}`);
  const { values } = await chartOf(['Start,Consumption (kWh)', ...lines].join('\n'));
  expect(values['Consumption (kWh)'][0]).toBe(first);
});

test.each([
  ['hours, where start and end show it', '10:30', [3, 3], ''],
  [
    'minutes otherwise, and the chart says so',
    '09:01',
    [180, 180],
    '1:30 is read as minutes and seconds',
  ],
])('a duration of 1:30 is in %s', async (_, end, Duration, caption) => {
  const rows = rowsOf(4, (n) => ({
    Task: pick(n, 'Mail', 'Writing'),
    Start: `${dayOf(n)} 09:00`,
    End: `${dayOf(n)} ${end}`,
    Duration: '1:30',
  }));
  const chart = await chartOf(rows, { x: 'Task', y: 'Duration' });
  expect(chart).toMatchObject({ values: { Duration }, caption });
});

test('amounts in several currencies are not added up without a word', async () => {
  const text = csv('Shop,Currency,Amount / A,USD,1 / A,MXN,20 / B,USD,3');
  const intent = { x: 'Shop', y: 'Amount', aggregate: 'sum' };
  expect(await chartOf(text, intent)).toMatchObject({
    codes: ['MIXED_UNITS'],
    caption: 'Rows in "USD", "MXN" are combined',
  });
  expect((await chartOf(text, { ...intent, series: 'Currency' })).codes).toEqual([]);
});

test('a sum of many cents has no stray digits', async () => {
  const text = ['Shop,Amount', ...Array(5000).fill('A,65.71'), 'B,1'].join('\n');
  expect((await chartOf(text, { x: 'Shop', y: 'Amount' })).values.Amount).toEqual([328_550, 1]);
});
