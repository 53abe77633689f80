import { expect, test } from 'vitest';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { pointsIn, SCATTER, shadowedChart } from '../fixtures/scatter.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { decode, findColour } from '../support/pixels.ts';
import { INTRANET_HOST } from '../support/site.ts';

const lab = useExtension();
const script = barChart({ options: '{ animation: false }' });
const AMBER = [251, 191, 36];
const ONE = `<h2>Only</h2>${CANVAS}`;
const TWO = `<h2>Upper</h2>${CANVAS}<h2>Lower</h2><div id="lower" style="width:600px">${CANVAS}</div>`;

test.each([
  ['a secure page', '127.0.0.1', {}, 1],
  ['a plain-http intranet page', INTRANET_HOST, {}, 2],
  [
    'a page that forbids the clipboard',
    '127.0.0.1',
    { 'permissions-policy': 'clipboard-write=()' },
    3,
  ],
])('Copy chart works on %s', async (_, host, headers, scale) => {
  await lab.setPreferences({ scale });
  await lab.visit((await lab.site.page(ONE, { script, headers })).replace('127.0.0.1', host));
  await lab.chooseFromMenu('canvas', 'Copy chart');
  await expect.poll(lab.overlayText).toContain('Copied Only.');
  const copied = decode(await lab.desktop.readClipboard('image/png'));
  expect(copied.width).toBe(600 * scale);
  expect(findColour(copied, RED).share).toBeGreaterThan(0.1);
});

test('with several charts nothing is guessed: the user points at one', async () => {
  await lab.visit(await lab.site.page(TWO, { script }));
  await lab.chooseFromMenu('canvas', 'Save chart');
  await expect.poll(lab.overlayText).toContain('Click the chart to save');
  expect(lab.downloaded()).toEqual([]);
  await lab.click('#lower canvas');
  await expect.poll(lab.downloaded).toEqual(['Lower.png']);
});

test('the keyboard chooses a chart too, and Escape gives up', async () => {
  await lab.visit(await lab.site.page(TWO, { script }));
  for (const keys of [['Escape'], ['Tab', 'Tab', 'Return']]) {
    await lab.chooseFromMenu('canvas', 'Save chart');
    await expect.poll(lab.overlayText).toContain('Click the chart');
    await lab.desktop.xdotool('key', ...keys);
    await expect.poll(lab.overlayText).not.toContain('Click the chart');
  }
  await expect.poll(lab.downloaded).toEqual(['Lower.png']);
});

test('Push chart to Confluence sends it to the remembered page', async () => {
  const confluence = await runConfluence('datacenter');
  const target = confluence.addPage({ title: 'Weekly report' });
  const { url, key } = await runBridge(confluence.environment);
  await lab.setPreferences({ bridge: { url, key }, confluencePage: target.id });
  await lab.visit(await lab.site.page(ONE, { script }));
  await lab.chooseFromMenu('canvas', 'Push chart to Confluence');
  await expect.poll(lab.overlayText).toMatch(/1 created.*Open Weekly report/s);
  expect(target.body).toContain('Only.png');
});

test('the toolbar, the menu and a push all give the three points of a scatter', async () => {
  const confluence = await runConfluence('cloud');
  const target = confluence.addPage();
  const { url, key } = await runBridge(confluence.environment);
  await lab.setPreferences({ bridge: { url, key }, confluencePage: target.id });
  await lab.visit(await lab.site.page(SCATTER.html, SCATTER));
  const popup = await lab.openPopup();
  expect(await popup.run('Save 1 image')).toBe('Saved Points.png.');
  await popup.close();
  await lab.chooseFromMenu('canvas', 'Copy chart');
  await expect.poll(lab.overlayText).toContain('Copied Points.');
  const copied = await lab.desktop.readClipboard('image/png');
  await lab.chooseFromMenu('canvas', 'Push chart to Confluence');
  await expect.poll(lab.overlayText).toContain('1 created');
  const pictures = [
    lab.readDownload('Points.png'),
    copied,
    confluence.displayed(target, 'Points.png'),
  ].map(decode);
  expect(pictures.map((image) => [image.width, pointsIn(image)])).toEqual(Array(3).fill([1200, 3]));
});

test('the screen is consulted, and its warning stands out in the popup and the toast', async () => {
  await lab.visit(await lab.site.page(shadowedChart()));
  const popup = await lab.openPopup();
  await popup.run('Copy Shadowed');
  expect(await popup.page.$eval('.notice.warned', (notice) => notice.textContent)).toContain(
    'cropped from a screenshot',
  );
  await popup.close();
  await lab.chooseFromMenu('svg', 'Save chart');
  await expect.poll(lab.overlayText).toMatch(/Saved Shadowed.*cropped from a screenshot/s);
  const screen = await lab.page.screenshot();
  expect(findColour(decode(screen), AMBER, 4).height).toBeGreaterThan(30);
});
