import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseDate } from '../../server/tables/dates.ts';
import { parseNumber } from '../../shared/table/numbers.ts';

test.each([
  ['en-US', '.', 'USD'],
  ['de-DE', ',', 'EUR'],
  ['fr-FR', ',', 'EUR'],
  ['de-CH', '.', 'CHF'],
  ['en-IN', '.', 'INR'],
  ['sv-SE', ',', 'SEK'],
])('any amount as %s writes it is read back', (locale, decimal, currency) => {
  const formats = [
    {},
    { style: 'currency', currency },
    { style: 'currency', currency, currencySign: 'accounting' },
  ].map((options) => new Intl.NumberFormat(locale, options));
  fc.assert(
    fc.property(
      fc.integer({ min: -1e11, max: 1e11 }),
      fc.constantFrom(...formats),
      (cents, format) => {
        expect(parseNumber(format.format(cents / 100), decimal)).toBe(cents / 100);
      },
    ),
  );
});

test.each(['', '-', '1.2.3', '12,34', '007', '2026-01-02', '12 apples', '0x10', '(5', 'Infinity'])(
  '%j is not a number',
  (text) => {
    expect(parseNumber(text, '.')).toBeNaN();
  },
);

test.each([
  ['en-US', 'mdy'],
  ['en-GB', 'dmy'],
  ['de-DE', 'dmy'],
  ['fr-FR', 'dmy'],
  ['es-ES', 'dmy'],
  ['sv-SE', 'ymd'],
])('any day as %s writes it is read back', (locale, order) => {
  const styles = order === 'ymd' ? ['short'] : ['short', 'medium', 'long'];
  const formats = styles.map(
    (dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle, timeZone: 'UTC' }),
  );
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 30_000 }), fc.constantFrom(...formats), (day, format) => {
      expect(parseDate(format.format(day * 86_400_000), order)).toBe(day * 86_400_000);
    }),
  );
});

test.each([
  ['2026-03-01T14:30:00+02:00', '2026-03-01T12:30Z'],
  ['3/1/2026 12:05 AM', '2026-03-01T00:05Z'],
  ['Sun, 1st March 2026', '2026-03-01T00:00Z'],
  ['Mar 2026', '2026-03-01T00:00Z'],
  ['03/2026', '2026-03-01T00:00Z'],
  ['2026-02-30', 'no date'],
  ['Room 12', 'no date'],
  ['1.2.3', 'no date'],
])('%s is %s', (text, expected) => {
  expect(parseDate(text, 'mdy')).toBe(Date.parse(expected));
});
