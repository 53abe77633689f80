import fc from 'fast-check';
import { expect, test } from 'vitest';
import { isMomentFormat } from '../../server/figures/chart/plugins/date-dialect.ts';
import { withFont } from '../../server/figures/chart/quickchart/version-2/fonts.ts';
import { scalesOf } from '../../server/figures/chart/quickchart/version-2/scales.ts';
import { assertShallow, parseJson } from '../../server/figures/plain-json.ts';

const formatOf = (...tokens: string[][]) =>
  fc
    .tuple(fc.constantFrom(' ', '-', '/', ', '), ...tokens.map((each) => fc.constantFrom(...each)))
    .map(([separator, ...parts]) => parts.join(separator));
const preference = fc.constantFrom('always', 'also');

test("a format with Moment's days or years is Moment's, and one with the years of date-fns is not", () => {
  const months = ['M', 'MM', 'MMM', "'Day'"];
  fc.assert(
    fc.property(formatOf(['D', 'DD', 'Do', 'YYYY', '[yy] YY'], months), preference, isMomentFormat),
  );
  fc.assert(
    fc.property(
      formatOf(['d', 'dd', 'do'], months, ['yy', 'yyyy']),
      preference,
      (format, preferred) => !isMomentFormat(format, preferred),
    ),
  );
});

test('a format that both can read goes by the preference', () => {
  fc.assert(
    fc.property(formatOf(['MMM', 'HH', 'h'], ['d', 'mm', 'a']), preference, (format, preferred) => {
      expect(isMomentFormat(format, preferred)).toBe(preferred === 'always');
    }),
  );
});

test('a font style gives its slant and its weight, in either order', () => {
  const words = fc.tuple(fc.constantFrom('italic', 'oblique'), fc.constantFrom('bold', '300'));
  fc.assert(
    fc.property(words, fc.boolean(), ([style, weight], isSwapped) => {
      const fontStyle = isSwapped ? `${weight} ${style}` : `${style} ${weight}`;
      expect(withFont({ fontStyle }).font).toEqual({ style, weight });
    }),
  );
});

test('each axis of version 2 keeps its id, or gets one that no other has', () => {
  const id = fc.option(fc.constantFrom('left', 'y-axis-0', 'y-axis-1', 'y-axis-2'), {
    nil: undefined,
  });
  const ids = fc.uniqueArray(id, { minLength: 1, comparator: (a, b) => Boolean(a) && a === b });
  fc.assert(
    fc.property(ids, fc.constantFrom('bar', 'scatter'), (given, type) => {
      const yAxes = given.map((each, weight) => ({ ...(each && { id: each }), weight }));
      const { axes, idOf } = scalesOf({ type, data: {}, options: { scales: { yAxes } } });
      expect(Object.keys(axes)).toHaveLength(given.length + 1);
      expect(axes[idOf('y')].weight).toBe(0);
      for (const [weight, each] of given.entries())
        if (each) expect(axes[idOf('y', each)].weight).toBe(weight);
    }),
  );
});

test('JSON is read as it is, but for the keys that reach a prototype, however they are spelt', () => {
  const key = fc.constantFrom('__proto__', 'constructor', '\\u0070rototype');
  fc.assert(
    fc.property(fc.array(fc.oneof(fc.integer(), fc.string())), key, (kept, dropped) => {
      const text = `{"a":{"${dropped}":{"b":1},"kept":${JSON.stringify(kept)}}}`;
      expect(JSON.stringify(parseJson(text))).toBe(JSON.stringify({ a: { kept } }));
    }),
  );
});

test('nesting is refused from 101 levels on', () => {
  fc.assert(
    fc.property(
      fc.array(fc.boolean(), { minLength: 90, maxLength: 110, size: 'max' }),
      (levels) => {
        const nested = levels.reduce((inner, isList) => (isList ? [0, inner] : { inner }), 1);
        const check = expect(() => assertShallow(nested, 'config'));
        (levels.length > 100 ? check : check.not).toThrow('over 100 levels');
      },
    ),
  );
});
