import fc from 'fast-check';
import { expect, test } from 'vitest';
import { amountIn, columnOf } from '../../shared/table/shown-values.ts';

test.each([
  ['$40,000', 40_000],
  ['$84,686k', 84_686_000],
  ['€1.2M', 1_200_000],
  ['$3.4B', 3_400_000_000],
  ['512 B', 512],
  ['14m', 14],
  ['−14.82%', -14.82],
  ['($1,200)', -1200],
  ['1 234 567,5 kr', 1_234_567.5],
  ['₹1,23,456', 123_456],
  ['12:30', null],
  ['3 / 7', null],
  ['2026-03-01', null],
])('%s is %s', (text, amount) => {
  expect(amountIn(text, 'en')).toBe(amount);
});

test('any amount is read back as any language prints it', () => {
  const languages = fc.constantFrom('en', 'de', 'fr', 'de-CH', 'en-IN', 'sv', 'pt-BR');
  const styles = fc.constantFrom(
    {},
    { style: 'currency', currency: 'EUR' },
    { style: 'unit', unit: 'liter' },
  );
  fc.assert(
    fc.property(
      fc.integer({ min: -1e11, max: 1e11 }),
      languages,
      styles,
      (cents, language, style) => {
        expect(amountIn((cents / 100).toLocaleString(language, style), language)).toBe(cents / 100);
      },
    ),
  );
});

test('a column is numbers only if nothing is lost by that', () => {
  expect(columnOf(['1.234', '5,5', '', 'n/a'], 'en')).toEqual([1234, 5.5, null, null]);
  for (const texts of [['$5', '$7'], ['007', '12'], ['1234567890123456789'], ['3', 'many']])
    expect(columnOf(texts, 'not a language')).toEqual(texts);
});
