import { expect, test } from 'vitest';
import { connectionLink } from '../../shared/bridge.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { runBridge, runConfluence, setUpPublishing } from '../support/bridge.ts';
import { EMAIL, TOKEN } from '../support/confluence/simulator.ts';
import { useExtension } from '../support/extension.ts';
import { solidPng } from '../support/pixels.ts';

const lab = useExtension();
const dashboard = () =>
  lab.site.page(`<h2>Sales</h2>${CANVAS}`, {
    script: barChart({ options: '{ animation: false }', after: 'window.chart = chart;' }),
  });

async function setUp() {
  const setting = await setUpPublishing('cloud', { body: '<h2>Numbers</h2><p>After</p>' });
  await lab.setPreferences({ bridge: { url: setting.bridge.url, key: setting.bridge.key } });
  return setting;
}

test('a page is searched for, the push previewed and placed, and the next one is a single click', async () => {
  const { confluence, page } = await setUp();
  const url = await dashboard();
  const tab = await lab.visit(url);
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  await popup.page.locator('[name=page]').fill('weekly');
  await popup.page.locator('.matches button').click();
  await popup.page.waitForSelector('option[value="#Numbers"]');
  await popup.choose('A new image goes', '#Numbers');
  await popup.page.locator('::-p-aria(Caption)').fill('By week');
  await popup.page.locator('::-p-aria(Attach the numbers as CSV)').click();
  expect(await popup.run('Preview')).toContain(
    'Sales.png will be attached; it will be added to the page.',
  );
  expect(confluence.writes()).toEqual([]);
  expect(await popup.run('Push')).toContain('1 created');
  expect(page.body).toMatch(/Numbers<\/h2><ac:image.*By week.*After/);
  expect(page.attachments[1].versions[0].bytes.toString()).toContain('B,9');
  await popup.close();

  page.body = `<table><tr><td>${page.body.replace('ac:width="760"', 'ac:width="200"')}</td></tr></table>`;
  await tab.evaluate('chart.data.datasets[0].data[0] = 8; chart.update()');
  const again = await lab.openPopup();
  expect(await again.run('Update Sales')).toContain('1 updated');
  expect(page.body).toMatch(/^<table>.*ac:width="200".*version-at-save="2".*<\/table>$/);
  await again.close();

  // Another dashboard at the same path, whose chart has the same title.
  await lab.visit(`${url}?team=other`);
  const other = await lab.openPopup();
  await other.press('Confluence…');
  await other.page.locator('[name=page]').click({ count: 3 });
  await other.page.keyboard.press('Backspace');
  await other.page.locator('.matches button').click();
  expect(await other.run('Push')).toContain('1 created');
  expect(page.attachments.map(({ filename }) => filename)).toContain('Sales-2.png');
});

test('a child page is created and pushed to', async () => {
  const { confluence, page } = await setUp();
  await lab.setPreferences({ confluencePage: page.id });
  await lab.visit(await dashboard());
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  await popup.press('New child page');
  await popup.page.locator('::-p-aria(Title of the new page)').fill('Week 9');
  await popup.press('Create');
  await popup.page.waitForSelector('::-p-text(Week 9)');
  expect(await popup.run('Push')).toContain('Open Week 9');
  expect([...confluence.pages.values()].at(-1)).toMatchObject({
    parentId: page.id,
    body: expect.stringContaining('Sales.png'),
  });
});

test('a capture that the bridge cannot be given is kept, and sent on retry', async () => {
  const { confluence, bridge, page } = await setUp();
  await lab.setPreferences({ confluencePage: page.id });
  await bridge.close();
  await lab.visit(await dashboard());
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  expect(await popup.run('Push')).toContain('The capture is kept');

  await runBridge({
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: bridge.dataDir,
    CHARTFERRY_PORT: new URL(bridge.url).port,
  });
  await lab.visit(await lab.site.page('<p>The dashboard is long closed.</p>'));
  expect(await (await lab.openPopup()).run('Retry')).toContain('1 created');
});

test("the bridge's pages connect Confluence, make a key, and retry a publish", async () => {
  const confluence = await runConfluence('cloud');
  const target = confluence.addPage({ restricted: 'edit' });
  const bridge = await runBridge();
  const page = await lab.visit(connectionLink(bridge));
  await page.waitForSelector('::-p-text(No charts yet)');
  await page.goto(`${bridge.url}/confluence`);
  for (const [name, value] of Object.entries({ url: confluence.url, user: EMAIL, token: TOKEN }))
    await page.type(`[name=${name}]`, value);
  await page.keyboard.press('Enter');
  await page.waitForSelector('::-p-text(as Chart Bridge)');

  await page.goto(`${bridge.url}/keys`);
  await page.type('[name=name]', 'Laptop');
  await page.keyboard.press('Enter');
  await page.waitForSelector('::-p-text(sign-in#key=cf_)');
  expect((await bridge.api('GET /api/keys')).keys.at(-1)).toMatchObject({
    name: 'Laptop',
    scopes: expect.arrayContaining(['read', 'publish']),
  });

  await bridge.publish(target.id, { 'a.png': solidPng([1, 2, 3]) });
  target.restricted = undefined;
  await page.goto(`${bridge.url}/publishes`);
  await page.locator('::-p-aria(Retry)').click();
  await expect.poll(() => target.body).toContain('a.png');
});

test('a user who is told of unpublished changes can save anyway', async () => {
  const { page } = await setUp();
  page.draft = '<p>Half written</p>';
  await lab.setPreferences({ confluencePage: page.id });
  await lab.visit(await dashboard());
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  expect(await popup.run('Push')).toContain('unpublished changes');
  const badge = () => lab.inBackground(() => chrome.action.getBadgeText({}));
  expect([page.version, await badge()]).toEqual([1, '1']);
  expect(await popup.run('Save anyway')).not.toContain('unpublished changes');
  expect([page.body, await badge()]).toEqual([expect.stringContaining('Sales.png'), '']);
});
