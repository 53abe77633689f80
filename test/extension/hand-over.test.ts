import { expect, test } from 'vitest';
import { board, tile } from '../fixtures/cards.ts';
import { setUpPublishing } from '../support/bridge.ts';
import { COSTS, card, LOGIN, SALES, showsChart } from '../support/dashboard.ts';
import { useExtension } from '../support/extension.ts';
import { driveLinks, runDashboard } from '../support/linked-charts.ts';

const lab = useExtension();
const links = driveLinks(lab);

async function setUp(html) {
  const dashboard = await runDashboard(html);
  const environment = { CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url };
  const setting = await setUpPublishing('cloud', { environment });
  await links.connect(setting.bridge, { confluencePage: setting.page.id });
  const ownLinks = async () =>
    (await setting.bridge.api('GET /api/links')).links.filter(({ browser }) => !browser);
  return { ...setting, dashboard, ownLinks };
}

test('the bridge goes on replacing the same picture, however the chart is named', async () => {
  const twin = { ...COSTS, series: 'Wages', colour: [20, 160, 60] };
  const untitled = { ...SALES, title: '', series: 'Units', colour: [200, 120, 0] };
  const showing = (...charts) =>
    board(tile('Passengers', '12,480') + tile('Crossings', '310')) +
    charts.map((chart) => card(chart)).join('');
  const { confluence, bridge, page, dashboard, ownLinks } = await setUp(
    showing(SALES, COSTS, twin, untitled),
  );
  await links.pushFrom(`${dashboard.url}?team=ops`);
  await links.pushFrom(`${dashboard.url}?team=ops`, ({ page }) =>
    page.locator('::-p-aria(As one picture)').click(),
  );
  const filenames = () => page.attachments.map(({ filename }) => filename).sort();
  const pushed = filenames();
  expect(pushed).toEqual(
    ['Board', 'Chart-4', 'Costs-2', 'Costs', 'Crossings', 'Passengers', 'Sales'].map(
      (stem) => `${stem}.png`,
    ),
  );

  // The twins change places.
  dashboard.html = showing(SALES, twin, COSTS, untitled);
  await links.allow('http://127.0.0.1/*');
  const list = await links.openList();
  await list.schedule('Sales', 'weekly');
  for (const stem of ['Sales', 'Chart 4', 'Costs (2)', 'Crossings', 'Board']) {
    await list.press(`Hand to the bridge: ${stem}`);
    await expect.poll(list.text, { timeout: 50_000 }).toContain(`The bridge keeps ${stem} current`);
  }
  expect(filenames()).toEqual(pushed);
  expect(await links.stored()).toHaveLength(2);
  expect(page.body.match(/<ac:image/g)).toHaveLength(pushed.length);
  for (const [name, chart] of Object.entries({
    'Chart-4': untitled,
    'Costs-2': twin,
  }))
    expect(showsChart(confluence.displayed(page, `${name}.png`), chart), name).toBe(true);
  expect(await ownLinks()).toContainEqual(
    expect.objectContaining({ url: `${dashboard.url}?team=ops`, schedule: '0 7 * * 1' }),
  );
  await expect
    .poll(async () => (await bridge.api('GET /api/links')).links)
    .toHaveLength(pushed.length);
}, 180_000);

test('a link that the bridge cannot refresh stays in the browser, which says why', async () => {
  const { bridge, dashboard, ownLinks } = await setUp(card(SALES));
  await links.pushFrom(dashboard.url);
  const elsewhere = await runDashboard(card(COSTS));
  await links.pushFrom(elsewhere.url);
  dashboard.html = LOGIN;
  const list = await links.openList();
  async function expectRefusal(stem, reason) {
    await list.press(`Hand to the bridge: ${stem}`);
    await expect.poll(list.text).toMatch(reason);
    expect([(await links.stored()).length, await ownLinks()]).toEqual([2, []]);
  }

  await expectRefusal('Sales', /Sales stays in this browser.*asks for a login/);
  await expectRefusal('Costs', /Costs stays in this browser.*CHARTFERRY_REFRESH_ORIGINS/);
  const { key } = await bridge.api('POST /api/keys', { name: 'Laptop' });
  await links.connect({ ...bridge, key });
  await expectRefusal('Sales', /scope "links"/);
});

test('a bridge that sees other cards still takes the same chart', async () => {
  const [wages, fuel] = [
    { ...COSTS, series: 'Wages', colour: [20, 160, 60] },
    { ...COSTS, series: 'Fuel', colour: [200, 120, 0] },
  ];
  const { bridge, confluence, page, dashboard } = await setUp('');
  dashboard.html = ({ headers }) =>
    [...(headers['x-robot'] ? [] : [COSTS]), wages, fuel].map((chart) => card(chart)).join('');
  await bridge.api('PUT /api/sources', { origin: dashboard.url, headers: { 'x-robot': 'yes' } });
  await links.pushFrom(dashboard.url);
  await links.allow('http://127.0.0.1/*');
  const list = await links.openList();
  await list.press('Hand to the bridge: Costs (2)');
  await expect.poll(list.text, { timeout: 50_000 }).toContain('The bridge keeps Costs (2) current');
  expect(showsChart(confluence.displayed(page, 'Costs-2.png'), wages)).toBe(true);
});
