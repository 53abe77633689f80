import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { type Image, loadImage } from '@napi-rs/canvas';
import type { Browser, Page as Tab } from 'puppeteer-core';
import { injectEngine } from '../../server/headless/inject.ts';
import { load } from '../../server/headless/open-page.ts';
import type { Box } from '../../shared/geometry.ts';
import { delay } from '../../shared/waiting.ts';
import { controlsOf, drawnSurfaces, isCoveredBy } from './census.ts';
import { type Bitmap, crop, layoutGap, resize } from './compare.ts';
import type { Page } from './pages.ts';
import { preparePdfMaker } from './render-pdf.ts';
import { type ChartFindings, type Scrapbook, surveyChart, surveyTable } from './survey-chart.ts';

const MAX_WINDOW_HEIGHT = 4000;
const SETTLE_LIMIT_MS = 6000;

export interface PageFindings {
  name: string;
  charts: ChartFindings[];
  /** Pictures of the canvases and SVGs that belong to no chart found. */
  missed: string[];
  /** Pictures of the page before and after, if they differ. */
  changed?: [before: string, after: string];
  /** It never stood still, so no screenshot of it is the right answer. */
  isLive?: boolean;
  error?: string;
}

export async function surveyPage(
  browser: Browser,
  { name, url }: Page,
  folder: string,
  { tablesOnly }: { tablesOnly?: boolean },
): Promise<PageFindings> {
  const keep: Scrapbook = async (label, picture) => {
    const path = join(folder, `${name} ${label}.jpg`.replace(/[^\w.@-]+/g, '_'));
    await writeFile(path, await resize(picture, picture).encode('jpeg', 90));
    return path;
  };
  if (!tablesOnly) await preparePdfMaker(browser);
  const tab = await load(await browser.newPage(), url);
  await showWholePage(tab);
  const { screen, isLive } = await steadyScreenshot(tab);
  const [surfaces, controls] = [await drawnSurfaces(tab, screen), await controlsOf(tab)];

  const engine = await injectEngine(tab);
  const all: ChartFindings[] = [];
  for (const [index, chart] of (await engine.list('always')).charts.entries()) {
    const keepOwn: Scrapbook = (label, picture) => keep(`${index + 1} ${label}`, picture);
    const findings = tablesOnly
      ? { ...chart, exports: {} }
      : await surveyChart(chart, { browser, engine, screen, controls, keep: keepOwn });
    all.push({ ...findings, table: await surveyTable(engine, chart.id) });
  }
  if (tablesOnly) return tab.close().then(() => ({ name, charts: all, missed: [] }));

  // As `capture` does, it takes a canvas that was never drawn on for no chart.
  const charts = all.filter(
    ({ library, box, exports }) =>
      box || library !== 'canvas' || !exports.PDF?.error?.startsWith('Nothing is drawn'),
  );
  const isFound = (surface: Box): boolean =>
    charts.some(({ box }) => box && isCoveredBy(surface, box));
  const missed = surfaces
    .filter((surface) => !isFound(surface))
    .map((surface, index) => keep(`missed ${index + 1}`, crop(screen, surface)));
  const isBack = isLive || isSame(screen, await loadImage(await shoot(tab)));
  const after = isBack ? screen : (await steadyScreenshot(tab)).screen;
  const differs = !isBack && !isSame(screen, after);
  // A page that gets new numbers every few seconds stands still in between.
  const isTicking = differs && (await changesByItself(tab, after));
  await tab.close();
  const changed: PageFindings['changed'] =
    differs && !isTicking ? [await keep('before', screen), await keep('after', after)] : undefined;
  return { name, charts, missed: await Promise.all(missed), changed, isLive: isLive || isTicking };
}

async function changesByItself(tab: Tab, now: Bitmap): Promise<boolean> {
  await delay(SETTLE_LIMIT_MS);
  return !isSame(now, await loadImage(await shoot(tab)));
}

/** One screenshot then holds every chart, with no header stuck over any. */
async function showWholePage(tab: Tab): Promise<void> {
  const { width = 0, height = 0 } = tab.viewport() ?? {};
  const needed = await tab.evaluate(() => document.documentElement.scrollHeight);
  if (needed > height)
    await tab.setViewport({ width, height: Math.min(needed, MAX_WINDOW_HEIGHT) });
}

async function shoot(tab: Tab): Promise<Buffer> {
  return Buffer.from(
    await tab.screenshot({ optimizeForSpeed: true, captureBeyondViewport: false }),
  );
}

async function steadyScreenshot(tab: Tab): Promise<{ screen: Image; isLive: boolean }> {
  const deadline = performance.now() + SETTLE_LIMIT_MS;
  for (let last = await shoot(tab); ; ) {
    await delay(350);
    const next = await shoot(tab);
    const isLive = !next.equals(last);
    if (!isLive || performance.now() > deadline) return { screen: await loadImage(next), isLive };
    last = next;
  }
}

/** In strips, since a fault in one chart is small beside a whole page. */
function isSame(before: Bitmap, after: Bitmap): boolean {
  const strips = Array.from({ length: Math.ceil(before.height / 150) }, (_, index) => ({
    x: 0,
    y: index * 150,
    width: before.width,
    height: 150,
  }));
  return strips.every((strip) => layoutGap(crop(before, strip), crop(after, strip)) < 0.3);
}
