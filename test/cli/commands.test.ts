import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { builtFile } from '../../server/built-files.ts';
import { svgChart } from '../fixtures/pages.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { readPdf } from '../support/pdf.ts';
import { decode, pixelAt, solidPng } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

function fileWith(name, content) {
  const path = join(scratchFolder(), name);
  writeFileSync(path, content);
  return path;
}

test('capture writes images and a PDF of the sample dashboard', async () => {
  const { url } = await runBridge();
  const { code, json } = await chartferry([
    'capture',
    `${url}/sample`,
    '--width',
    '500',
    '--format',
    'png,pdf,svg,csv',
    '--per-page',
    '4',
    '--paper',
    'a4',
    '--title',
    'Weekly',
    '--note',
    'A note',
    '--page-numbers',
    '--json',
  ]);
  expect([code, json.failed]).toEqual([0, []]);
  expect(json.charts.map(({ method }) => method)).toEqual([
    ...Array(3).fill('vector'),
    ...Array(5).fill('redrawn'),
  ]);
  expect(json.charts[3]).toMatchObject({
    title: 'Revenue and occupancy',
    library: 'Chart.js',
    width: 500,
    warnings: [],
  });
  for (const { files } of json.charts) expect(decode(readFileSync(files.png)).width).toBe(1000);
  expect(readPdf(json.report).textOf(1)).toMatch(/Weekly.*A note.*Page 1 of 2/s);
  expect(readFileSync(json.charts[4].files.csv, 'utf8')).toContain('Foot,46');
  expect([json.charts[4].dataChecked, json.charts[0].dataChecked]).toEqual([true, undefined]);
  expect(json.charts[0].warnings).toEqual([expect.stringContaining('no numbers')]);
});

test('capture picks charts, publishes them, and names one that is missing', async () => {
  const confluence = await runConfluence('cloud');
  const page = confluence.addPage();
  const { url, api, dataDir } = await runBridge();
  const charts = ['tickets by type', '1', 'Nope'].flatMap((name) => ['--chart', name]);
  const { code, json } = await chartferry(
    ['capture', `${url}/sample`, ...charts, '--to', page.id, '--json'],
    { env: { ...confluence.environment, CHARTFERRY_DATA_DIR: dataDir } },
  );
  expect(code).toBe(1);
  expect(json.failed).toMatchObject([
    { title: 'Nope', error: 'NO_CHART', detail: expect.stringContaining('5. Tickets by type') },
  ]);
  expect(page.attachments.map(({ filename }) => filename)).toEqual([
    'Tickets-by-type.png',
    'Passengers-today.png',
  ]);
  expect((await api('GET /api/links')).links).toMatchObject([{ to: page.id }, { to: page.id }]);
});

test('capture keeps the shape of its JSON when there is no chart, or no page', async () => {
  const empty = await chartferry(['capture', fileWith('empty.html', '<p>Words</p>'), '--json']);
  expect([empty.code, empty.json]).toEqual([1, { charts: [], failed: [], report: null }]);
  const missing = await chartferry(['capture', 'missing.html', '--json']);
  expect([missing.code, missing.json]).toMatchObject([
    1,
    { charts: [], error: 'PAGE_UNREACHABLE' },
  ]);
});

test('capture says where each chart is and that it was checked, and passes over an unused canvas', async () => {
  const page = fileWith(
    'page.html',
    `<canvas></canvas>${svgChart('style="position:absolute;left:40px;top:1200px"')}`,
  );
  const { code, json } = await chartferry(['capture', page, '--json']);
  expect([code, json.failed]).toEqual([0, []]);
  expect(json.charts).toMatchObject([
    { checked: true, box: { x: 40, y: 1200, width: 200, height: 90 } },
  ]);
});

test('publish says what would change, then changes it', async () => {
  const confluence = await runConfluence('datacenter');
  const page = confluence.addPage();
  const args = ['publish', fileWith('sales.png', solidPng([9, 9, 9])), '--to', page.id, '--json'];
  const images = [{ filename: 'sales.png', attachment: 'created', embed: 'added' }];
  expect(
    (await chartferry([...args, '--dry-run'], { env: confluence.environment })).json,
  ).toMatchObject({ images });
  expect(confluence.writes()).toEqual([]);
  expect((await chartferry(args, { env: confluence.environment })).json).toMatchObject({ images });
  expect(page.body).toContain('sales.png');
});

