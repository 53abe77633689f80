import { expect, onTestFinished, test, vi } from 'vitest';
import { openTrialBrowser } from '../../scripts/trial-browser.ts';
import { runBridge } from '../support/bridge.ts';
import { startDesktop } from '../support/desktop.ts';

test('npm start opens a browser on the sample, with the extension connected', async () => {
  const desktop = await startDesktop();
  onTestFinished(desktop.close);
  vi.stubEnv('DISPLAY', desktop.env.DISPLAY);
  const { url, key, dataDir } = await runBridge({
    SMTP_URL: 'smtp://127.0.0.1:1',
    SMTP_FROM: 'charts@example.com',
  });
  const browser = await openTrialBrowser(process.env.CHARTFERRY_BROWSER, { url, key }, dataDir);
  onTestFinished(() => browser.close());

  expect((await browser.pages()).map((page) => page.url())).toEqual([`${url}/sample`]);
  const background = await (
    await browser.waitForTarget((target) => target.url().endsWith('/background.js'))
  ).worker();
  expect(await background.evaluate(() => chrome.storage.local.get())).toMatchObject({
    bridge: { url, key },
    readyKinds: [{ name: 'mail' }],
  });
  expect(await background.evaluate(() => chrome.action.getUserSettings())).toMatchObject({
    isOnToolbar: true,
  });
  expect((await background.evaluate(() => chrome.permissions.getAll())).origins).toEqual([]);
});
