import fc from 'fast-check';
import iconv from 'iconv-lite';
import Papa from 'papaparse';
import { expect, test } from 'vitest';
import writeExcelFile from 'write-excel-file/node';
import { looksLikeConfig } from '../../server/figures/chart/looks-like-config.ts';
import { chartOf, csv, workbook } from '../support/table-charts.ts';

const ROWS = [
  ['Port', 'Calls'],
  ['Oban', 3],
  ['Uig', 5],
  ['Tiree', 4],
];
const RECORDS = ROWS.slice(1).map(([Port, Calls]) => ({ Port, Calls }));

test.each([
  [
    'Markdown in prose',
    'Calls, by port:\n\n| Port | Calls |\n|:--|--:|\n| **Oban** | 3 |\n| [Uig](x) | 5 |\n| Tiree | `4` |\n\nThat is all.',
  ],
  [
    "a database shell's output",
    ' Port  | Calls\n-------+------\n Oban  |     3\n Uig   |     5\n Tiree |     4\n(3 rows)',
  ],
  ['columns lined up with spaces', 'Port   Calls\nOban       3\nUig        5\nTiree      4\n'],
  [
    'comments',
    csv('# made by hand, in May / # / Port,Calls / Oban,3 / # see below / Uig,5 / Tiree,4'),
  ],
  ['doubled line ends', ROWS.join('\r\r\n')],
  [
    'JSON as people write it',
    `// ports\n[${RECORDS.map(({ Port, Calls }) => `{"Port":"${Port}","Calls":${Calls},"Rate":NaN},`).join('\n')}]`,
  ],
  ['JSON Lines', RECORDS.map((record) => JSON.stringify(record)).join('\n')],
  [
    'rows inside an object',
    JSON.stringify({ ok: true, links: [{ self: 'a' }], result: { items: RECORDS } }),
  ],
  ['rows after a page of facts', [{ page: 1 }, RECORDS]],
  ['names beside rows', { columns: [{ name: 'Port' }, { name: 'Calls' }], rows: ROWS.slice(1) }],
  ['lists by column', { Port: ['Oban', 'Uig', 'Tiree'], Calls: [3, 5, 4] }],
  ['objects by column', { Port: { 0: 'Oban', 1: 'Uig', 2: 'Tiree' }, Calls: { 0: 3, 1: 5, 2: 4 } }],
  [
    'a cover, and a hidden sheet',
    workbook(
      { Cover: [['Ferries'], ['Version', 2]], Old: [ROWS[0], ['A', 1], ['B', 2]], Data: ROWS },
      { hidden: ['Old'] },
    ),
  ],
  [
    'a table away from the corner',
    workbook({ Data: [[null, 'Ferries'], [], ...ROWS.map((row) => [null, null, ...row])] }),
  ],
])('%s gives the same chart as a clean CSV', async (_, data) => {
  expect((await chartOf(data)).config).toEqual((await chartOf(ROWS.join('\n'))).config);
});

test('fields inside a row are columns, by their path', async () => {
  const rows = RECORDS.map(({ Port, Calls }) => ({ port: { name: Port }, calls: Calls }));
  expect(await chartOf(rows)).toMatchObject({ x: 'port.name', values: { calls: [3, 5, 4] } });
});

