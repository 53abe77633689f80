import fc from 'fast-check';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import { splitRows } from '../../server/tables/formats/split-rows.ts';

const delimiters = fc.constantFrom(',', ';', '\t', '|', ' ', '\\', ']');
const texts = fc.string({ unit: fc.constantFrom(...'"""ab1,;\t|\\] \n'), maxLength: 30 });

test('any text is split as Papa Parse splits it, broken quotes too', () => {
  const property = fc.property(texts, delimiters, (text, delimiter) => {
    const { data, errors } = Papa.parse(text, { delimiter, newline: '\n' });
    const { rows, failure } = splitRows(text, delimiter, 100);
    expect(Boolean(failure)).toBe(errors.some(({ code }) => code === 'MissingQuotes'));
    if (text && !failure) expect(rows).toEqual(data);
  });
  fc.assert(property, { numRuns: 20_000 });
});

test('what was written comes back, up to the rows that are asked for', () => {
  const tables = fc.array(fc.array(fc.string({ unit: 'grapheme' }), { minLength: 2 }), {
    minLength: 1,
  });
  const property = fc.property(
    tables,
    delimiters,
    fc.integer({ min: 1, max: 12 }),
    (table, delimiter, most) => {
      const text = Papa.unparse(table, { delimiter, newline: '\n' });
      expect(splitRows(text, delimiter, most).rows).toEqual(table.slice(0, most));
    },
  );
  fc.assert(property);
});
