// The browser that `npm start` and `npm run dev` open, with the extension in it.
import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import type { Bridge } from '../server/bridge.ts';
import { builtFile } from '../server/built-files.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import { type BridgeConnection, connectionLink } from '../shared/bridge.ts';

const PROFILE = 'browser-profile';

/** The bridge keeps only hashes, so the trial browser keeps its own key, as any client does. */
export async function trialKey(
  { newKey, services: { keys } }: Pick<Bridge, 'newKey' | 'services'>,
  dataDir: string,
): Promise<string> {
  const path = join(dataDir, PROFILE, 'bridge.key');
  const kept = await readFile(path, 'utf8').catch(() => '');
  if (await keys.verify(kept).catch(() => false)) return kept;
  const key = newKey ?? (await keys.create({ name: 'npm start', scopes: ['admin'] })).key;
  await mkdir(dirname(path), { recursive: true });
  await writeFile(path, key, { mode: 0o600 });
  return key;
}

/** Opens a browser with a profile of its own, the extension connected, on the sample dashboard. */
export async function openTrialBrowser(
  path: string,
  bridge: BridgeConnection,
  dataDir: string,
): Promise<Browser> {
  const userDataDir = join(dataDir, PROFILE);
  const browser = await launchBrowser(path, {
    headless: false,
    defaultViewport: null,
    enableExtensions: true,
    userDataDir,
    // Ctrl+C ends the browser in a way that it takes for a crash.
    args: ['--window-size=1400,960', '--hide-crash-restore-bubble'],
  });
  const id = await browser.installExtension(builtFile('chrome'));
  const page = (await browser.pages())[0] ?? (await browser.newPage());

  await page.goto(`chrome-extension://${id}/options.html`);
  await page.evaluate(
    `chrome.storage.local.set(${JSON.stringify({ bridge: { url: bridge.url, key: bridge.key } })})`,
  );
  // The options ask the bridge for its destinations, after which the popup's button is named.
  await page.reload();
  await page.waitForFunction("chrome.storage.local.get().then((kept) => 'readyKinds' in kept)");
  await pinToToolbar(page, id).catch(() =>
    console.log('The Chartferry button is in the extensions menu of the toolbar.'),
  );

  await page.goto(connectionLink(bridge));
  await page.waitForFunction("location.pathname === '/'");
  await page.goto(`${bridge.url}/sample`);
  return browser;
}

/** The extensions page is the one place from which this can be done. */
export async function pinToToolbar(page: Page, id: string): Promise<void> {
  await page.goto('chrome://extensions');
  await page.evaluate(
    `chrome.developerPrivate.updateExtensionConfiguration({ extensionId: '${id}', pinnedToToolbar: true })`,
  );
}
