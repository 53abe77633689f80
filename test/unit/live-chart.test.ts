import * as dates from 'date-fns';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { INTENT_READERS } from '../../server/element/attributes/intent-readers.ts';
import { duration, ranges } from '../../server/element/attributes/spans.ts';
import { dateAdapter } from '../../server/element/plot/date-adapter.ts';
import { filterRows, filtersOfRange } from '../../server/element/view/rows.ts';
import { Intent } from '../../server/tables/intent.ts';
import { readTable } from '../../server/tables/read-table.ts';

test("whatever an attribute accepts, the bridge's schema does", () => {
  const { palette, ...readers } = INTENT_READERS;
  const words = [
    '0',
    '-1',
    '7',
    '1.5',
    '101',
    '1e9',
    'avg',
    'Month',
    'a,b',
    '["a"]',
    '[1,2]',
    '{"value":3}',
    '{}',
    'A>1;B~x',
    'EUR',
    'de-DE',
    ',',
    'dmy',
  ];
  const property = fc.property(
    fc.constantFrom(...Object.keys(readers)),
    fc.oneof(fc.constantFrom(...words), fc.string({ minLength: 1 })),
    (name, text) => {
      let value: unknown;
      try {
        value = readers[name](text);
      } catch (cause) {
        return void expect(cause.constructor).toBe(Error);
      }
      expect(Intent.parse({ [name]: value })).toEqual({ [name]: value });
    },
  );
  fc.assert(property, { numRuns: 3000 });
});

test.each([
  ['1m,3m,1y', 'Last month, Last 3 months, Last year'],
  ['15m,1h,1d,1m', 'Last 15 minutes, Last hour, Last day, Last month'],
  ['30s,5m', 'Last 30 seconds, Last 5 minutes'],
  ['1W, YTD, All', 'Last week, Year to date, All'],
])('the ranges %s are read as: %s', (given, words) => {
  expect(
    ranges(given)
      .map((range) => range.words)
      .join(', '),
  ).toBe(words);
});

test('a duration is seconds, or has a unit', () => {
  expect(['30', '0.5', '5m', '5min', '2h'].map(duration)).toEqual([
    30_000, 500, 300_000, 300_000, 7_200_000,
  ]);
  expect(() => duration('often')).toThrow('such as 30s');
});

test.each([
  ['2d', '2026-03-01 2026-03-02 2026-03-03', 2],
  ['1m', '2026-02-28 2026-03-01 2026-03-31', 2],
  ['2m', '2025-12-31 2026-01-31 2026-02-28', 2],
  ['3m', '2025-12 2026-01 2026-02 2026-03', 3],
  ['ytd', '2025-12-31 2026-01-01 2026-06-01', 2],
  ['1d', '2026-03-01T00:00 2026-03-01T12:00 2026-03-02T00:00', 2],
  ['2h', '2026-03-01T08:00+02:00 2026-03-01T09:00+02:00 2026-03-01T10:00+02:00', 2],
])('the range %s of %s has the last %i', async (name, times, count) => {
  const table = await readTable(
    times.split(' ').map((time) => ({ Date: time, Value: 1 })),
    {},
  );
  const { columns } = filterRows(table, filtersOfRange(ranges(name)[0], table.columns[0]));
  expect(columns[0].texts).toEqual(times.split(' ').slice(-count));
});

test('the small date adapter writes and reads times as date-fns does', () => {
  const times = fc.date({ min: new Date(1900, 0), max: new Date(2200, 0), noInvalidDate: true });
  const patterns = fc.constantFrom('MMM d, yyyy', "dd.MM.yyyy 'r'. HH:mm:ss.SSS", 'yyyy');
  const property = fc.property(
    times,
    patterns,
    fc.constantFrom(7, 10, 16, 23),
    (time, pattern, length) => {
      expect(dateAdapter.format(+time, pattern)).toBe(dates.format(time, pattern));
      expect(dateAdapter.startOf(+time, 'month')).toBe(+dates.startOfMonth(time));
      expect(dateAdapter.add(+time, 7, 'day')).toBe(+dates.addDays(time, 7));
      const text = time.toISOString().slice(0, length);
      expect(dateAdapter.parse(text)).toBe(+dates.parseISO(text));
    },
  );
  fc.assert(property);
});
