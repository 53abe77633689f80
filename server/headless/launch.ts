import puppeteer, { type Browser, type LaunchOptions } from 'puppeteer-core';
import { Failure, messageOf } from '../../shared/errors.ts';
import { hasProxy } from '../proxy-settings.ts';
import { findBrowser } from './find-browser.ts';
import { startRelay } from './relay.ts';

const VIEWPORT = { width: 1440, height: 900 };
/** Chromium loads its address bar's menus as hidden pages, which takes longer than its start. */
const UNUSED_FEATURES = ['WebUIOmniboxPopup', 'WebUIOmniboxAimPopup'];
const QUIET = [
  '--disable-component-update',
  '--disable-quic',
  '--no-default-browser-check',
  `--disable-features=${UNUSED_FEATURES}`,
];

export async function launchBrowser(
  configured: string | undefined,
  { args = [], ...options }: LaunchOptions = {},
): Promise<Browser> {
  const executablePath = findBrowser(configured);
  // Chromium will not start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  return puppeteer
    .launch({
      executablePath,
      pipe: true,
      defaultViewport: VIEWPORT,
      args: [...asRoot, ...QUIET, ...args],
      ...options,
    })
    .catch((cause) => {
      throw new Failure('NO_BROWSER', `${executablePath} did not start: ${messageOf(cause)}`);
    });
}

/** Lends a browser that follows the proxy settings, or where there are none the system's own. */
export async function withBrowser<Result>(
  configured: string | undefined,
  work: (browser: Browser) => Promise<Result>,
): Promise<Result> {
  const relay = hasProxy()
    ? await startRelay((endpoint, isTunnel) => `${isTunnel ? 'https' : 'http'}://${endpoint}`)
    : undefined;
  try {
    const args = relay ? [`--proxy-server=${relay.address}`] : [];
    const browser = await launchBrowser(configured, { args });
    return await work(browser).finally(() => browser.close());
  } finally {
    await relay?.close();
  }
}
