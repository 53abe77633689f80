import { expect, test } from 'vitest';
import { openDatabase } from '../../server/store/database.ts';
import { layoutOf } from '../../shared/refresh/match-chart.ts';
import { paintBars } from '../fixtures/pages.ts';
import { shadowedChart } from '../fixtures/scatter.ts';
import { runBridge } from '../support/bridge.ts';
import { processTree } from '../support/bridge-process.ts';
import { chartferry } from '../support/command.ts';
import { COSTS, card, LOGIN, SALES, showsChart } from '../support/dashboard.ts';
import { setUpPageLink } from '../support/page-links.ts';
import { runSite } from '../support/pipeline.ts';
import { decode } from '../support/pixels.ts';
import { bundle } from '../support/site.ts';

test('new numbers are published, the same ones write nothing, and a redesign keeps the chart', async () => {
  const { dashboard, confluence, refresh, versions, shown } = await setUpPageLink();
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
  const hook = await runSite();
  const { dashboard, refresh, versions } = await setUpPageLink({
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
  const { dashboard, refresh, versions } = await setUpPageLink({ html: drawn('') });
  await refresh();
  dashboard.html = drawn("context.fillStyle = '#0004'; context.fillRect(5, 5, 1, 1);");
  expect((await refresh()).detail).toBe('Unchanged.');
  dashboard.html = drawn('context.fillRect(27, 120, 80, 30);');
  await refresh();
  expect(versions()).toBe(2);
});

test('a known library whose numbers cannot be read is not taken for empty', async () => {
  const { dashboard, refresh, versions } = await setUpPageLink({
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
  const { dashboard, bridge, add, page } = await setUpPageLink({ html: untitled([3, 9, 5]) });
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
  const { dashboard, refresh, versions } = await setUpPageLink({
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

test('links on one page share a load and a save, and a crashed browser is replaced', async () => {
  const { dashboard, bridge, page, add } = await setUpPageLink();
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
  const { dashboard, bridge, add, id, environment } = await setUpPageLink();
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
  const { dashboard, page, id, environment: env } = await setUpPageLink();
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

test("a link's frame is part of its picture", async () => {
  const { add, refresh, shown } = await setUpPageLink();
  await add({ frame: true, sources: true, padding: 10 });
  await refresh();
  const { width, height } = decode(shown());
  expect([width, height > 2 * 260]).toEqual([2 * 420, true]);
  expect((await refresh()).detail).toBe('Unchanged.');
});
