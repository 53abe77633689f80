import { expect, test } from 'vitest';
import released from '../release/format-1/extension.json' with { type: 'json' };
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { COSTS, card, LOGIN, SALES, showsChart } from '../support/dashboard.ts';
import { useExtension } from '../support/extension.ts';
import { driveLinks, missRuns, runDashboard, showsOnlyWhenSeen } from '../support/linked-charts.ts';

const lab = useExtension();
const links = driveLinks(lab);
const listedOn = async (bridge) => (await bridge.api('GET /api/links')).links;

async function setUp() {
  const setting = await setUpPublishing('cloud');
  await links.connect(setting.bridge, { confluencePage: setting.page.id });
  const dashboard = await runDashboard(card(SALES));
  await links.pushFrom(`${dashboard.url}?token=secret`);
  return { ...setting, dashboard };
}

test('the bridge lists a link, and hears later of what it missed', async () => {
  const { confluence, bridge } = await setUp();
  await expect.poll(() => listedOn(bridge)).toMatchObject([{ chart: 'Sales', image: 'Sales.png' }]);
  expect(JSON.stringify(await listedOn(bridge))).not.toContain('secret');

  await bridge.close();
  await (await links.openList()).press('Remove: Sales');
  await expect.poll(() => lab.inBackground(() => chrome.alarms.get('report'))).toBeTruthy();
  const again = await runBridge({
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: bridge.dataDir,
    CHARTFERRY_PORT: new URL(bridge.url).port,
  });
  await lab.inBackground(() => chrome.alarms.create('report', { when: Date.now() }));
  await expect.poll(() => listedOn(again)).toEqual([]);
});

test('a link of the first release is reported too', async () => {
  const { bridge } = await setUpPublishing('cloud');
  await lab.setPreferences({ ...released.storage, bridge: { url: bridge.url, key: bridge.key } });
  await expect.poll(() => listedOn(bridge)).toMatchObject([{ chart: 'Sales', state: 'fresh' }]);
});

test('a schedule runs unseen with the login, and says so when that or the permission is gone', async () => {
  const { confluence, bridge, page, dashboard } = await setUp();
  await links.allow('http://127.0.0.1/*');
  const list = await links.openList();
  await list.schedule('Sales', 'weekly');
  await expect.poll(list.text).toMatch(/Next run.*Mondays at 7:00/);

  const changed = showsOnlyWhenSeen(dashboard, { ...SALES, colour: COSTS.colour });
  dashboard.html = ({ headers }) => (headers.cookie?.includes('user=1') ? changed : LOGIN);
  await lab.browser.setCookie({ name: 'user', value: '1', domain: '127.0.0.1' });
  await list.page.evaluate('document.onvisibilitychange = () => (window.wasLeft = true)');
  await links.runSchedules();
  expect(showsChart(confluence.displayed(page, 'Sales.png'), COSTS)).toBe(true);
  expect(await list.page.evaluate('window.wasLeft')).toBeUndefined();

  await lab.browser.deleteCookie(...(await lab.browser.cookies()));
  await links.runSchedules();
  await expect
    .poll(() => listedOn(bridge))
    .toMatchObject([
      { schedule: '0 7 * * 1', state: 'stale', detail: 'The page asks for a login.' },
    ]);

  await lab.inBackground(() => chrome.permissions.remove({ origins: ['http://127.0.0.1/*'] }));
  await links.runSchedules();
  await expect.poll(list.text).toContain('no permission for 127.0.0.1');
});

test('runs that were missed are made up once at the next start', async () => {
  await setUp();
  await links.allow('http://127.0.0.1/*');
  await (await links.openList()).schedule('Sales', 'daily');
  // As if the browser were closed already, no alarm is set for them.
  await lab.inBackground(() => {
    chrome.alarms.create = async () => {};
  });
  await lab.inBackground(missRuns);
  const closedAt = new Date().toISOString();
  await lab.restart();

  // A restart here installs the extension anew, without the site's permission, so the run only begins.
  await expect.poll(async () => (await links.stored())[0].checkedAt > closedAt).toBe(true);
  const nextAlarm = () => lab.inBackground(() => chrome.alarms.get('run'));
  await expect
    .poll(async () => new Date((await nextAlarm()).scheduledTime).toTimeString())
    .toMatch(/^07:00:00/);
});