test('check tests the connection, and does a round trip on a scratch page', async () => {
  const confluence = await runConfluence('cloud', { pinsVersion: true });
  const page = confluence.addPage();
  const { code, json } = await chartferry(['check', '--to', page.id, '--json'], {
    env: confluence.environment,
  });
  expect([code, json.edition, json.steps.length]).toEqual([0, 'cloud', 5]);
  expect(pixelAt(decode(confluence.displayed(page, 'chartferry-check.png')), 0, 0)).toEqual([
    37, 99, 235, 255,
  ]);
  const refused = await chartferry(['check'], {
    env: { ...confluence.environment, CONFLUENCE_TOKEN: 'wrong' },
  });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining('rejected') });
});

test('keys are made, listed and revoked', async () => {
  const { dataDir, api } = await runBridge();
  const keys = (...args) =>
    chartferry(['keys', ...args, '--json'], { env: { CHARTFERRY_DATA_DIR: dataDir } });
  const { id, key } = (await keys('create', 'CI', '--scopes', 'read', '--expires', '30')).json;
  expect((await api('GET /api/images', undefined, key)).status).toBe(200);
  await keys('revoke', id);
  expect((await keys()).json.keys.at(-1)).toMatchObject({ name: 'CI', state: 'revoked' });
});

test('serve reads a .env file, shows its key, and stops cleanly', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, '.env'), 'CHARTFERRY_PORT=0\nCHARTFERRY_DATA_DIR=data\n');
  const server = spawn(process.execPath, [builtFile('chartferry.js'), 'serve', '--json'], { cwd });
  const { url, key } = JSON.parse(await once(server.stdout, 'data'));
  expect((await fetch(`${url}/api/status`, { headers: { 'x-api-key': key } })).status).toBe(200);
  server.kill();
  expect(await once(server, 'exit')).toEqual([0, null]);
});

test.each([
  [['capture', 'a.html', '--scale', '9'], 'from 1 to 4'],
  [['capture', 'a.html', '--format', 'png,bmp'], '"bmp" is not one of'],
  [['publish'], 'missing required argument'],
  [['frobnicate'], 'unknown command'],
])('%j is bad usage', async (args, message) => {
  expect(await chartferry(args)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining(message),
  });
});

test('where SQLite has no binary, only what needs the store fails, and says why', async () => {
  const hook = fileWith(
    'no-binary.cjs',
    `const Module = require('node:module');
    const load = Module._load;
    Module._load = (name, ...rest) => load(name.replace(/^@libsql\\/.*/, '@libsql/none'), ...rest);`,
  );
  const env = { NODE_OPTIONS: `--require ${hook}` };
  const page = fileWith('page.html', svgChart());
  expect((await chartferry(['capture', page], { env })).code).toBe(0);
  expect((await chartferry(['keys'], { env })).stderr).toMatch(/SQLite.*CHARTFERRY_DATABASE_URL/);
});

test('an option that does nothing without --to is named', async () => {
  const file = fileWith('a.png', solidPng([1, 2, 3]));
  const { code, stderr } = await chartferry(['publish', file, '--caption', 'A', '--dry-run']);
  expect([code, stderr]).toEqual([0, '--caption was ignored: it needs --to.\n']);
});

test.each([
  [{ scales: { xAxes: [{}] } }, ['READ_AS_VERSION_2']],
  [{ scales: { x: {}, xAxes: [{}], display: false } }, ['OPTION_IGNORED', 'OPTION_IGNORED']],
  [{ scales: { y: { ticks: { stepSize: 0.0001 } } } }, ['LIBRARY_WARNING']],
])('render prints its warnings of %j, and nothing else', async (options, codes) => {
  const data = { labels: ['A'], datasets: [{ data: [3] }] };
  const path = fileWith('bars.json', JSON.stringify({ type: 'bar', data, options }));
  const { json, stderr } = await chartferry(['render', path, '--out', `${path}.png`, '--json']);
  expect(json.warnings.map(({ code }) => code)).toEqual(codes);
  expect(stderr).toBe(json.warnings.map(({ detail }) => `${detail}\n`).join(''));
});
