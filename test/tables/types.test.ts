import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseAmount } from '../../server/tables/columns/amounts.ts';
import { formatDate, parseDate } from '../../server/tables/dates.ts';
import { chartOf, rowsOf } from '../support/table-charts.ts';

const tableOf = (name, cells, values = cells.map((_, at) => 7 * at + 3)) =>
  [[name, 'N'], ...cells.map((cell, at) => [cell, values[at]])]
    .map((row) => `"${row.join('","')}"`)
    .join('\n');

test.each([
  ['Version', ['1.1', '1.2', '1.9', '1.10']],
  ['Build', ['1.2.10', '1.3.11', '2.1.12']],
  ['Year', ['2008/09', '2009/10', '2010/11']],
  ['Size', ['36', '38', '40', '42', 'Other']],
  ['Status', ['200', '301', '404', '500']],
  ['Unit', ['mW', 'MW']],
  ['Race', ['5 km', '10 km', '21 km']],
  ['Postcode', ['01067', '20095', '80331']],
  ['Due', ['2026-01-01', '2026-01-02', '2026-01-03', '2026-01-04', 'soon']],
])('the labels of %s stay as they were typed', async (name, cells) => {
  const { labels, scales } = await chartOf(tableOf(name, cells), { x: name, y: 'N' });
  expect([labels, scales.x.type]).toEqual([cells, undefined]);
});

test.each([
  ['Time', [1_767_225_600, 1_767_312_000]],
  ['created_at', [1_767_225_600_000, 1_767_312_000_000]],
  ['Date', [20_260_101, 20_260_102]],
  ['Date', [46_023, 46_024]],
])('%s as %j is read as dates, and says so', async (name, cells) => {
  expect(await chartOf(tableOf(name, cells))).toMatchObject({
    labels: ['2026-01-01', '2026-01-02'],
    scales: { x: { type: 'time' } },
    codes: ['DATES_ASSUMED'],
    caption: expect.stringContaining('is read as'),
  });
});

test('an amount that could be a date stays a number', async () => {
  expect((await chartOf('Port,Salary\nOban,46023\nUig,46024')).values).toEqual({
    Salary: [46_023, 46_024],
  });
});

test.each([
  [
    ['2026-03-01T00:00:00+02:00', '2026-03-30T00:00:00+03:00'],
    ['2026-03-01', '2026-03-30'],
    'At, 2026',
  ],
  [
    ['2026-03-01T09:00+09:00', '2026-03-01T10:00+09:00', '2026-03-01T02:00Z'],
    ['09', '10', '11'].map((hour) => `2026-03-01T${hour}:00:00`),
    'At, Mar 1, 2026, UTC+09:00',
  ],
  [
    ['2026-03-01 10:00:00.000', '2026-03-01 10:00:00.250'],
    ['2026-03-01T10:00:00', '2026-03-01T10:00:00.250'],
    'At, Mar 1, 2026',
  ],
  [['2026年3月1日', '2026年3月2日'], ['2026-03-01', '2026-03-02'], 'At, 2026'],
  [
    ['01/Mar/2026:13:00:00 -0700', 'Sun Mar 01 2026 14:00:00 GMT-0700 (Mountain Time)'],
    ['2026-03-01T13:00:00', '2026-03-01T14:00:00'],
    'At, Mar 1, 2026, UTC-07:00',
  ],
])('%j keep their clock, and the axis has their date', async (cells, labels, text) => {
  expect(await chartOf(tableOf('At', cells))).toMatchObject({
    labels,
    scales: { x: { title: { display: true, text } } },
  });
});

test('hours over several days each show their day', async () => {
  const { scales } = await chartOf(
    tableOf(
      'At',
      rowsOf(40, (hour) => formatDate(Date.UTC(2026, 0, 14, hour))),
    ),
  );
  expect(scales.x.time.displayFormats).toEqual({ hour: 'MMM d HH:mm' });
});

test.each([
  ['Year,Month,Rain\n2025,12,4\n2026,1,5', ['2025-12-01', '2026-01-01']],
  [
    'Date,Time,Rain\n2026-01-01,09:30,4\n2026-01-01,10:30,5',
    ['2026-01-01T09:30:00', '2026-01-01T10:30:00'],
  ],
])('a time in several columns is put together (%#)', async (text, labels) => {
  expect(await chartOf(text)).toMatchObject({ labels, values: { Rain: [4, 5] } });
});

test('years lie as far apart as they are', async () => {
  expect((await chartOf(tableOf('Year', [1990, 2020, 2021]))).scales.x).toMatchObject({
    type: 'linear',
    ticks: { format: { useGrouping: false } },
  });
});

