import { afterAll, afterEach, beforeAll, expect } from 'vitest';
import { injectEngine, preparePage } from '../../server/headless/inject.ts';
import { launchBrowser } from '../../server/headless/launch.ts';
import { decode } from './pixels.ts';
import { STEADY_RASTER, steadyScreenshot } from './screenshot.ts';
import { LOOPBACK_ONLY, startSite } from './site.ts';

/** Gives a test file headless Chromium, a site, and pages with the capture engine in them. */
export function useEngine() {
  const lab = { browser: null, site: null, open, visit };
  const pages = [];
  beforeAll(async () => {
    lab.browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, {
      args: [LOOPBACK_ONLY, STEADY_RASTER],
    });
    lab.site = await startSite();
  });
  afterEach(() => Promise.all(pages.splice(0).map((page) => page.close())));
  afterAll(async () => {
    lab.site.close();
    await lab.browser.close();
  });

  async function open(html, options = {}) {
    return visit(await lab.site.page(html, options), options);
  }

  async function visit(url, { viewport, timezone, ready } = {}) {
    const page = await lab.browser.newPage();
    pages.push(page);
    if (viewport) await page.setViewport({ width: 1440, height: 900, ...viewport });
    if (timezone) await page.emulateTimezone(timezone);
    await preparePage(page);
    await page.goto(url);
    if (ready) await page.waitForSelector(ready);
    const engine = await injectEngine(page);

    async function capture(options = {}, index = 0) {
      const { id } = (await engine.list()).charts[index];
      const picture = await engine.capture(id, {
        scale: 2,
        background: 'auto',
        format: 'png',
        ...options,
      });
      return {
        ...picture,
        image: picture.dataUrl.startsWith('data:image/png') && decode(picture.dataUrl),
      };
    }

    return {
      page,
      engine,
      capture,
      trace: async (options = {}, index = 0) =>
        engine.trace((await engine.list()).charts[index].id, { background: 'auto', ...options }),
      table: async (index = 0) => engine.table((await engine.list()).charts[index].id),
      titles: async () => (await engine.list()).charts.map(({ title }) => title),
      onScreen: async (selector) => decode(await (await page.$(selector)).screenshot()),
      /** Runs `work` and checks that the page looks exactly as it did before. */
      async leavesPageAlone(work) {
        const before = await steadyScreenshot(page);
        const result = await work();
        expect(await steadyScreenshot(page), 'the page changed').toBe(before);
        return result;
      },
    };
  }

  return lab;
}
