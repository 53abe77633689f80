import fc from 'fast-check';
import { expect, test } from 'vitest';
import { area, intersection } from '../../shared/geometry.ts';
import { arrange, nodesOf } from '../../shared/report/dashboard.ts';
import { flow } from '../../shared/report/flow.ts';
import { labelsOf } from '../../shared/scene/extent.ts';

const [PAGE, ROW, COLUMN] = [600, 30, 200];

const word = (text, y) => ({
  kind: 'label',
  text,
  matrix: [1, 0, 0, 1, 4, y + 20],
  width: 50,
  font: { family: 'Arimo', size: 12, weight: 400, italic: false },
});

/** Cards that fall into three columns. A table has a header, and may show fewer rows than it has. */
const dashboards = fc
  .array(
    fc.record({
      column: fc.nat(2),
      span: fc.integer({ min: 1, max: 3 }),
      rows: fc.integer({ min: 1, max: 70 }),
      shown: fc.integer({ min: 1, max: 70 }),
      kind: fc.constantFrom('table', 'chart', 'heading'),
    }),
    { minLength: 1, maxLength: 12 },
  )
  .map((cards) => {
    const floors = [0, 0, 0];
    return cards.map(({ column, span, rows: given, shown, kind }, index) => {
      const across = Math.min(span, 3 - column);
      const rows = kind === 'heading' ? 1 : given;
      const height = ROW * (kind === 'table' ? Math.min(shown, rows) : rows);
      const y = Math.max(...floors.slice(column, column + across));
      floors.fill(y + height + 16, column, column + across);
      const width = across * COLUMN - 16;
      const lines = Array.from({ length: rows }, (_, row) =>
        word(row || kind !== 'table' ? `${index}.${row}` : 'Header', row * ROW),
      );
      return {
        title: `${index}`,
        isHeading: kind === 'heading',
        box: { x: column * COLUMN, y, width, height },
        scene: { width, height: rows * ROW, nodes: lines },
        shadow: [],
        behind: 'white',
        breaks: kind === 'table' ? lines.slice(2).map((_, row) => (row + 2) * ROW) : [],
        header: kind === 'table' ? { top: 0, bottom: ROW, until: rows * ROW } : undefined,
      };
    });
  });

const textsOf = (pieces) =>
  labelsOf(nodesOf(pieces))
    .map(({ label }) => label.text)
    .filter((text) => text !== 'Header');

test('any dashboard is dealt onto pages whole, with nothing doubled, overlapping or off the sheet', () => {
  fc.assert(
    fc.property(dashboards, (given) => {
      const { pieces } = arrange(given);
      const pages = flow(pieces, PAGE);
      expect(pieces.filter(({ isHeading }) => !isHeading)).toHaveLength(
        given.filter(({ isHeading }) => !isHeading).length,
      );
      expect(pages.flatMap(textsOf).sort()).toEqual(textsOf(pieces).sort());
      for (const page of pages) {
        expect(page.length).toBeGreaterThan(0);
        for (const [index, { box }] of page.entries()) {
          expect([box.y >= 0, box.y + box.height <= PAGE + 0.01]).toEqual([true, true]);
          for (const other of page.slice(0, index))
            expect(area(intersection(box, other.box))).toBeLessThan(1);
        }
      }
    }),
    { numRuns: 300 },
  );
});

test('a row moves to the next page together, and takes its heading along', () => {
  const piece = (title, x, y, height) => ({
    title,
    isHeading: title === 'Heading',
    box: { x, y, width: 100, height },
    scene: { width: 100, height, nodes: [] },
    breaks: [],
  });
  const pieces = [
    piece('First', 0, 0, 400),
    piece('Heading', 0, 420, 30),
    piece('Low', 0, 460, 80),
    piece('Tall', 120, 460, 300),
  ];
  expect(flow(pieces, PAGE).map((page) => page.map(({ title }) => title).sort())).toEqual([
    ['First'],
    ['Heading', 'Low', 'Tall'],
  ]);
});
