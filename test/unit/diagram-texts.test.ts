import fc from 'fast-check';
import { expect, test } from 'vitest';
import { FILLER, measurable } from '../../server/figures/diagram/graphviz/lettering.ts';
import { tokensOf } from '../../server/figures/diagram/graphviz/tokens.ts';
import { unfence } from '../../server/figures/diagram/unfence.ts';
import { numbersMeantBy, strangeNumbersIn } from '../../server/prompts/numbers.ts';

const textOf = (...parts) => fc.array(fc.constantFrom(...parts)).map((all) => all.join(''));
const unfenced = (text, style = {}, warnings = []) =>
  unfence({ text, language: 'mermaid', style }, warnings);

test("DOT's tokens stand where they say, and a graph keeps its lines and all but its fonts", () => {
  const signs = [...'"\\<>{}=\n #/*é', 'a', '注文です', '<font face="X">'];
  fc.assert(
    fc.property(textOf(...signs, 'fontname='), (dot) => {
      for (const { text, start } of tokensOf(dot)) expect(dot.startsWith(text, start)).toBe(true);
      expect(measurable(dot).split('\n')).toHaveLength(dot.split('\n').length);
      if (!dot.includes('font')) expect(measurable(dot).replaceAll(FILLER, '')).toBe(dot);
    }),
  );
});

test('a font is changed where it is set, and not where it is spoken of', () => {
  const spoken = 'a [label="fontname=Times"] b [label=<face="Times">] // fontname=Times\n';
  expect(measurable(`${spoken} node ["fontname" = Menlo]`)).toBe(
    `${spoken} node ["fontname" = "Courier"]`,
  );
});

test('a diagram comes out of any fence as it went in, with its place in the file', () => {
  fc.assert(
    fc.property(
      textOf('a', ' ', '\n', '-->', '>', '`x', ':::hot'),
      fc.constantFrom('```', '~~~~', ':::'),
      fc.constantFrom('', '   ', '> '),
      fc.constantFrom('\n', '\r\n'),
      fc.nat(5),
      (body, fence, margin, end, before) => {
        const text = `graph TD\n${body}`;
        const block = [`${fence}mermaid`, ...text.split('\n'), fence].map((line) => margin + line);
        const file = [...Array(before).fill('Words'), ...block, '```sh', 'ls', '```'].join(end);
        expect(unfenced(file)).toMatchObject({ text, linesBefore: before + 1 });
      },
    ),
  );
});

test('of several diagrams the first is drawn with a warning, or the one that is asked for', () => {
  const file = '````md\n```mermaid\nquoted\n```\n````\n```mermaid\none\n```\n```Mermaid\ntwo\n```';
  const warnings = [];
  expect(unfenced(file, {}, warnings).text).toBe('one');
  expect(unfenced(file, { block: 2 }, warnings).text).toBe('two');
  expect(warnings).toMatchObject([{ detail: expect.stringContaining('has 2 diagrams') }]);
  expect(() => unfenced(file, { block: 3 })).toThrow('It has 2');
});

test('a number is known however a sentence writes it, and no other is', () => {
  const locales = fc.constantFrom('en-US', 'de-DE');
  fc.assert(
    fc.property(fc.integer({ min: 0, max: 1e9 }), locales, (cents, locale) => {
      const known = numbersMeantBy(`a goal of €${(cents / 100).toLocaleString(locale)}, please`);
      expect(known).toContain(cents / 100);
      expect(strangeNumbersIn(`S3 has USD${cents + 1}7.`, known)).toEqual([`${cents + 1}7`]);
    }),
  );
});

test.each([
  ['a goal of 1.5M', [1_500_000]],
  ['Ziel 2,5 Mio. im Mai', [2_500_000]],
  ['meta de 25 mil', [25_000, 25_000_000]],
  ['目標は３万です', [30_000]],
  ['above 80 %, for 5 months of Q4', [80, 0.8, 5]],
])('%s means %j', (sentence, values) => {
  expect([...numbersMeantBy(sentence)]).toEqual(values);
});
