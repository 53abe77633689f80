// What the automatic chart draws of the tables that programs and offices export.
import { expect, test } from 'vitest';
import { chartOf, csv, dayOf, minuteOf, pick, rowsOf, wobble } from '../support/table-charts.ts';

test.each([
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
    'orders, of which some are not paid yet',
    rowsOf(30, (n) => ({
      Name: `#${1001 + n}`,
      'Paid at': n % 5 ? dayOf(1 + Math.floor(n / 10)) : '',
      Total: 10 + (n % 10),
      'Created at': dayOf(Math.floor(n / 10)),
    })),
    { x: 'Created at', values: { Total: [145, 145, 145] } },
  ],
  [
    'a form’s answers',
    rowsOf(30, (n) => ({
      Timestamp: minuteOf(n * n * 5),
      'How many hours do you work?': 1 + ((n * 7) % 40),
      'How do you travel?': pick(n, 'Bus', 'Bus', 'Bicycle'),
    })),
    { labels: ['Bus', 'Bicycle'], values: { Count: [20, 10] } },
  ],
  [
    'orders with a few boxes to tick',
    rowsOf(30, (n) => ({
      Day: dayOf(n % 3),
      Amount: n,
      'Paid?': pick(n >> 1, 'Y', 'N'),
      'Sent yet?': pick(n >> 3, 'Y', 'N'),
    })),
    { x: 'Day', y: ['Amount'] },
  ],
  [
    'a diary that is kept in a form',
    rowsOf(30, (n) => ({
      Timestamp: dayOf(n),
      'How long did you sleep?': 6 + wobble(n),
      'Did you have coffee?': pick(n, 'Yes', 'No'),
    })),
    { type: 'line', y: ['How long did you sleep?'] },
  ],
  [
    'an idle machine’s load, beside a column that was never filled',
    ['Time,CPU (%),Cores', ...rowsOf(9, (n) => `${minuteOf(n)},0.0`)].join('\n'),
    { type: 'line', y: ['CPU (%)'] },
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
    'probes that each have a row at every time',
    rowsOf(90, (n) => ({
      Series: pick(n, 'Attic', 'Hall', 'Shed'),
      Time: minuteOf(Math.floor(n / 3)),
      Value: 20 + wobble(n),
    })),
    { type: 'line', x: 'Time', series: 'Series', codes: [] },
  ],
  [
    'page titles too long to stand under their bars',
    rowsOf(40, (n) => ({ Page: `The harbour and its piers, part ${n}`, Views: n * n })),
    { config: { options: { indexAxis: 'y' } }, caption: 'The largest 20 of 40' },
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
    'age groups of very different sizes',
    rowsOf(9, (n) => ({
      Date: dayOf(n),
      ...Object.fromEntries(rowsOf(6, (at) => [`group_${at}0s`, (2 + n * n) * 4 ** at])),
    })),
    { meta: { series: 6 } },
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