const drawn = (cells, intent) => chartOf(tableOf('Port', ['Oban', 'Uig', 'Coll'], cells), intent);

test.each([
  [['120 ms', '950ms', '1.2 s'], [120, 950, 1200], 'N (ms)'],
  [['00:01:30', '00:02:45', '00:10:05'], [90, 165, 605], 'N (s)'],
  [['1h 30m', '2h 15m', 'PT3H'], [1.5, 2.25, 3], 'N (h)'],
  [['512 MiB', '1.5 GiB', '700 MiB'], [512, 1536, 700], 'N (MiB)'],
  [['1.2K', '950', '3M'], [1200, 950, 3e6], 'N'],
  [['$1.5M', '$900', '($20)'], [1.5e6, 900, -20], 'N ($)'],
  [['21,5 °C', '19 °C', '-2 °C'], [21.5, 19, -2], 'N (°C)'],
])('%j keep their meaning', async (cells, values, text) => {
  expect(await drawn(cells)).toMatchObject({
    values: { N: values },
    scales: { y: { title: { text } } },
    codes: [],
  });
});

test.each([{}, { number_format: 'percent' }, { number_format: 'integer' }])(
  '45%% is shown as such with %j',
  async (intent) => {
    const { values, scales } = await drawn(['45%', '60%', '99.5%'], intent);
    expect(new Intl.NumberFormat('en', scales.y.ticks.format).format(values.N[0])).toBe('45%');
  },
);

test.each([
  [['$5', '€6', '$7'], 'MIXED_UNITS'],
  [['1:30', '2:45', '3:10'], 'DURATION_ASSUMED'],
  [['5', '<1', '7'], 'UNREADABLE_VALUES'],
])('%j get the warning %s', async (cells, code) => {
  expect((await drawn(cells)).codes).toEqual([code]);
});

test('thousands with dots are not taken for fractions', async () => {
  await expect(drawn(['12.500', '980', '3.200'])).rejects.toMatchObject({
    code: 'AMBIGUOUS_TABLE',
  });
  expect((await drawn(['12.500', '980', '3.200'], { decimal: ',' })).values.N).toEqual([
    12_500, 980, 3200,
  ]);
});

test('a placeholder far below the readings is a gap', async () => {
  const { values, caption } = await chartOf(
    tableOf(
      'Year',
      rowsOf(12, (n) => 2000 + n),
      rowsOf(12, (n) => (n === 1 ? -99.99 : 400 + n)),
    ),
  );
  expect([values.N.slice(0, 3), caption]).toEqual([[400, null, 402], '-99.99 is drawn as a gap']);
});

test('any moment is read back to the millisecond', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -2e12, max: 4e12 }),
      (time) => parseDate(formatDate(time), 'dmy') === time,
    ),
  );
});

test('any duration is read back from a clock, and from its parts', () => {
  fc.assert(
    fc.property(fc.nat(500), fc.nat(59), fc.nat(59), (h, m, s) => {
      const clock = [h, m, s].map((part) => `${part}`.padStart(2, '0')).join(':');
      for (const text of [clock, `${h}h ${m}m ${s}s`, `PT${h}H${m}M${s}S`])
        expect(parseAmount(text, '.').value).toBe(h * 3600 + m * 60 + s);
    }),
  );
});

test.each([
  ['01.03.2026 10:00 - 01.03.2026 11:00', '2026-03-01T10:00:00'],
  ['03/01/2026 as of 02/01/2026', '2026-01-03'],
  ['dim., 1 mars 2026 7:03', '2026-03-01T07:03:00'],
  ['Sun Mar 01 14:44:13 CET 2026', '2026-03-01T14:44:13'],
])('"%s" is %s', (text, expected) => {
  expect(formatDate(parseDate(text, 'dmy'))).toBe(expected);
});

test('day and month are read so that the dates are in order, and a warning says so', async () => {
  const cells = ['1/7/2026', '2/6/2026', '3/9/2026', '4/8/2026', '5/7/2026'];
  const { labels, codes } = await chartOf(tableOf('Read', cells));
  expect([labels[0], labels[4], codes]).toEqual(['2026-01-07', '2026-05-07', ['DATES_ASSUMED']]);
});

test.each([
  [
    ['Nov-25', 'Dec-25', 'Jan-26'],
    ['2025-11-01', '2025-12-01', '2026-01-01'],
  ],
  [
    ['Jan-24', 'Jan-25', 'Jan-26'],
    ['Jan-24', 'Jan-25', 'Jan-26'],
  ],
])('%j are months only if they follow each other as such', async (cells, expected) => {
  expect((await chartOf(tableOf('When', cells))).labels).toEqual(expected);
});
