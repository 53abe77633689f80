import { readFileSync } from 'node:fs';
import type { Browser, Page } from 'puppeteer-core';
import { injectEngine, injectReport } from '../server/headless/inject.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import { inSlot, slotOf } from '../shared/report/grid.ts';
import { defaultLayout } from '../shared/report/report.ts';
import { LOOPBACK_ONLY, startSite } from '../test/support/site.ts';
import { alternate, type Result, timed } from './measure.ts';
import { dashboardUrl, openSettled } from './pages.ts';

const LAYOUT = defaultLayout('de-DE');

/** html2canvas at scale 5, a JPEG, and jsPDF. */
const USUAL_RECIPE = `(async () => {
  const pdf = new jspdf.jsPDF({ orientation: 'landscape' });
  for (const [index, chart] of [...document.querySelectorAll('canvas')].entries()) {
    const canvas = await html2canvas(chart.parentElement, { scale: 5, logging: false });
    if (index > 0) pdf.addPage();
    pdf.addImage(canvas.toDataURL('image/jpeg', 1), 'JPEG', 10, 10, 277, 138);
  }
  return pdf.output('blob').size;
})()`;

export async function* reportBench(): AsyncIterable<Result> {
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  const site = await startSite();
  try {
    const ours = await prepareOurs(browser, await dashboardUrl(site, 10));
    const peer = await prepare(
      await openSettled(browser, await dashboardUrl(site, 10)),
      async (page) => {
        for (const file of ['html2canvas/dist/html2canvas.min.js', 'jspdf/dist/jspdf.umd.min.js']) {
          await page.evaluate(readFileSync(`node_modules/${file}`, 'utf8'));
        }
        return async () => Number(await page.evaluate(USUAL_RECIPE));
      },
    );
    const name = 'PDF of 10 charts, against html2canvas and jsPDF';
    yield {
      name: `${name}: time`,
      unit: 'ms',
      target: 1 / 5,
      ...(await alternate(5, ours.time, peer.time)),
    };
    yield {
      name: `${name}: size`,
      unit: 'kB',
      target: 1 / 10,
      ours: ours.bytes / 1000,
      peer: peer.bytes / 1000,
    };
    const hundred = await prepareOurs(browser, await dashboardUrl(site, 100));
    yield {
      name: 'PDF of 100 charts, against 10',
      unit: 'ms',
      target: 12,
      ...(await alternate(3, hundred.time, ours.time)),
    };
  } finally {
    site.close();
    await browser.close();
  }
}

interface Contender {
  bytes: number;
  time(): Promise<number>;
}

/** Loading the code is left out for both. `load` resolves to a function that gives a PDF's size. */
async function prepare(
  page: Page,
  load: (page: Page) => Promise<() => Promise<number>>,
): Promise<Contender> {
  const makePdf = await load(page);
  const contender: Contender = {
    bytes: 0,
    async time() {
      await page.bringToFront();
      return timed(async () => {
        contender.bytes = await makePdf();
      });
    },
  };
  return contender;
}

async function prepareOurs(browser: Browser, url: string): Promise<Contender> {
  const maker = await injectReport(await browser.newPage());
  return prepare(await openSettled(browser, url), async (page) => {
    const engine = await injectEngine(page);
    return async () => {
      for (const { id, title } of (await engine.list()).charts) {
        const { scene } = await engine.trace(id, inSlot({ background: 'auto' }, slotOf(LAYOUT)));
        await maker.stage('', { title, scene, source: url, capturedAt: new Date().toISOString() });
      }
      const dataUrl = await maker.build('', { name: 'Bench', layout: LAYOUT });
      await maker.discard('');
      return Buffer.byteLength(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
    };
  });
}
