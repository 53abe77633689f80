import { expect, onTestFinished, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { COSTS, card, LOGIN, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { refusal, runAssistant } from '../support/mcp.ts';
import { runSite } from '../support/pipeline.ts';

const TILE = `<div style="width:200px;padding:16px;border:1px solid #ccc;border-radius:8px">
  <div style="font-size:13px">Orders</div><div style="font-size:32px;font-weight:700">2.382</div></div>`;
const NAMESAKE = { ...COSTS, title: 'Sales' };
const HIDDEN = { title: 'Later', series: 'Plans', data: [1, 2, 3], colour: [20, 160, 60] };

/** The origin is allowed as on the bridge's settings page. */
async function setUp(html) {
  const [dashboard, bridge] = await Promise.all([startDashboard(html), runBridge()]);
  onTestFinished(dashboard.site.close);
  await bridge.api('PUT /api/origins', { origins: [dashboard.site.url] });
  const { call } = await runAssistant({ CHARTFERRY_DATA_DIR: bridge.dataDir });
  return { ...dashboard, bridge, call };
}

test('a position names the same chart in every tool, and looking stores nothing', async () => {
  const { url, bridge, call } = await setUp(
    `${TILE}${card(SALES)}${card(NAMESAKE)}<div hidden>${card(HIDDEN)}</div>`,
  );
  expect((await call('list_charts', { url })).charts).toEqual([
    { position: 1, title: 'Orders', library: 'tile', hidden: false },
    { position: 2, title: 'Sales', library: 'Chart.js', hidden: false },
    { position: 3, title: 'Sales', library: 'Chart.js', hidden: false },
    { position: 4, title: 'Later', library: 'Chart.js', hidden: true },
  ]);

  const picture = await call('capture_chart', { url, chart: 3 });
  expect(picture).toMatchObject({ title: 'Sales', checked: true, warnings: [] });
  expect(showsChart(picture.image, NAMESAKE)).toBe(true);
  const hidden = await call('capture_chart', { url, chart: 'later' });
  expect(showsChart(hidden.image, HIDDEN)).toBe(true);

  const start = await call('read_chart_data', { url, chart: 3, limit: 2 });
  expect(start.result.structuredContent).toMatchObject({
    checked: true,
    columns: ['Label', 'Rent'],
    rows: [
      ['A', 4],
      ['B', 2],
    ],
    totalRows: 3,
    warnings: [expect.stringContaining('rows 1 to 2 of 3')],
  });
  const rest = await call('read_chart_data', { url, chart: '3', offset: start.nextOffset });
  expect([rest.rows, rest.nextOffset, rest.warnings]).toEqual([[['C', 7]], undefined, []]);
  expect(await call('read_chart_data', { url, chart: 1 })).toMatchObject({
    checked: false,
    doubt: expect.stringContaining('may mean thousands'),
  });

  await call('draw_figure', { data: 'Town,Sold\nA,1\nB,2', intent: { title: 'Sold' } });
  expect(await bridge.services.library.list()).toEqual([]);
  expect(await bridge.services.publishes.list()).toEqual([]);
});

test('a name that fits no chart, or several, is answered with the choices', async () => {
  const { url, site, call } = await setUp(card(SALES) + card(COSTS) + card(NAMESAKE));
  const [empty, missing, shared] = await Promise.all([
    call('list_charts', { url: await site.page('<p>Words</p>') }),
    call('capture_chart', { url, chart: 'Profit' }),
    call('read_chart_data', { url, chart: 'Sales' }),
  ]);
  expect(empty).toMatchObject({ charts: [], warnings: [expect.stringContaining('No chart')] });
  expect(missing).toMatchObject(refusal('NO_CHART', '1. Sales, 2. Costs, 3. Sales.'));
  expect(shared).toMatchObject(refusal('BAD_REQUEST', ': 1. Sales, 3. Sales.'));
});

test('a stored sign-in opens a page, and is never told', async () => {
  const { url, site, bridge, call } = await setUp(({ headers }) =>
    headers.cookie === 'id=s3cret' ? card(SALES) : LOGIN,
  );
  expect(await call('list_charts', { url })).toMatchObject(refusal('SOURCE_FAILED', 'login'));

  await bridge.api('PUT /api/sources', { origin: site.url, cookies: 'id=s3cret' });
  const [listed, setup] = [await call('list_charts', { url }), await call('describe_setup')];
  expect(listed.charts).toMatchObject([{ title: 'Sales' }]);
  expect(setup.origins).toEqual([{ origin: site.url, hasSignIn: true }]);
  expect(JSON.stringify([listed, setup])).not.toContain('s3cret');
});

test('a site that is not allowed receives no request', async () => {
  const other = await runSite();
  const [page, table] = [await other.page(card(SALES)), other.add('/t.csv', 'a,b\nx,1')];
  const { url, site, call } = await setUp(`${card(SALES)}<iframe src="${page}"></iframe>`);
  const howToAllow = refusal('FORBIDDEN', 'CHARTFERRY_REFRESH_ORIGINS');

  expect(await call('list_charts', { url: page })).toMatchObject(howToAllow);
  expect(await call('draw_figure', { source: { url: table } })).toMatchObject(howToAllow);
  expect(await call('publish', { to: 1, capture: { url: page, chart: 1 } })).toMatchObject(
    howToAllow,
  );
  expect(await call('list_charts', { url: import.meta.url })).toMatchObject(
    refusal('BAD_REQUEST', 'url: '),
  );
  expect((await call('list_charts', { url })).warnings).toEqual([expect.stringContaining(page)]);
  expect(
    await call('list_charts', { url: site.add('/away', '', { location: page }) }),
  ).toMatchObject(refusal('PAGE_UNREACHABLE', `allowed origins: ${page}`));
  expect(other.requests).toEqual([]);
});
