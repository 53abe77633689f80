import { expect, onTestFinished, test } from 'vitest';
import { paintTainted } from '../fixtures/pages.ts';
import { setUpPublishing } from '../support/bridge.ts';
import { COSTS, card, LOGIN, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { useExtension } from '../support/extension.ts';
import { driveLinks } from '../support/linked-charts.ts';

const lab = useExtension();
const { allow, badge } = driveLinks(lab);

/** Pushes Sales from a dashboard behind a login, and opens the list of links. */
async function setUp(first = card(SALES)) {
  const { confluence, bridge, page } = await setUpPublishing('cloud');
  await lab.setPreferences({
    bridge: { url: bridge.url, key: bridge.key },
    confluencePage: page.id,
  });
  const dashboard = await startDashboard();
  onTestFinished(dashboard.site.close);
  const show = (html) => {
    dashboard.html = ({ headers }) => (headers.cookie?.includes('user=1') ? html : LOGIN);
  };
  await lab.browser.setCookie({ name: 'user', value: '1', domain: '127.0.0.1' });
  show(first);
  await lab.visit(dashboard.url);
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  expect(await popup.run('Push')).toContain('1 created');
  await lab.page.close();

  await allow('http://127.0.0.1/*');
  const list = await lab.visit(`chrome-extension://${lab.id}/links.html`);
  return {
    confluence,
    page,
    dashboard,
    show,
    list,
    versions: () => page.attachments[0].versions.length,
  };
}

test("Update follows the chart with the user's own login, and a lost login turns the link stale", async () => {
  const { confluence, page, show, list, versions } = await setUp();
  async function update(button, outcome) {
    await list.bringToFront();
    await list.locator(`::-p-text(${button})`).click();
    await expect
      .poll(() => list.$eval('main', (main) => !main.querySelector('.notice') && main.textContent))
      .toMatch(outcome);
  }
  await update('Update now', /Unchanged/);
  expect(versions()).toBe(1);

  show(card(COSTS) + card({ ...SALES, data: [9, 1, 1] }));
  await update('Update all', /^(?!.*Unchanged).*fresh/);
  expect([versions(), showsChart(confluence.displayed(page, 'Sales.png'), SALES)]).toEqual([
    2,
    true,
  ]);

  await lab.browser.deleteCookie(...(await lab.browser.cookies()));
  await update('Update now', /asks for a login.*stale/);
  expect([versions(), await badge()]).toEqual([2, '1']);
  await list.locator('::-p-aria(Remove: Sales)').click();
  await expect.poll(badge).toBe('');
});

test('a visit updates the link once the site is opted in', async () => {
  const { dashboard, show, list, versions } = await setUp();
  await list.locator('::-p-aria(Update whenever I visit)').click();
  await list.waitForSelector('input:checked');
  show(card({ ...SALES, data: [9, 1, 1] }));
  await lab.visit(dashboard.url);
  await expect.poll(versions).toBe(2);
});

test('a chart that needs a screenshot says what to allow, and is updated once that is', async () => {
  const drawn = (more) =>
    `<h2>Sales</h2><canvas width="400" height="200"></canvas><script>${paintTainted(lab.site)}${more}</script>`;
  const { show, list, versions } = await setUp(drawn(''));
  show(drawn("document.querySelector('canvas').getContext('2d').fillRect(200, 0, 150, 90);"));
  await list.locator('::-p-text(Update now)').click();
  await list.waitForSelector('::-p-text(only from a screenshot)');
  expect(versions()).toBe(1);

  await allow('<all_urls>');
  await list.bringToFront();
  await list.locator('::-p-text(Allow screenshots)').click();
  await expect.poll(versions).toBe(2);
});
