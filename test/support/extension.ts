import { mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, afterEach, beforeAll, expect, vi } from 'vitest';
import { builtFile } from '../../server/built-files.ts';
import { launchBrowser } from '../../server/headless/launch.ts';
import { delay } from '../../shared/waiting.ts';
import { startDesktop } from './desktop.ts';
import { findColour } from './pixels.ts';
import { drivePopup } from './popup.ts';
import { scratchFolder } from './scratch.ts';
import { STEADY_RASTER } from './screenshot.ts';
import { LOOPBACK_ONLY, startSite } from './site.ts';

const MENU_ITEMS = ['Copy chart', 'Save chart', 'Add chart to report', 'Push chart to Confluence'];
const ICON_COLOUR = [15, 118, 110];

/** Gives a test file the built extension in a headed Chromium, driven as a person would. */
export function useExtension(moreArgs = []) {
  const profile = scratchFolder();
  const downloads = scratchFolder();
  const lab = { browser: null, desktop: null, site: null, page: null, id: '' };

  beforeAll(async () => {
    mkdirSync(join(profile, 'Default'));
    const preferences = {
      download: { default_directory: downloads, prompt_for_download: false },
      download_bubble: { partial_view_enabled: false },
    };
    writeFileSync(join(profile, 'Default', 'Preferences'), JSON.stringify(preferences));
    lab.desktop = await startDesktop();
    lab.site = await startSite();
    await launch();
  });

  async function launch() {
    lab.browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, {
      headless: false,
      defaultViewport: null,
      enableExtensions: true,
      userDataDir: profile,
      env: { ...lab.desktop.env, LANG: 'C.UTF-8' },
      args: [
        LOOPBACK_ONLY,
        STEADY_RASTER,
        '--window-position=0,0',
        '--window-size=1440,1000',
        '--ozone-platform=x11',
        ...moreArgs,
      ],
    });
    lab.id = await lab.browser.installExtension(builtFile('chrome'));
    await vi.waitFor(() => inBackground(() => chrome.storage.local.get()), 10_000);
  }

  afterEach(async () => {
    await inBackground(() => chrome.storage.local.clear());
    for (const page of (await lab.browser.pages()).slice(1)) {
      // Chromium drops the request to close a page that is just reloading.
      while (!page.isClosed())
        await Promise.race([page.close().catch(() => delay(50)), delay(1000)]);
    }
    for (const name of readdirSync(downloads)) rmSync(join(downloads, name));
  });

  afterAll(async () => {
    await lab.browser?.close();
    lab.site.close();
    lab.desktop.close();
  });

  async function inBackground(script, ...args) {
    const target = await lab.browser.waitForTarget((found) =>
      found.url().endsWith('/background.js'),
    );
    return (await target.worker()).evaluate(script, ...args);
  }

  async function visit(url) {
    lab.page = await lab.browser.newPage();
    await lab.page.goto(url);
    return lab.page;
  }

  async function popupAfter(trigger) {
    const earlier = lab.browser.targets();
    await trigger();
    const isPopup = (target) => target.url().endsWith('/popup.html') && !earlier.includes(target);
    return drivePopup(await (await lab.browser.waitForTarget(isPopup)).asPage());
  }

  async function pointAt(selector) {
    const point = await lab.page.$eval(selector, (element) => {
      element.scrollIntoView({ block: 'nearest' });
      const { x, y, width, height } = element.getBoundingClientRect();
      return [
        screenX + (outerWidth - innerWidth) / 2 + x + width / 2,
        screenY + outerHeight - innerHeight + y + height / 2,
      ];
    });
    await lab.desktop.xdotool('mousemove', ...point.map(Math.round));
  }

  /** Native menus are windows of their own, which is how their place is known. */
  async function menuAfter(open) {
    const { xdotool } = lab.desktop;
    const windows = async () =>
      (await xdotool('search', '--onlyvisible', '--maxdepth', '1', '--name', ''))
        .trim()
        .split('\n');
    const earlier = await windows();
    await open();
    let menu: string;
    await expect
      .poll(async () => (menu = (await windows()).find((id) => !earlier.includes(id))))
      .toBeDefined();
    // A menu ignores clicks that come right after it opens.
    await delay(400);
    const [, x, y, width, height] = (await xdotool('getwindowgeometry', '--shell', menu))
      .match(/-?\d+/g)
      .map(Number);
    return { x, y, width, height };
  }

  return Object.assign(lab, {
    visit,
    inBackground,
    popupAfter,
    pointAt,
    restart: () => lab.browser.close().then(launch),
    setPreferences: (values) => inBackground((given) => chrome.storage.local.set(given), values),
    openPopup: () =>
      popupAfter(async () =>
        lab.page.triggerExtensionAction((await lab.browser.extensions()).get(lab.id)),
      ),

    async click(selector) {
      await pointAt(selector);
      await lab.desktop.xdotool('click', 1);
    },

    /** By mouse throughout: the keyboard would leave the pointer on the chart, and hide faults. */
    async chooseFromMenu(selector, item) {
      const clickAt = (x, y) =>
        lab.desktop.xdotool('mousemove', Math.round(x), Math.round(y), 'sleep', 0.1, 'click', 1);
      await pointAt(selector);
      const menu = await menuAfter(() => lab.desktop.xdotool('click', 3));
      const icon = findColour(lab.desktop.screenshot(menu), ICON_COLOUR, 4);
      const submenu = await menuAfter(() =>
        clickAt(menu.x + menu.width / 2, menu.y + icon.y + icon.height / 2),
      );
      const row = (MENU_ITEMS.indexOf(item) + 0.5) / MENU_ITEMS.length;
      await clickAt(submenu.x + submenu.width / 2, submenu.y + submenu.height * row);
    },

    /** What Chartferry shows over the page, read through its closed shadow root. */
    async overlayText() {
      const session = await lab.page.createCDPSession();
      const { root } = await session.send('DOM.getDocument', { depth: -1, pierce: true });
      await session.detach();
      const text = (node) =>
        node.nodeName === 'STYLE'
          ? ''
          : node.nodeValue +
            [...(node.children ?? []), ...(node.shadowRoots ?? [])].map(text).join(' ');
      return root.children
        .at(-1)
        .children.filter((node) => node.localName === 'chartferry-overlay')
        .map(text)
        .join(' ');
    },

    downloaded: () =>
      readdirSync(downloads)
        .filter((name) => !/^\.|\.crdownload$/.test(name))
        .sort(),
    downloadPath: (name) => join(downloads, name),
    readDownload: (name) => readFileSync(join(downloads, name)),
  });
}
