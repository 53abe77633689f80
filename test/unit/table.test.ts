import fc from 'fast-check';
import Papa from 'papaparse';
import { readSheet } from 'read-excel-file/node';
import { expect, test } from 'vitest';
import { isoTime, toTable } from '../../shared/table/table.ts';
import { tableFile, tableForPasting } from '../../shared/table/table-files.ts';

const TABLE = {
  columns: ['Label', '=SUM(A1)', '売上'],
  rows: [
    ['=1+1', -2.5, null],
    ['a "b",\n<c>', 0, 1e21],
    ['2026-03-01', 1, 2],
  ],
};

test('CSV keeps formulas as text, numbers as numbers and gaps empty', async () => {
  const bytes = Buffer.from(await (await tableFile(TABLE, 'csv')).arrayBuffer());
  expect(bytes.toString()).toBe(
    `\ufeffLabel,"'=SUM(A1)",売上\r\n"'=1+1",-2.5,\r\n"a ""b"",\n<c>",0,1e+21\r\n2026-03-01,1,2\r\n`,
  );
});

test('XLSX, read by another library, has text, numbers, gaps and real dates', async () => {
  const sheet = await readSheet(Buffer.from(await (await tableFile(TABLE, 'xlsx')).arrayBuffer()));
  expect(sheet).toEqual([TABLE.columns, ...TABLE.rows.slice(0, 2), [new Date('2026-03-01'), 1, 2]]);
});

test('a pasted table runs no formula and holds no markup', () => {
  const pasted = tableForPasting(TABLE);
  expect(pasted['text/html']).toContain(`<td>'=1+1</td><td>-2.5</td><td></td>`);
  expect(pasted['text/html']).not.toContain('<c>');
  expect(Papa.parse(pasted['text/plain'], { delimiter: '\t' }).data[1]).toEqual([
    "'=1+1",
    '-2.5',
    '',
  ]);
});

test('any labels make a sheet that can be read back', async () => {
  await fc.assert(
    fc.asyncProperty(fc.string({ unit: 'binary' }), async (label) => {
      const file = await tableFile({ columns: ['x', 'y'], rows: [[label, 1]] }, 'xlsx');
      expect((await readSheet(Buffer.from(await file.arrayBuffer())))[1][1]).toBe(1);
    }),
    { numRuns: 40 },
  );
});

test('a time names the same moment at any offset', () => {
  fc.assert(
    fc.property(
      fc.integer({ min: -2e12, max: 4e12 }),
      fc.integer({ min: -720, max: 840 }),
      (time, offset) => Date.parse(isoTime(time, offset)) === time,
    ),
  );
});

test('every point lands in exactly one cell, in the row of its x', () => {
  const points = fc.array(fc.tuple(fc.integer({ min: 0, max: 5 }), fc.integer()));
  fc.assert(
    fc.property(fc.array(points, { maxLength: 4 }), (all) => {
      const { rows } = toTable({
        xName: '',
        xKind: 'number',
        series: all.map((given) => ({ name: '', points: given })),
      });
      for (const [column, given] of all.entries()) {
        const found = rows
          .filter((row) => row[column + 1] !== null)
          .map((row) => [row[0], row[column + 1]]);
        expect(found).toEqual(given.toSorted(([a], [b]) => a - b));
      }
    }),
  );
});

test('series with other keys get columns of their own, and labels keep the order of their axis', () => {
  const [label, time] = [
    { name: '', kind: 'label' },
    { name: 'At', kind: 'time' },
  ];
  expect(
    toTable({
      notes: ['A note.'],
      series: [
        { name: 'S', keys: [label], points: [[[1, 'B'], 2]] },
        {
          name: 'T',
          keys: [label],
          points: [
            [[0, 'A'], 3],
            [[1, 'B'], 0],
          ],
        },
        { name: 'U', kind: 'label', keys: [time], points: [[isoTime(0, 0), 'on']] },
      ],
    }),
  ).toEqual({
    columns: ['Label', 'At', 'S', 'T', 'U'],
    kinds: ['label', 'time', 'number', 'number', 'label'],
    rows: [
      ['A', null, null, 3, null],
      ['B', null, 2, 0, null],
      [null, '1970-01-01', null, null, 'on'],
    ],
    warnings: ['A note.'],
  });
});

test('a JSON file holds the table, and none of its warnings', async () => {
  const file = await tableFile({ ...TABLE, warnings: ['A note.'], doubt: 'A note.' }, 'json');
  expect(JSON.parse(await file.text())).toEqual(TABLE);
});

test('a table that would be nearly all gaps is refused', () => {
  const series = Array.from({ length: 5000 }, (_, x) => ({ name: '', points: [[x, 1]] }));
  expect(() => toTable({ xKind: 'number', series })).toThrow('over 20000000 cells');
});
