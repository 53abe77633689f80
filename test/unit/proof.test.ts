import fc from 'fast-check';
import { expect, test } from 'vitest';
import { findDifference } from '../../extension/capture/check/differences.ts';
import { findLoss, hasLostText } from '../../extension/capture/check/survivors.ts';
import { area, intersection } from '../../shared/geometry.ts';
import { rightToLeft } from '../../shared/scene/direction.ts';

const TOLERANCE = { anywhere: 40, widely: 9 };
const COLOURS = [0xff1e1edc, 0xffdc3c1e, 0xff3caa14, 0xff505050];

/** Boxes of one colour each, on white. */
function paint(boxes, zoom = 1) {
  const [width, height] = [200, 120].map((side) => Math.round(side * zoom));
  const pixels = new Uint32Array(width * height).fill(0xffffffff);
  for (const { x, y, side, colour } of boxes) {
    const [left, top, length] = [x, y, side].map((value) => Math.round(value * zoom));
    for (let row = top; row < top + length; row++)
      pixels.fill(colour, row * width + left, row * width + left + length);
  }
  return { width, height, pixels };
}

/** One mark in each colour, none touching another. */
const marks = (least) =>
  fc
    .tuple(
      ...COLOURS.map(() =>
        fc.tuple(
          fc.integer({ min: 4, max: 14 }),
          fc.integer({ min: 4, max: 80 }),
          fc.integer({ min: least, max: 30 }),
        ),
      ),
    )
    .map((places) =>
      places.map(([x, y, side], index) => ({ x: x + 48 * index, y, side, colour: COLOURS[index] })),
    );
const anyOne = fc.nat(COLOURS.length - 1);

test('a picture that is a pixel off is the same picture', () => {
  const nudge = fc.integer({ min: -1, max: 1 });
  fc.assert(
    fc.property(marks(1), nudge, nudge, (boxes, dx, dy) => {
      const moved = boxes.map((box) => ({ ...box, x: box.x + dx, y: box.y + dy }));
      expect(findDifference(paint(boxes), paint(moved), TOLERANCE)).toBeUndefined();
    }),
  );
});

test('a mark of four pixels is missed, in either picture, unless its place is ignored', () => {
  fc.assert(
    fc.property(marks(4), anyOne, (boxes, lost) => {
      const [whole, lacking] = [paint(boxes), paint(boxes.toSpliced(lost, 1))];
      const { x, y, side } = boxes[lost];
      expect(findDifference(whole, lacking, TOLERANCE)).toBeDefined();
      expect(findDifference(lacking, whole, TOLERANCE)).toBeDefined();
      expect(
        findDifference(
          whole,
          lacking,
          TOLERANCE,
          (place) => area(intersection(place, { x, y, width: side, height: side })) > 0,
        ),
      ).toBeUndefined();
    }),
  );
});

test('at any size nothing is lost by scaling, and a lost colour is', () => {
  fc.assert(
    fc.property(
      marks(12),
      anyOne,
      fc.double({ min: 0.6, max: 3, noNaN: true }),
      (boxes, lost, zoom) => {
        expect(findLoss(paint(boxes), paint(boxes, zoom))).toBeUndefined();
        expect(findLoss(paint(boxes), paint(boxes.toSpliced(lost, 1), zoom))).toBe('colour');
      },
    ),
    { numRuns: 40 },
  );
});

test.each([
  ['other ticks', ['0', '50', '100', 'Jan', 'Mar'], ['0', '20', '40', '15 Jan', '1 Feb'], false],
  ['a label no longer cut short', ['Northern…', 'South'], ['Northern region', 'South'], false],
  ['a label no longer wrapped', ['Northern', 'region'], ['Northern region'], false],
  ['a legend entry gone', ['0', '5', 'Sales', 'Costs'], ['0', '2', '4', 'Sales'], true],
  ['every number gone', ['0', '5', '10', '15', 'Sales'], ['Sales'], true],
])('texts at a larger size, with %s', (_, before, after, isLost) => {
  expect(hasLostText(before, after, 2)).toBe(isLost);
});

test('only text whose order depends on its direction is marked as right-to-left', () => {
  const isMarked = (text) => rightToLeft(text) !== text;
  expect(['Sales', 'Q3 2026', '1,250.5', 'Россия'].filter(isMarked)).toEqual([]);
  expect(['-7', 'Sales (USD)', '3 days', 'חיפה 2', 'Q3 نهائي'].every(isMarked)).toBe(true);
});
