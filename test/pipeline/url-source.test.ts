import { gzipSync } from 'node:zlib';
import iconv from 'iconv-lite';
import { expect, test } from 'vitest';
import writeXlsxFile from 'write-excel-file/node';
import { runBridge } from '../support/bridge.ts';
import { runSite } from '../support/pipeline.ts';

const ROWS = [
  ['Город', 'Sales'],
  ['Омск', 1200.5],
  ['Тула', 900],
  ['Уфа', 30],
];
const JSON_ROWS = ROWS.slice(1).map(([city, sales]) => ({ Город: city, Sales: sales }));

async function setUp(environment = {}) {
  const site = await runSite();
  const bridge = await runBridge(environment);
  await bridge.api('PUT /api/origins', { origins: [`${site.url}/any/page`] });
  async function draw(source, intent = {}) {
    const { config, ...answer } = await bridge.api('POST /api/charts', {
      source,
      intent,
      format: 'chartjs',
    });
    return config ? [config.data.labels, config.data.datasets[0].data] : answer.detail;
  }
  return { site, bridge, draw };
}

test('JSON, CSV and XLSX give the same chart, with and without picking rows', async () => {
  const { site, draw } = await setUp();
  const csv = 'Report\r\n\r\nГород;Sales\r\nОмск;1.200,50\r\nТула;900,00\r\nУфа;30,00\r\n';
  for (const url of [
    site.add('/a', JSON.stringify(JSON_ROWS), { 'content-type': 'text/html' }),
    site.add('/b', JSON_ROWS.map((row) => JSON.stringify(row)).join('\n')),
    site.add('/c', gzipSync(`\ufeff${csv}`), { 'content-encoding': 'gzip' }),
    site.add('/d', iconv.encode(csv, 'win1251'), {
      'content-type': 'text/csv; charset=windows-1251',
    }),
    site.add('/e', await writeXlsxFile(ROWS).toBuffer()),
  ]) {
    expect(await draw({ url }), url).toEqual([
      ['Омск', 'Тула', 'Уфа'],
      [1200.5, 900, 30],
    ]);
    const doubled = (limit) => `$[Sales > ${limit}].{"City": \`Город\`, "Twice": Sales * 2}`;
    expect(await draw({ url, rows: doubled(100) }), url).toEqual([
      ['Омск', 'Тула'],
      [2401, 1800],
    ]);
    expect(await draw({ url, rows: doubled(1000) }), url).toEqual([['Омск'], [2401]]);
  }
});

test('a gap does not stop a comparison, and what was guessed of the file is still said', async () => {
  const { site, bridge } = await setUp();
  const csv = Buffer.from(
    'City,Sales\nGen\xe8ve,200\nBern,n/a\nZ\xfcrich,300\nChur,5\n\nCity,Staff\nBern,1\nChur,2',
    'latin1',
  );
  const source = { url: site.add('/a.csv', csv), rows: '$[Sales > 100]' };
  const { config, warnings } = await bridge.api('POST /api/charts', { source, format: 'chartjs' });
  expect(config.data.labels.sort()).toEqual(['Genève', 'Zürich']);
  expect(warnings.map(({ code }) => code)).toContain('OTHER_TABLES');
});

test('a path may lead to named numbers, and an expression that gives no rows says why', async () => {
  const { site, draw } = await setUp({ CHARTFERRY_RENDER_SECONDS: '0.5' });
  const url = site.add(
    '/rates',
    JSON.stringify({ base: 'EUR', data: { rates: { USD: 1.2, GBP: 0.9 } } }),
  );
  expect(await draw({ url, rows: 'data.rates' })).toEqual([
    ['USD', 'GBP'],
    [1.2, 0.9],
  ]);
  for (const [rows, reason] of [
    ['rates', 'The source has: "base", "data"'],
    ['data.rates.*', 'bare values'],
    ['data.[', 'fails at character 6'],
    ['($f := function($n) { $f($n) + 1 }; $f(1))', 'overflow'],
    [`$match("${'a'.repeat(60)}!", /^(a+)+$/)`, 'took over 3 seconds'],
  ])
    expect(await draw({ url, rows })).toContain(reason);
});

test('only allowed origins are asked, each with its own stored headers, within limits', async () => {
  const { site, bridge, draw } = await setUp();
  const other = await runSite();
  const table = other.add('/table.csv', 'A,B\nx,1');
  const hop = site.add('/hop', 'x', { location: table });
  expect(await draw({ url: table })).toContain(`may not open ${other.url}`);
  expect(await draw({ url: `${hop}?token=s3cret` })).toMatch(/hop cannot be fetched: it leads to/);
  expect(other.requests).toEqual([]);

  await bridge.api('PUT /api/origins', { origins: [site.url, other.url] });
  await bridge.api('PUT /api/sources', { origin: site.url, headers: { 'X-Token': 's3cret' } });
  expect(await draw({ url: hop })).toEqual([['x'], [1]]);
  expect([site, other].map(({ requests }) => requests.at(-1).headers['x-token'])).toEqual([
    's3cret',
    undefined,
  ]);

  const bomb = gzipSync(Buffer.alloc(51 * 2 ** 20, 'a'));
  for (const [url, reason] of [
    [site.add('/loop', 'x', { location: '/loop' }), 'redirects over 5 times'],
    [site.add('/bomb', bomb, { 'content-encoding': 'gzip' }), 'over 50 MB'],
    [table.replace('//', '//me:pw@'), 'no user or password'],
  ])
    expect(await draw({ url })).toContain(reason);
});

test("the environment's origins win over an admin's", async () => {
  const { site, bridge, draw } = await setUp({ CHARTFERRY_REFRESH_ORIGINS: 'http://127.0.0.1:1' });
  expect(await bridge.api('GET /api/origins')).toMatchObject({
    origins: ['http://127.0.0.1:1'],
    isFixed: true,
  });
  expect(await draw({ url: site.add('/a.csv', 'A,B\nx,1') })).toContain('may not open');
});

test('a source read once gives the same chart as `data`', async () => {
  const { site, bridge, draw } = await setUp();
  const source = { url: site.add('/a.csv', 'A;B\nx;1,5\ny;2') };
  const { data, intent } = await bridge.api('POST /api/charts/table', { source });
  const { config } = await bridge.api('POST /api/charts', { data, intent, format: 'chartjs' });
  expect([config.data.labels, config.data.datasets[0].data]).toEqual(await draw(source));
  expect((await bridge.api('POST /api/charts/recommend', { source })).columns).toEqual([
    { name: 'A', kind: 'text' },
    { name: 'B', kind: 'number' },
  ]);
});
