import fc from 'fast-check';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { readRecording } from '../../extension/capture/vector/read-recording.ts';
import { PathBuilder } from '../../extension/page/recorder/path-builder.ts';
import { sceneToSvg } from '../../shared/scene/to-svg.ts';

test('any text makes well-formed SVG with no element of its own', () => {
  const text = fc.oneof(
    fc.string({ unit: 'binary' }),
    fc.constantFrom('</text><script>', '"><a', ']]>&'),
  );
  fc.assert(
    fc.property(text, text, (words, family) => {
      const label = {
        kind: 'label',
        text: words,
        matrix: [1, 0, 0, 1, 0, 0],
        width: 9,
        font: { family, size: 9, weight: 400 },
      };
      const names = [];
      const parser = new SaxesParser();
      parser.on('opentag', ({ name }) => names.push(name));
      parser
        .write(
          sceneToSvg({ width: 9, height: 9, nodes: [label], fontCss: `a${family}` }, `a${words}`),
        )
        .close();
      expect(names).toEqual(['svg', 'title', 'style', 'text']);
    }),
  );
});

test('any arc stays on its circle, and ends where a canvas would', () => {
  const angle = fc.double({ min: -3, max: 3, noNaN: true });
  fc.assert(
    fc.property(angle, angle, fc.boolean(), (from, to, anticlockwise) => {
      const path = new PathBuilder();
      path.arc(0, 0, 100, from, to, anticlockwise);
      const ends = path.segments.map((segment) => segment.slice(-2));
      for (const end of ends) expect(Math.hypot(...end)).toBeCloseTo(100);
      expect(
        Math.hypot(ends.at(-1)[0] - 100 * Math.cos(to), ends.at(-1)[1] - 100 * Math.sin(to)),
      ).toBeCloseTo(0);
    }),
  );
});

test.each([
  [10, 6, 10, 4],
  [10, -6, 10, -4],
])('a rounded corner towards %i, %i ends on its second side', (x, y, endX, endY) => {
  const path = new PathBuilder();
  path.moveTo(0, 0);
  path.arcTo(10, 0, x, y, 4);
  expect(path.segments.length).toBeLessThanOrEqual(5);
  expect(path.segments[1].slice(1)).toEqual([expect.closeTo(6), expect.closeTo(0)]);
  expect(path.segments.at(-1).slice(-2)).toEqual([expect.closeTo(endX), expect.closeTo(endY)]);
});

test.each([
  { kind: 'shape', path: [['M', '0 0"/><script/>', 1]] },
  { kind: 'bitmap', box: { x: 0, y: 0, width: 1, height: 1 }, png: 'https://example.com/track' },
])('a page cannot slip %j into a recording', (node) => {
  expect(readRecording({ width: 1, height: 1, nodes: [] })).toBeDefined();
  expect(readRecording({ width: 1, height: 1, nodes: [node] })).toBeUndefined();
});
