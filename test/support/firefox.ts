import { readdirSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import puppeteer from 'puppeteer-core';
import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import which from 'which';
import { builtFile } from '../../server/built-files.ts';
import { startDesktop } from './desktop.ts';
import { scratchFolder } from './scratch.ts';
import { INTRANET_HOST, startSite } from './site.ts';

/** Runs in Firefox's own window, which alone can reach a toolbar button, a popup or a menu. */
const HELPERS = `
  const { ExtensionParent } = ChromeUtils.importESModule('resource://gre/modules/ExtensionParent.sys.mjs');
  const { extension } = WebExtensionPolicy.getActiveExtensions().find(({ name }) => name === 'Chartferry');
  const popup = document.querySelector('browser.webextension-popup-browser');
  const evaluateIn = (view, code) => new Promise((resolve) => {
    const name = 'result' + Math.random();
    view.messageManager.addMessageListener(name, ({ data }) => resolve(data));
    const script = 'Promise.resolve().then(() => { const { document } = content; return ' + code + '; }).then((value) => sendAsyncMessage("' + name + '", value), () => sendAsyncMessage("' + name + '", null))';
    view.messageManager.loadFrameScript('data:,' + encodeURIComponent(script.replace(/[^ -~]/g, (mark) => escape(mark).replace('%', '\\\\'))), false);
    setTimeout(resolve, 2000, null);
  });`;

export function launchFirefox({ extraPrefsFirefox = {}, ...options } = {}) {
  return puppeteer.launch({
    browser: 'firefox',
    executablePath: which.sync('firefox-esr', { nothrow: true }) ?? which.sync('firefox'),
    extraPrefsFirefox: {
      ...extraPrefsFirefox,
      // Every name leads to this machine, so no request can leave it.
      'network.dns.forceResolve': '127.0.0.1',
      'network.dns.localDomains': INTRANET_HOST,
    },
    ...options,
  });
}

/** Gives a test file the built extension in a real, headed Firefox. */
export function useFirefox() {
  const downloads = scratchFolder();
  const lab = { browser: null, desktop: null, site: null, page: null };
  let chromeContext: string;

  beforeAll(async () => {
    lab.desktop = await startDesktop();
    lab.site = await startSite();
    lab.browser = await launchFirefox({
      headless: false,
      defaultViewport: null,
      env: { ...lab.desktop.env, LANG: 'C.UTF-8' },
      args: ['--remote-allow-system-access', '--width=1440', '--height=1000'],
      extraPrefsFirefox: {
        'browser.download.folderList': 2,
        'browser.download.dir': downloads,
        'browser.download.alwaysOpenPanel': false,
        'browser.download.viewableInternally.enabledTypes': '',
        'security.allow_unsafe_subscript_loads': true,
        'extensions.webextOptionalPermissionPrompts': false,
      },
    });
    await lab.browser.installExtension(builtFile('firefox'));
    const { result } = await lab.browser.connection.send('browsingContext.getTree', {
      'moz:scope': 'chrome',
    });
    chromeContext = result.contexts[0].context;
    [lab.page] = await lab.browser.pages();
  });

  afterEach(async () => {
    await inPopup('content.close()');
    for (const name of readdirSync(downloads)) rmSync(join(downloads, name));
  });

  afterAll(async () => {
    await lab.browser?.close();
    lab.site.close();
    lab.desktop.close();
  });

  async function inChrome(code) {
    const expression = `(async () => { ${HELPERS} return JSON.stringify(await (${code}) ?? null); })()`;
    const { result } = await lab.browser.connection.send('script.evaluate', {
      expression,
      target: { context: chromeContext },
      awaitPromise: true,
    });
    if (result.type === 'exception') throw new Error(result.exceptionDetails.text);
    return JSON.parse(result.result.value);
  }

  const inPopup = (code) => inChrome(`popup && evaluateIn(popup, ${JSON.stringify(code)})`);
  const textOf = (selector) => inPopup(`document.querySelector('${selector}')?.textContent`);

  async function press(name) {
    const button = `[...document.querySelectorAll('button')].find((button) => (button.ariaLabel ?? button.textContent) === '${name}')`;
    await expect.poll(() => inPopup(`Boolean(${button})`)).toBe(true);
    await inPopup(`${button}.click()`);
  }

  return Object.assign(lab, {
    inChrome,
    inPopup,
    press,
    visit: (url) => lab.page.bringToFront().then(() => lab.page.goto(url)),
    titles: () =>
      inPopup(`[...document.querySelectorAll('input.title')].map((input) => input.value)`),

    /** Opens the popup with these preferences, and all others at their defaults. */
    async openPopup(preferences = {}) {
      const open = async () => {
        await expect.poll(() => inChrome('Boolean(popup)')).toBe(false);
        await inChrome(
          'ExtensionParent.apiManager.global.browserActionFor(extension).triggerAction(window)',
        );
        await expect.poll(() => textOf('.charts, .empty h2')).toBeTruthy();
      };
      await open();
      const storage = 'content.wrappedJSObject.browser.storage.local';
      await inPopup(
        `${storage}.clear().then(() => ${storage}.set(Cu.cloneInto(${JSON.stringify(preferences)}, content)))`,
      );
      await inPopup('content.close()');
      await open();
    },

    /** Presses a button in the popup and waits for how the work ends. */
    async run(name) {
      await press(name);
      await expect
        .poll(() => textOf('.status .done, .status .failed'), { timeout: 50_000 })
        .toBeTruthy();
      return textOf('.status');
    },

    /** With no window manager, moving the mouse closes Firefox's menu, so keys choose the item. */
    async chooseFromMenu(selector, item) {
      const point = await lab.page.$eval(selector, (element) => {
        const { x, y, width, height } = element.getBoundingClientRect();
        return [mozInnerScreenX + x + width / 2, mozInnerScreenY + y + height / 2];
      });
      const untilOpen = (label) =>
        expect
          .poll(() =>
            inChrome(
              `document.querySelector('#contentAreaContextMenu [label="${label}"]')?.parentNode.state`,
            ),
          )
          .toBe('open');
      await lab.desktop.xdotool('mousemove', ...point.map(Math.round), 'sleep', 0.2, 'click', 3);
      await untilOpen('Chartferry');
      await lab.desktop.xdotool('key', 'End', 'Right');
      await untilOpen(item);
      await lab.desktop.xdotool('key', item[0].toLowerCase());
    },

    downloaded: () => readdirSync(downloads).sort(),
    downloadPath: (name) => join(downloads, name),
    readDownload: (name) => readFileSync(join(downloads, name)),
  });
}
