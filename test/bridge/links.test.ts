import { expect, onTestFinished, test } from 'vitest';
import { openDatabase } from '../../server/store/database.ts';
import { layoutOf } from '../../shared/refresh/match-chart.ts';
import { board, box, tile } from '../fixtures/cards.ts';
import { paintBars } from '../fixtures/pages.ts';
import { shadowedChart } from '../fixtures/scatter.ts';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { processTree } from '../support/bridge-process.ts';
import { chartferry } from '../support/command.ts';
import { COSTS, card, LOGIN, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { decode } from '../support/pixels.ts';
import { bundle, startSite } from '../support/site.ts';

async function otherSite() {
  const site = await startSite();
  onTestFinished(site.close);
  return site;
}

async function setUp({ html = undefined, alsoAllow = '', environment = {} } = {}) {
  const dashboard = await startDashboard(html);
  onTestFinished(dashboard.site.close);
  const settings = {
    CHARTFERRY_REFRESH_ORIGINS: `${dashboard.site.url},${alsoAllow}`,
    ...environment,
  };
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment: settings });
  const add = (more = {}) =>
    bridge.api('POST /api/links', { url: dashboard.url, chart: 'Sales', to: page.id, ...more });
  const { id } = await add();
  return {
    dashboard,
    bridge,
    confluence,
    page,
    add,
    id,
    environment: { ...confluence.environment, ...settings, CHARTFERRY_DATA_DIR: bridge.dataDir },
    refresh: () => bridge.api(`POST /api/links/${id}/refresh`),
    versions: () => page.attachments[0]?.versions.length ?? 0,
    shown: () => confluence.displayed(page, 'Sales.png'),
  };
}

test('new numbers are published, the same ones write nothing, and a redesign keeps the chart', async () => {
  const { dashboard, confluence, refresh, versions, shown } = await setUp();
  expect(await refresh()).toMatchObject({ state: 'fresh', detail: 'Published to Weekly report.' });
  expect(showsChart(shown(), SALES)).toBe(true);

  confluence.requests.length = 0;
  dashboard.html = card(COSTS) + card({ ...SALES, colour: [222, 31, 29] });
  expect(await refresh()).toMatchObject({ state: 'fresh', detail: 'Unchanged.' });
  expect(confluence.writes()).toEqual([]);

  dashboard.html = `<nav>New</nav><main style="display:flex">${card({ ...COSTS, title: 'Staff', series: 'Heads' })}${card(COSTS)}${card({ ...SALES, data: [3, 9, 5.01] })}</main>`;
  expect((await refresh()).state).toBe('fresh');
  expect(versions()).toBe(2);
  expect([showsChart(shown(), SALES), showsChart(shown(), COSTS)]).toEqual([true, false]);
});

test('a bad page leaves the good picture, says why, and calls the webhook once', async () => {
  const hook = await otherSite();
  const { dashboard, refresh, versions } = await setUp({
    environment: { CHARTFERRY_STALE_WEBHOOK: hook.add('/hook', 'ok') },
  });
  const { lastGoodAt } = await refresh();
  const spinner =
    '<div class="spinner" role="progressbar" style="position:absolute;inset:0;background:#fff8"></div>';
  for (const [html, reason] of [
    [LOGIN, 'asks for a login'],
    ['', 'no charts'],
    [card({ ...SALES, data: [] }), 'empty'],
    [card({ ...SALES, data: [1, 1, 1] }, spinner), 'still loading'],
    [card(COSTS), 'no longer on the page'],
  ]) {
    dashboard.html = html;
    expect(await refresh()).toMatchObject({
      state: 'stale',
      detail: expect.stringContaining(reason),
      lastGoodAt,
    });
  }
  expect([versions(), hook.requests.length]).toEqual([1, 1]);
  dashboard.html = card(SALES);
  expect((await refresh()).state).toBe('fresh');
});

test('a chart without numbers is judged by its look', async () => {
  const drawn = (
    more,
  ) => `<h2>Sales</h2><canvas width="400" height="200"></canvas><script>${paintBars()}
    const context = document.querySelector('canvas').getContext('2d'); ${more}</script>`;
  const { dashboard, refresh, versions } = await setUp({ html: drawn('') });
  await refresh();
  dashboard.html = drawn("context.fillStyle = '#0004'; context.fillRect(5, 5, 1, 1);");
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = drawn('context.fillRect(27, 120, 80, 30);');
  await refresh();
  expect(versions()).toBe(2);
});

