import { readFileSync, statSync } from 'node:fs';
import type { Browser } from 'puppeteer-core';
import { capturePage } from '../server/headless/capture-page.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import { defaultLayout } from '../shared/report/report.ts';
import { LOOPBACK_ONLY } from '../test/support/site.ts';
import { serveThirdParty } from '../test/support/third-party.ts';
import type { Result } from './measure.ts';
import { openSettled } from './pages.ts';

const PAGES = ['sneat', 'sb-admin-2 index', 'gentelella index'] as const;

/** The first is as sharp as ours on paper. The second is about the least that people settle for. */
const RECIPES = [
  { name: 'scale 5, best JPEG', scale: 5, quality: 1 },
  { name: 'scale 2, usual JPEG', scale: 2, quality: 0.92 },
];

export async function* dashboardBench(): AsyncIterable<Result> {
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  try {
    for (const name of PAGES) {
      const site = await serveThirdParty(name);
      yield* await compareSizes(browser, name.replace(' index', ''), site.url).finally(site.close);
    }
  } finally {
    await browser.close();
  }
}

export async function compareSizes(browser: Browser, name: string, url: string): Promise<Result[]> {
  const { report } = await capturePage(browser, {
    ...{ url, out: '.cache/bench', formats: ['pdf'], arrangement: 'page' },
    ...{ scale: 2, background: 'auto', wanted: [], notes: [], layout: defaultLayout('de-DE') },
    onProgress() {},
  });
  const page = await openSettled(browser, url, 'canvas, svg');
  // html2canvas itself gives up on gentelella's colours, and this fork of it does not.
  for (const file of ['html2canvas-pro/dist/html2canvas-pro.min.js', 'jspdf/dist/jspdf.umd.min.js'])
    await page.evaluate(
      `(function (define) { ${readFileSync(`node_modules/${file}`, 'utf8')}\n}).call(window)`,
    );
  const results: Result[] = [];
  for (const { name: recipe, scale, quality } of RECIPES) {
    const bytes =
      await page.evaluate(`(html2canvas.default ?? html2canvas)(document.body, { scale: ${scale}, logging: false }).then((canvas) =>
      new jspdf.jsPDF().addImage(canvas.toDataURL('image/jpeg', ${quality}), 'JPEG', 0, 0, 210, 0).output('blob').size)`);
    results.push({
      name: `Size of ${name}'s PDF, against html2canvas and jsPDF: ${recipe}`,
      unit: 'kB',
      target: 1 / 5,
      ours: statSync(report as string).size / 1000,
      peer: Number(bytes) / 1000,
    });
  }
  await page.close();
  return results;
}
