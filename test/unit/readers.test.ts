import fc from 'fast-check';
import { expect, test } from 'vitest';
import { assemble } from '../../extension/page/readers/assemble.ts';
import { label, ranked, unreadType, value } from '../../extension/page/readers/columns.ts';
import { epochUnitOf, offsetIn } from '../../extension/page/readers/epochs.ts';
import { toTable } from '../../shared/table/table.ts';

const bars = (points, more = {}) => ({
  name: 'S',
  points,
  keys: [label('', (_, index) => `#${index}`)],
  values: [value((point) => point)],
  ...more,
});

test.each([
  [
    'a series that could not be read',
    [bars([1]), unreadType('T', 'odd')],
    '"T" is of a type (odd)',
  ],
  [
    'a series with marks and no numbers',
    [bars([1]), bars([null], { marks: 1 })],
    'could not be read',
  ],
  ['more marks than rows', [bars([1, 2], { marks: 3 })], 'has 3 marks, and only 2'],
  [
    'running totals',
    [bars([5, 6, 9], { measure: (_, at) => [50, 10, 30][at] })],
    'not drawn where',
  ],
  [
    'equal values at different heights',
    [bars([5, 5], { measure: (_, at) => 50 * at })],
    'not drawn where',
  ],
])('there is doubt about %s', (_, readings, words) => {
  expect(toTable(assemble(readings)).doubt).toContain(words);
});

test('marks on any rising or falling axis, rounded to pixels, raise no doubt', () => {
  const values = fc.array(fc.double({ min: 0.001, max: 1000, noNaN: true }));
  const curves = fc.constantFrom(
    (y) => y,
    Math.log,
    Math.sqrt,
    (y) => Math.min(y, 40),
  );
  fc.assert(
    fc.property(values, curves, fc.constantFrom(3, -3), (points, curve, stretch) => {
      const measure = (point) => Math.round(curve(point) * stretch);
      expect(assemble([bars(points, { measure, marks: points.length })]).doubts).toEqual([]);
    }),
  );
});

test('labels come out in the order of their axis, whichever series has them first', () => {
  const order = ['c', 'a', 'd', 'b'];
  fc.assert(
    fc.property(fc.array(fc.shuffledSubarray(order)), (all) => {
      const keys = [ranked('', order, (point) => point)];
      const { rows } = toTable(
        assemble(all.map((points) => ({ name: '', points, keys, values: [value(() => 0)] }))),
      );
      expect(rows.map(([first]) => first)).toEqual(
        order.filter((each) => all.flat().includes(each)),
      );
    }),
  );
});

test('a chart beyond the limit is refused before any of it is read', () => {
  expect(assemble([bars(Array(2_000_001))])).toMatchObject({
    series: [],
    doubts: [expect.stringContaining('the limit is 2000000')],
  });
});

test.each([
  [[1.7e12], ['Mar 2', 'Mar 9'], 1],
  [[1.7e9], ['10:00', '11:00'], 1000],
  [[1.7e12], ['2023', '2024'], 1],
  [[1.7e9], ['1.5B', '2B'], undefined],
  [[1.7e12], ['1.5 trillion'], undefined],
  [[1.7e9], ['1,700,000,000'], undefined],
  [[1.7e9], ['1.700.000.000'], undefined],
  [[1.7e9], ['USD 1,700m'], undefined],
  [[2024], ['2024'], undefined],
])('%j under the ticks %j are times in units of %s ms', (values, ticks, unit) => {
  expect(epochUnitOf(values, ticks)).toBe(unit);
});

test("a zone's offset is right on both sides of a change of clocks", () => {
  const change = Date.UTC(2026, 2, 8, 10);
  expect([change - 1, change].map(offsetIn('America/Los_Angeles'))).toEqual([-480, -420]);
  expect([offsetIn('Asia/Kolkata')(change), offsetIn('UTC')(change)]).toEqual([330, 0]);
});