test('a known library whose numbers cannot be read is not taken for empty', async () => {
  const { dashboard, refresh, versions } = await setUp({
    html: '<h2>Sales</h2><div id="box" style="width:400px;height:200px"></div><script src="/drawing.js"></script>',
  });
  dashboard.site.add(
    '/drawing.js',
    await bundle(
      `require('echarts').init(box).setOption({ graphic: { type: 'circle', shape: { cx: 99, cy: 99, r: 70 } } });`,
    ),
  );
  expect([(await refresh()).state, versions()]).toEqual(['fresh', 1]);
});

test('a link of the first release stays as it is when its chart gives more numbers', async () => {
  const untitled = (data) => card({ ...SALES, title: '', data });
  const { dashboard, bridge, add, page } = await setUp({ html: untitled([3, 9, 5]) });
  const { id } = await add({ chart: '1' });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  await refresh();
  // As that release remembered a chart whose library it did not know.
  const database = await openDatabase({ dataDir: bridge.dataDir });
  const { memory } = await database
    .selectFrom('links')
    .select('memory')
    .where('id', '=', id)
    .executeTakeFirst();
  const { look, signature } = JSON.parse(memory);
  const before = { ...signature, series: [], library: 'canvas' };
  const released = { look, data: null, signature: before, layout: layoutOf([before]) };
  await database
    .updateTable('links')
    .set({ memory: JSON.stringify(released) })
    .where('id', '=', id)
    .execute();
  await database.destroy();

  expect(await refresh()).toMatchObject({ state: 'fresh', detail: 'Unchanged.' });
  dashboard.html = untitled([3, 9, 5.01]);
  await refresh();
  expect(page.attachments[0].versions).toHaveLength(2);
});

test('a picture that fails its check is not published', async () => {
  const { dashboard, refresh, versions } = await setUp({
    html: shadowedChart().replace('Shadowed', 'Sales'),
  });
  expect([(await refresh()).state, versions()]).toEqual(['fresh', 1]);
  dashboard.html = shadowedChart(3000).replace('Shadowed', 'Sales');
  expect(await refresh()).toMatchObject({
    state: 'stale',
    detail: expect.stringContaining('could not be painted'),
  });
  expect(versions()).toBe(1);
});

test('stored headers and cookies go to their origin only, and are never shown again', async () => {
  const other = await otherSite();
  const { dashboard, bridge, refresh } = await setUp({ alsoAllow: other.url });
  dashboard.site.add('/hop.png', 'x', { location: `${other.url}/landed.png` });
  dashboard.html = ({ headers }) =>
    headers.cookie === 'session=s3cret' && headers.authorization === 'Bearer s3cret'
      ? `${card(SALES)}<img src="${other.url}/logo.png"><img src="/hop.png">`
      : LOGIN;
  expect((await refresh()).state).toBe('stale');
  await bridge.api('PUT /api/sources', {
    origin: dashboard.url,
    headers: { Authorization: 'Bearer s3cret' },
    cookies: { session: 's3cret' },
  });
  expect((await refresh()).state).toBe('fresh');
  expect(other.requests.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['/logo.png', '/landed.png']),
  );
  expect(JSON.stringify(other.requests)).not.toContain('s3cret');
  for (const path of ['/api/sources', '/settings/sources']) {
    const text = await (await bridge.call(path)).text();
    expect(text).toContain('authorization');
    expect(text).not.toContain('s3cret');
  }
});

test('the browser reaches only the listed origins, and names what it blocked', async () => {
  const other = await otherSite();
  const { dashboard, bridge, add, refresh } = await setUp();
  dashboard.html = `${card(SALES)}<img src="${other.url}/logo.png?token=1"><script>
    new WebSocket('${other.url.replace('http', 'ws')}');
    new Worker(URL.createObjectURL(new Blob(["fetch('${other.url}/from-worker')"])));</script>`;
  const { state, detail } = await refresh();
  expect(state).toBe('fresh');
  expect(detail).toContain(`${other.url}/logo.png`);
  expect(detail).not.toContain('token');

  for (const url of [
    dashboard.site.add('/away.html', 'x', { location: `${other.url}/there.html` }),
    `${other.url}/direct.html`,
  ]) {
    const { id } = await add({ url });
    expect(await bridge.api(`POST /api/links/${id}/refresh`)).toMatchObject({
      state: 'stale',
      detail: expect.stringContaining(other.url),
    });
  }
  expect(other.requests).toEqual([]);
});

