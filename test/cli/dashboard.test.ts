import { readFileSync } from 'node:fs';
import { basename } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { board, box, orders, table, tile } from '../fixtures/cards.ts';
import { setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { card, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { readPdf } from '../support/pdf.ts';
import { decode } from '../support/pixels.ts';
import { readDeck } from '../support/slides.ts';

const PAGE = board(
  tile('Sales', '12,480') +
    box('', card(SALES), 'half') +
    box('Orders', table(['Code', 'Sum'], orders(2))) +
    box('Notes', '<p>March is open.</p>'),
);

async function serve() {
  const dashboard = await startDashboard(PAGE);
  onTestFinished(dashboard.site.close);
  return dashboard;
}

const capture = async (...args) =>
  (await chartferry(['capture', (await serve()).url, ...args, '--json'])).json;

test("--tiles adds tiles and tables, and a chart keeps its file's name", async () => {
  const { charts, ...rest } = await capture('--tiles', '--format', 'csv');
  expect(rest).toEqual({ failed: [], report: null });
  expect(charts.map(({ library, files }) => [library, basename(files.csv)])).toEqual([
    ['tile', 'Sales (2).csv'],
    ['Chart.js', 'Sales.csv'],
    ['table', 'Orders.csv'],
  ]);
  expect(readFileSync(charts[0].files.csv, 'utf8')).toContain('Sales,12480,"12,480"');
});

test('--layout page gives one picture and a PDF of it all, and slides beside them', async () => {
  const { charts, overview, report, deck, warnings } = await capture(
    '--layout',
    'page',
    '--format',
    'png,pdf,pptx',
    '--width',
    '800',
    '--sources',
  );
  expect([
    warnings,
    decode(readFileSync(overview)).width,
    showsChart(readFileSync(overview), SALES),
  ]).toEqual([[], 1600, true]);
  for (const words of ['Harbour', '12,480', 'ORD-1002', 'March is open.', 'board.html'])
    expect(readPdf(report).textOf(1)).toContain(words);
  expect(charts.map(({ editable, checked }) => [editable, checked])).toEqual([
    [false, true],
    [true, true],
    [false, true],
  ]);
  expect((await readDeck(readFileSync(deck))).map(({ rows }) => rows)).toEqual([
    undefined,
    [
      ['A', 3],
      ['B', 9],
      ['C', 5],
    ],
    undefined,
  ]);
});

test('--pictures makes no native chart, and --frame and --padding keep the width asked for', async () => {
  const { charts, deck } = await capture(
    '--format',
    'svg,pptx',
    '--pictures',
    '--frame',
    '--sources',
    '--padding',
    '40',
    '--width',
    '480',
  );
  const [{ width, height, files }] = charts;
  expect([width, height > 280]).toEqual([480, true]);
  expect(readFileSync(files.svg, 'utf8')).toMatch(/>Sales<\/text>.*>Source: 127/);
  expect(
    (await readDeck(readFileSync(deck))).map(({ chart, image }) => [chart, Boolean(image)]),
  ).toEqual([[undefined, true]]);
});

test('with --to, the page layout is published and linked as its one picture', async () => {
  const { url, site } = await serve();
  const settings = { CHARTFERRY_REFRESH_ORIGINS: site.url };
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment: settings });
  const env = { ...confluence.environment, ...settings, CHARTFERRY_DATA_DIR: bridge.dataDir };
  await chartferry(['capture', url, '--layout', 'page', '--chart', 'Orders', '--to', page.id], {
    env,
  });
  const { links } = await bridge.api('POST /api/links/refresh');
  expect(links).toMatchObject([
    { layout: 'page', chart: 'Board', cards: ['Orders'], state: 'fresh' },
  ]);
  expect(page.attachments).toHaveLength(1);
});

test.each([
  ['--text-scale', '9'],
  ['--padding', '-1'],
  ['--layout', 'poster'],
])('%s %s is bad usage', async (...args) => {
  expect((await chartferry(['capture', 'http://127.0.0.1:1/', ...args])).code).toBe(2);
});
