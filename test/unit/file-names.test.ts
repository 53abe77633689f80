import fc from 'fast-check';
import { expect, test } from 'vitest';
import { asciiStem } from '../../server/library/names.ts';
import { createStemNamer, fileStem } from '../../shared/file-names.ts';

const anyText = fc.oneof(fc.string({ unit: 'binary', maxLength: 300, size: 'max' }), fc.string());

test.each([
  ['Revenue / cost: Q1?', 'Revenue cost Q1'],
  ['売上 2026', '売上 2026'],
  ['../../etc/passwd', 'etc passwd'],
  ['CON', 'CON_'],
  ['nul.report', 'nul_.report'],
  ['Console', 'Console'],
  ['Ends with dots...', 'Ends with dots'],
  ['gpj.\u202eexe', 'gpj.exe'],
  ['???', 'chart'],
])('%j is saved as %j', (title, stem) => {
  expect(fileStem(title)).toBe(stem);
});

test('any title gives a name that every system takes', () => {
  fc.assert(
    fc.property(anyText, (title) => {
      const stem = fileStem(title);
      expect(stem).toMatch(/^[^\p{Cc}<>:"/\\|?*]+$/u);
      expect(stem).not.toMatch(/^[. ]|[. ]$/);
      expect(stem.isWellFormed()).toBe(true);
      expect(Buffer.byteLength(`${stem} (999).webp`)).toBeLessThan(255);
    }),
  );
});

test('names never collide, whatever their case', () => {
  const titles = fc.array(fc.constantFrom('Sales', 'sales', 'Sales (2)', 'Sales?', '', 'chart'));
  fc.assert(
    fc.property(titles, (given) => {
      const stems = given.map(createStemNamer()).map((stem) => stem.toLowerCase());
      expect(new Set(stems).size).toBe(given.length);
    }),
  );
});

test('attachment names are plain ASCII, and keep other scripts apart', () => {
  expect(asciiStem('Café revenue (2)')).toBe('Cafe-revenue-2');
  expect(asciiStem('売上')).not.toBe(asciiStem('利益'));
  fc.assert(fc.property(anyText, (stem) => /^\w[\w.-]{0,110}$/.test(asciiStem(stem))));
});
