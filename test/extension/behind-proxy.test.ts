import { expect, test } from 'vitest';
import { connectionLink } from '../../shared/bridge.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { runBehindNginx } from '../support/nginx.ts';
import { barConfig } from '../support/render.ts';
import { INTRANET_HOST } from '../support/site.ts';

const lab = useExtension(['--ignore-certificate-errors']);
const NOISE = `<canvas width="700" height="400"></canvas><script>
  const context = document.querySelector('canvas').getContext('2d');
  const image = context.createImageData(700, 400);
  image.data.forEach((_, at) => { image.data[at] = at % 4 === 3 ? 255 : Math.random() * 256; });
  context.putImageData(image, 0, 0);</script>`;

const smallChart = (title) =>
  lab.site.page(`<h2>${title}</h2>${CANVAS}`, {
    script: barChart({ options: '{ animation: false }' }),
  });
const largeChart = () => lab.site.page(`<h2>Noise</h2>${NOISE}`);

async function setUp(limit = '200m') {
  const confluence = await runConfluence('cloud');
  const page = confluence.addPage({ title: 'Weekly report' });
  const bridge = await runBehindNginx(confluence.environment, (location) =>
    location.replace('200m', limit),
  );
  return { confluence, page, bridge };
}

async function pushFrom(url) {
  await lab.visit(await url);
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  const outcome = await popup.run('Push');
  await popup.close();
  return outcome;
}

test('a person signs in and uses every page, and nothing leaves the sub-path', async () => {
  const { bridge } = await setUp();
  const shared = await (
    await bridge.call('/api/charts', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ chart: barConfig(), share: true, to: '1002', filename: 'Sales' }),
    })
  ).json();
  const tab = await lab.visit('about:blank');
  const strays = [];
  tab.on('response', (response) => {
    if (response.status() >= 400 && !response.url().endsWith('/favicon.ico'))
      strays.push(response.url());
  });
  await tab.goto(connectionLink(bridge));
  await tab.waitForSelector('.gallery');
  expect(tab.url()).toBe(`${bridge.url}/`);
  for (const url of [
    ...(await tab.$$eval('a', (links) => links.map(({ href }) => href))),
    shared.page,
  ]) {
    await tab.goto(url, { waitUntil: 'networkidle2' });
    const links = await tab.$$eval('a[href^="/"], a:not([href*=":"])', (all) =>
      all.map(({ href }) => href),
    );
    strays.push(...links.filter((link) => !link.startsWith(`${bridge.url}/`)));
  }
  expect(strays).toEqual([]);

  await tab.goto(`${bridge.url}/playground`);
  for (const name of ['A pasted table[role="radio"]', 'Try an example[role="button"]'])
    await tab.locator(`::-p-aria(${name})`).click();
  await tab.waitForSelector('.preview img');

  await tab.goto(`${bridge.url}/keys`);
  await tab.locator('::-p-text(Rotate a key)').click();
  await tab.locator('::-p-aria(Rotate[role="button"])').click();
  await tab.waitForSelector(`::-p-text(${bridge.url}/sign-in#key=cf_)`);
  expect(await lab.browser.cookies()).toMatchObject([{ path: '/charts', secure: true }]);
});

test('the extension connects, and pushes to a pasted address', async () => {
  const { confluence, page, bridge } = await setUp();
  const options = await lab.visit(`chrome-extension://${lab.id}/options.html`);
  await options.locator('[name=link]').fill(connectionLink(bridge));
  await options.keyboard.press('Enter');
  await options
    .locator('[name=page]')
    .fill(`${confluence.url}/spaces/OPS/pages/${page.id}/Weekly+report`);
  await options.waitForSelector('strong::-p-text(Weekly report)');
  expect(await pushFrom(smallChart('Sales'))).toContain('1 created');
});

test("the proxy's 413 is told from silence, and a push that it refuses holds up no other", async () => {
  const { page, bridge } = await setUp('300k');
  await lab.setPreferences({
    bridge: { url: bridge.url, key: bridge.key },
    confluencePage: page.id,
  });
  expect(await pushFrom(largeChart())).toMatch(
    /is up, but a proxy.*too large \(\d.*client_max_body_size\)\.(?! The capture is kept)/,
  );

  await bridge.close();
  for (const url of [largeChart(), smallChart('Sales')])
    expect(await pushFrom(url)).toMatch(/^Something answers.*The capture is kept/);
  await bridge.restartBridge();
  const popup = await lab.openPopup();
  expect(await popup.run('Retry')).toMatch(/^Pushed 1 of 2 captures.*Noise failed.*too large/);
  expect(page.attachments.map(({ filename }) => filename)).toEqual(['Sales.png']);
  await expect.poll(popup.text).toContain('1 capture waiting');
  await popup.press('Discard');
  await popup.close();

  await bridge.stopNginx();
  expect(await pushFrom(smallChart('Costs'))).toMatch(/^No Chartferry bridge answers.*certificate/);
  await (await lab.openPopup()).press('Discard');
});

test("a proxy's login is not taken for a limit on size, and the capture is kept", async () => {
  const confluence = await runConfluence('cloud');
  const { url, key } = await runBehindNginx(
    confluence.environment,
    (location) => `${location} location /charts/api/ { return 302 /login; }`,
  );
  await lab.setPreferences({ bridge: { url, key }, confluencePage: confluence.home.id });
  expect(await pushFrom(smallChart('Sales'))).toMatch(/wants a login.*The capture is kept/);
  await (await lab.openPopup()).press('Discard');
});

test('a retry that meets unpublished changes on two pages names both, and saves both', async () => {
  const { confluence, bridge } = await setUp();
  const pages = ['One', 'Two'].map((title) => confluence.addPage({ title, draft: '<p>Half</p>' }));
  await bridge.close();
  for (const { id, title } of pages) {
    await lab.setPreferences({ bridge: { url: bridge.url, key: bridge.key }, confluencePage: id });
    await pushFrom(smallChart(title));
  }
  await bridge.restartBridge();
  const popup = await lab.openPopup();
  expect(await popup.run('Retry')).toMatch(/changes to "One".*changes to "Two"/);
  await popup.run('Save anyway');
  expect(pages.map(({ version }) => version)).toEqual([2, 2]);
});

test('a bridge that does not know its own name can say so', async () => {
  const { url, key } = await runBridge();
  const options = await lab.visit(`chrome-extension://${lab.id}/options.html`);
  await options
    .locator('[name=link]')
    .fill(connectionLink({ url: url.replace('127.0.0.1', INTRANET_HOST), key }));
  await options.keyboard.press('Enter');
  const notice = await options.waitForSelector('.notice.failed');
  expect(await notice.evaluate(({ textContent }) => textContent)).toContain(
    'CHARTFERRY_PUBLIC_URL',
  );
});