test('links on one page share a load and a save, and a crashed browser is replaced', async () => {
  const { dashboard, bridge, page, add } = await setUp();
  await add({ chart: 2 });
  const refreshAll = async () =>
    (await bridge.api('POST /api/links/refresh')).links.map(({ state }) => state);
  expect(await refreshAll()).toEqual(['fresh', 'fresh']);
  expect([dashboard.loads(), page.version, page.attachments.length]).toEqual([1, 2, 2]);

  const { html } = dashboard;
  dashboard.html = () => {
    dashboard.html = html;
    process.kill(processTree(process.pid).find(({ name }) => /chrom/.test(name)).pid, 'SIGKILL');
    return html;
  };
  expect(await refreshAll()).toEqual(['fresh', 'fresh']);
  expect(dashboard.loads()).toBe(3);
});

test('a schedule is read in its time zone, and missed runs are made up once', async () => {
  const { dashboard, bridge, add, id, environment } = await setUp();
  expect((await add({ schedule: '30 7 * * *', timezone: 'Asia/Tokyo' })).nextRunAt).toContain(
    'T22:30:00',
  );
  for (const bad of [{ schedule: 'often' }, { timezone: 'Mars/Base' }])
    expect(await add(bad)).toMatchObject({
      status: 400,
      detail: expect.stringContaining('cannot be read'),
    });
  await bridge.close();

  const database = await openDatabase({ dataDir: bridge.dataDir });
  await database.updateTable('links').set({ next_run_at: '2020-01-01T22:30:00.000Z' }).execute();
  await database.destroy();
  const restarted = await runBridge(environment);
  const link = () => restarted.api(`GET /api/links/${id}`);
  await expect.poll(link).toMatchObject({ state: 'fresh' });
  expect(Date.parse((await link()).nextRunAt)).toBeGreaterThan(Date.now());
  expect(dashboard.loads()).toBe(1);
});

test('the command line adds, edits, refreshes, lists and removes links', async () => {
  const { dashboard, page, id, environment: env } = await setUp();
  const links = (...args) => chartferry(['links', ...args, '--json'], { env });
  await links('remove', id);
  const { json: added } = await links('add', dashboard.url, '--chart', 'Sails', '--to', page.id);
  expect(await links('refresh')).toMatchObject({
    code: 1,
    stdout: expect.stringContaining('The page has: Sales, Costs'),
  });
  await links('edit', added.id, '--chart', 'Costs', '--width', '500');
  expect((await links('refresh', added.id)).code).toBe(0);
  expect((await links('list')).json.links).toMatchObject([
    { chart: 'Costs', width: 500, state: 'fresh' },
  ]);
  expect(page.body).toContain('Costs.png');
});

const boardWith = (passengers, more = '') =>
  board(tile('Passengers', passengers) + box('', card(SALES), 'half') + more);

test('a tile is linked like a chart, and goes stale when it loses its number', async () => {
  const { dashboard, bridge, confluence, page, add } = await setUp({ html: boardWith('12,480') });
  const { id } = await add({ chart: 'Passengers' });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  expect(decode(confluence.displayed(page, 'Passengers.png')).width).toBe(640);
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = boardWith('12,481');
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  dashboard.html = boardWith('–');
  expect(await refresh()).toMatchObject({ state: 'stale', detail: 'The tile is empty.' });
});

test('a whole dashboard is linked as one picture, which a half-loaded page does not replace', async () => {
  const more = tile('Ships', 7) + tile('Crew', 210);
  const { dashboard, bridge, confluence, page, add } = await setUp({
    html: boardWith('12,480', more),
  });
  const { id } = await add({ chart: 'Harbour', layout: 'page' });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  expect(showsChart(confluence.displayed(page, 'Harbour.png'), SALES)).toBe(true);
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = boardWith('12,481', more);
  expect((await refresh()).detail).toBe('Published to Weekly report.');
  dashboard.html = boardWith('12,482');
  expect(await refresh()).toMatchObject({
    state: 'stale',
    detail: 'The page has only 2 of its 4 cards.',
  });
}, 120_000);

test("a link's frame is part of its picture", async () => {
  const { add, refresh, shown } = await setUp();
  await add({ frame: true, sources: true, padding: 10 });
  await refresh();
  const { width, height } = decode(shown());
  expect([width, height > 2 * 260]).toEqual([2 * 420, true]);
  expect((await refresh()).detail).toBe('Unchanged.');
});
