// The built extension in a real Chromium, beside the sample dashboard: what every guide starts from.
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Browser, Page } from 'puppeteer-core';
import { builtFile } from '../../server/built-files.ts';
import { launchBrowser } from '../../server/headless/launch.ts';
import { delay } from '../../shared/waiting.ts';
import { pinToToolbar } from '../trial-browser.ts';
import { type Sample, serveSample } from './sample/serve.ts';
import { DENSITY, type Screen, startScreen, WINDOW } from './screen.ts';
import { button, type User, userAt } from './user.ts';

const CHART_ANIMATION_MS = 1200;
/** For the browser's question to appear, and to start taking answers. */
const QUESTION_MS = 2500;
/** The extension's and the bridge's own pages are a column, which a narrow picture shows larger. */
const NARROW = { width: 900, height: 640, deviceScaleFactor: DENSITY };

export interface Studio {
  sample: Sample;
  screen: Screen;
  /** Removed when the studio closes. */
  folder: string;
  openSample(): Promise<User>;
  openPopup(over: User): Promise<User>;
  open(address: string): Promise<User>;
  /** Presses a button of the popup's that opens one of the extension's pages. */
  openFromPopup(popup: User, button: string): Promise<User>;
  /** Says yes to the browser's own question about a site. */
  allow(): Promise<void>;
  downloaded(name: string): Buffer;
  /** Closings run last first. */
  atClose(close: () => unknown): void;
}

export async function inStudio(
  executable: string,
  work: (studio: Studio) => Promise<void>,
): Promise<void> {
  const folder = mkdtempSync(join(tmpdir(), 'chartferry-pictures-'));
  const closings: (() => unknown)[] = [() => rmSync(folder, { recursive: true, maxRetries: 5 })];
  const atClose = (close: () => unknown): void => void closings.unshift(close);
  try {
    const sample = await serveSample();
    atClose(sample.close);
    const screen = await startScreen(folder);
    atClose(screen.close);
    screen.xdotool('mousemove', 0, WINDOW.height * DENSITY);
    const browser = await launchOn(screen, executable, folder);
    atClose(() => browser.close());
    await work({
      sample,
      screen,
      folder,
      atClose,
      allow: () => allowOn(screen),
      downloaded: (name) => readFileSync(join(folder, 'downloads', name)),
      ...(await installExtension(browser, sample)),
    });
  } finally {
    for (const close of closings) await close();
  }
}

/** The question is no part of any page, so it takes real keys. They go to whatever the mouse is over. */
async function allowOn({ xdotool }: Screen): Promise<void> {
  await delay(QUESTION_MS);
  xdotool('mousemove', (WINDOW.width * DENSITY) / 2, 150 * DENSITY, 'key', 'Tab', 'space');
}

function launchOn({ env }: Screen, executable: string, folder: string): Promise<Browser> {
  const userDataDir = join(folder, 'profile');
  const preferences = {
    download: { default_directory: join(folder, 'downloads'), prompt_for_download: false },
    download_bubble: { partial_view_enabled: false },
    credentials_enable_service: false,
  };
  mkdirSync(join(userDataDir, 'Default'), { recursive: true });
  writeFileSync(join(userDataDir, 'Default', 'Preferences'), JSON.stringify(preferences));
  return launchBrowser(executable, {
    headless: false,
    defaultViewport: null,
    enableExtensions: true,
    userDataDir,
    env: { ...env, LANG: 'C.UTF-8' },
    // This, and `--test-type`, keep the browser's warning bars out of the pictures.
    ignoreDefaultArgs: ['--enable-automation'],
    args: [
      '--test-type',
      '--no-proxy-server',
      '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
      '--ozone-platform=x11',
      '--disable-lcd-text',
      '--window-position=0,0',
      `--window-size=${WINDOW.width},${WINDOW.height}`,
      `--force-device-scale-factor=${DENSITY}`,
    ],
  });
}

async function installExtension(
  browser: Browser,
  sample: Sample,
): Promise<Pick<Studio, 'openSample' | 'openPopup' | 'open' | 'openFromPopup'>> {
  const id = await browser.installExtension(builtFile('chrome'));
  const extension = (await browser.extensions()).get(id);
  if (!extension) throw new Error('The browser did not take the extension.');
  const tab = (await browser.pages())[0] ?? (await browser.newPage());
  await pinToToolbar(tab, id);

  async function pageOpenedBy(action: () => Promise<unknown>): Promise<Page> {
    const earlier = browser.targets();
    await action();
    const target = await browser.waitForTarget(
      (found) =>
        found.url().startsWith(`chrome-extension://${id}/`) &&
        found.url().endsWith('.html') &&
        !earlier.includes(found),
    );
    return target.asPage();
  }

  return {
    async openSample() {
      await tab.bringToFront();
      await tab.goto(sample.url);
      await delay(CHART_ANIMATION_MS);
      return userAt(tab);
    },

    async openPopup({ page }) {
      const popup = await pageOpenedBy(() => page.triggerExtensionAction(extension));
      await popup.waitForSelector('.charts:not(:has(span.thumbnail))');
      return userAt(popup);
    },

    async open(address) {
      const page = await browser.newPage();
      await page.setViewport(NARROW);
      await page.goto(address);
      return userAt(page);
    },

    async openFromPopup(popup, name) {
      const control = await popup.page.locator(button(name)).waitHandle();
      // The new tab closes the popup, which may then never answer the click.
      const page = await pageOpenedBy(() => control.click().catch(() => {}));
      await page.setViewport(NARROW);
      return userAt(page);
    },
  };
}