test('any labels and numbers give one chart as CSV, JSON and XLSX', async () => {
  const label = fc.stringMatching(/^Zz[a-z][a-z ,;"<&]{0,8}q$/);
  const amount = fc.integer({ min: -1e6, max: 1e6 }).map((cents) => cents / 100);
  const rows = fc.uniqueArray(fc.tuple(label, amount), {
    minLength: 1,
    maxLength: 8,
    selector: ([text]) => text.replace(/ +/g, ' '),
  });
  await fc.assert(
    fc.asyncProperty(rows, async (body) => {
      const all = () => [['Port', 'Calls'], ...structuredClone(body)];
      for (const data of [Papa.unparse(all()), all(), await writeExcelFile(all()).toBuffer()]) {
        const { labels, values } = await chartOf(data, {
          x: 'Port',
          y: 'Calls',
          keep_totals: true,
        });
        expect(labels.map((text, at) => [text, values.Calls[at]])).toEqual(body);
      }
    }),
    { numRuns: 30 },
  );
});

test.each([
  [10, [0.45, 0.6], ['45%', '60%']],
  ['0.0" %"', [45, 60], ['45%', '60%']],
  [21, [90 / 86_400, 605 / 86_400], ['00:01:30', '00:10:05']],
  ['[h]:mm', [1.25, 2], ['30:00:00', '48:00:00']],
  ['#,##0.00\\ [$€-407]', [12.5, 3], ['12.50 €', '3 €']],
  ['[Red]#,##0 "days"', [12, 3], ['12', '3']],
])("a workbook's format %s means what it shows", async (format, stored, shown) => {
  const sheet = [
    ['Port', 'Result'],
    ...stored.map((value, at) => [['Oban', 'Uig'][at], [value, format]]),
  ];
  const text = `Port,Result\nOban,${shown[0]}\nUig,${shown[1]}`;
  expect((await chartOf(workbook({ sheet }))).config).toEqual((await chartOf(text)).config);
});

test.each([
  [
    '',
    22,
    [46_027.333333333336, 46_027.416666666664],
    ['2026-01-05T08:00:00', '2026-01-05T10:00:00'],
  ],
  ['date1904="1"', 'dd/mm/yyyy', [44_565, 44_566], ['2026-01-05', '2026-01-06']],
  ['', 'mmm', [46_023, 46_054], ['2026-01-01', '2026-02-01']],
])("a workbook's dates are exact (%#)", async (properties, format, serials, labels) => {
  const sheet = [['When', 'Calls'], ...serials.map((serial) => [[serial, format], 4])];
  expect((await chartOf(workbook({ sheet }, { properties }))).labels).toEqual(labels);
});

test('a stray cell in the far corner is named, and the rest is drawn', async () => {
  const text = (at, words) => `<c r="${at}" t="str"><v>${words}</v></c>`;
  const sheet = `<row r="1">${text('A1', 'Port')}${text('B1', 'Calls')}</row><row r="2">${text('A2', 'Oban')}<c r="B2"><v>3</v></c></row>
    <row r="1048576"><c r="XFD1048576"><v>7</v></c></row>`;
  expect(await chartOf(workbook({ sheet }))).toMatchObject({
    values: { Calls: [3] },
    warnings: [{ detail: expect.stringContaining('row 1,048,576') }],
  });
});

/** With another unpacked size for its first part, in the archive's directory. */
function stating(size) {
  const bytes = workbook({ sheet: ROWS });
  bytes.writeUInt32LE(size, bytes.indexOf('PK\x01\x02') + 24);
  return bytes;
}

test.each([
  [() => stating(201 * 2 ** 20), 'TOO_LARGE', '200 MB'],
  [() => stating(20), 'BAD_TABLE', 'cannot be read'],
  [
    () => workbook({ sheet: `<row>${'<c></c>'.repeat(5_000_001)}</row>` }),
    'TOO_LARGE',
    '5,000,000 cells',
  ],
  [() => workbook({ sheet: ROWS }).subarray(0, 200), 'BAD_TABLE', 'cannot be read'],
  [() => '{"a":1,"b":2}\n{"a":', 'BAD_TABLE', 'Line 2'],
  [() => '{"ok":true,"message":"none"}', 'BAD_TABLE', 'no rows'],
  [() => '<!doctype html><p>Sign in', 'BAD_TABLE', 'HTML'],
])('a file that cannot be a table says why (%#)', async (make, code, words) => {
  await expect(chartOf(make())).rejects.toMatchObject({
    code,
    message: expect.stringContaining(words),
  });
});

test('a sheet is chosen by its name, or by the columns that are asked for', async () => {
  const book = workbook({
    Calls: ROWS,
    Crew: [
      ['Ship', 'Hands'],
      ['Isle', 9],
      ['Loch', 7],
    ],
  });
  expect((await chartOf(book, { sheet: 'crew' })).values).toEqual({ Hands: [9, 7] });
  expect(await chartOf(book, { y: 'Hands' })).toMatchObject({ x: 'Ship', codes: ['SHEET_CHOSEN'] });
  await expect(chartOf(book, { sheet: 'Fuel' })).rejects.toThrow('"Calls", "Crew"');
});

test.each([
  ['{ type: "bar" }', true],
  ['{"type":"bar","data":{"datasets":[]}}', true],
  ['{"type":"list","data":[{"a":1}]}', false],
  ['{"type":"FeatureCollection","features":[{"properties":{"a":1}}]}', false],
  ['{"type":"bug","n":1}\n{"type":"task","n":2}', false],
])('%s is a config: %s', (text, isConfig) => {
  expect(looksLikeConfig(text)).toBe(isConfig);
});

test.each([
  ['gb18030', ['北京市的人口', '天津市的人口', '河北省的人口', '山西省的人口']],
  [
    'shift_jis',
    ['東京の人口について', '大阪の人口について', 'これは日本の数です', 'その他のまちの人'],
  ],
])('%s is recognised in enough text, with a warning', async (encoding, names) => {
  const text = ['Name,N', ...names.map((name, at) => `${name},${at + 5}`)].join('\n');
  expect(await chartOf(iconv.encode(text, encoding))).toMatchObject({
    labels: names,
    codes: ['ENCODING_ASSUMED'],
  });
});

test('entities in Markdown are the letters that they stand for', async () => {
  expect((await chartOf('Case|N\n--|--\n&#39;a&#39; &amp; b|1\nc|2')).labels[0]).toBe("'a' & b");
});

test.each(['column_names', 'labels'])('JSON rows take their names from "%s"', async (key) => {
  const json = JSON.stringify({
    dataset: {
      [key]: ['Name', 'Load'],
      data: [
        ['a', 1],
        ['b', 2],
      ],
    },
  });
  expect((await chartOf(json, {})).values).toEqual({ Load: [1, 2] });
});
