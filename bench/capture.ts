import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { promisify } from 'node:util';
import type { Browser, Page } from 'puppeteer-core';
import { pinToToolbar } from '../scripts/trial-browser.ts';
import { builtFile } from '../server/built-files.ts';
import { injectEngine } from '../server/headless/inject.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import type { CaptureOptions } from '../shared/capture.ts';
import { LOOPBACK_ONLY, startSite } from '../test/support/site.ts';
import { serveThirdParty } from '../test/support/third-party.ts';
import { alternate, type Result, timed } from './measure.ts';
import { dashboardUrl, openSettled } from './pages.ts';

const PNG: CaptureOptions = { scale: 2, background: 'auto', format: 'png' };

export async function* captureBench(): AsyncIterable<Result> {
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, {
    enableExtensions: true,
    args: [LOOPBACK_ONLY],
  });
  const [gentelella, site] = [await serveThirdParty('gentelella'), await startSite()];
  try {
    yield await clickToList(browser, gentelella.url);
    yield await onePng('ECharts on gentelella', await openSettled(browser, gentelella.url));
    yield await onePng(
      'Chart.js on a page of 10',
      await openSettled(browser, await dashboardUrl(site, 10)),
    );

    const exportAll = async (charts: number): Promise<number> => {
      const page = await openSettled(browser, await dashboardUrl(site, charts));
      return timed(async () => {
        const engine = await injectEngine(page);
        for (const { id } of (await engine.list()).charts) await engine.capture(id, PNG);
      }).finally(() => page.close());
    };
    const figures = await alternate(
      3,
      () => exportAll(100),
      () => exportAll(10),
    );
    yield { name: 'Find and export 100 charts, against 10', unit: 'ms', target: 12, ...figures };
    yield await wholeCommand(await dashboardUrl(site, 10));
  } finally {
    gentelella.close();
    site.close();
    await browser.close();
  }
}

/** Each round is a first click on a freshly loaded page, so it includes injecting the engine. */
async function clickToList(browser: Browser, url: string): Promise<Result> {
  const id = await browser.installExtension(builtFile('chrome'));
  // Chromium spends a quarter of a second sliding an unpinned button into view.
  await pinToToolbar(await browser.newPage(), id);
  const extension = (await browser.extensions()).get(id);
  if (!extension) throw new Error('The extension did not load.');

  const onFreshPage = (measure: (page: Page) => Promise<number>) => async (): Promise<number> => {
    const page = await openSettled(browser, url);
    return measure(page).finally(() => page.close());
  };
  const list = async (page: Page): Promise<number> => {
    const earlier = browser.targets();
    const clicked = Date.now();
    await page.triggerExtensionAction(extension);
    const target = await browser.waitForTarget(
      (found) => found.url().endsWith('/popup.html') && !earlier.includes(found),
    );
    const popup = await target.asPage();
    // Its tiles and tables are listed too.
    await popup.waitForFunction("document.querySelectorAll('.chart').length >= 15");
    // The popup's own mark leaves out the time that the driver takes to attach to it.
    const listed = await popup.evaluate(
      "performance.timeOrigin + performance.getEntriesByName('listed')[0].startTime",
    );
    return Number(listed) - clicked;
  };
  const threeScreenshots = (page: Page): Promise<number> =>
    timed(async () => {
      for (let shot = 0; shot < 3; shot++) await page.screenshot();
    });
  const figures = await alternate(7, onFreshPage(list), onFreshPage(threeScreenshots));
  return {
    name: "Click to the list of gentelella's 15 charts, against three screenshots",
    unit: 'ms',
    target: 1,
    ...figures,
  };
}

async function onePng(name: string, page: Page): Promise<Result> {
  const engine = await injectEngine(page);
  const [{ id = '' } = {}] = (await engine.list()).charts;
  await page.evaluate(readFileSync('node_modules/html2canvas/dist/html2canvas.min.js', 'utf8'));
  const peer = `html2canvas(document.querySelector('canvas').parentElement, { scale: 2, logging: false }).then((canvas) => canvas.toDataURL())`;
  const figures = await alternate(
    9,
    () => timed(() => engine.capture(id, PNG)),
    () => timed(() => page.evaluate(peer)),
  );
  await page.close();
  return {
    name: `One PNG at scale 2, against html2canvas: ${name}`,
    unit: 'ms',
    target: 1 / 3,
    ...figures,
  };
}

/** What a user waits for, from the start of each process to its exit. */
async function wholeCommand(url: string): Promise<Result> {
  const run =
    (...args: string[]) =>
    (): Promise<number> =>
      timed(() => promisify(execFile)(process.execPath, args));
  const figures = await alternate(
    7,
    run(builtFile('chartferry.js'), 'capture', url, '--out', '.cache/bench-capture'),
    run('bench/one-screenshot.mjs', url, '.cache/bench-capture/screen.png'),
  );
  return {
    name: '`chartferry capture` of 10 charts, against a script that takes one screenshot',
    unit: 'ms',
    target: 1.3,
    ...figures,
  };
}
