import { execFileSync } from 'node:child_process';
import { type Image, loadImage } from '@napi-rs/canvas';
import type { Browser } from 'puppeteer-core';
import { injectReport } from '../../server/headless/inject.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { fitInside } from '../../shared/geometry.ts';
import { CHART_TITLE_HEIGHT, gridOf, slotOf } from '../../shared/report/grid.ts';
import { defaultLayout, type ReportApi } from '../../shared/report/report.ts';
import type { Remote } from '../../shared/rpc.ts';
import type { Scene } from '../../shared/scene/scene.ts';

const LAYOUT = defaultLayout('de-DE');
export const PDF_SLOT = slotOf(LAYOUT);
/** Poppler draws no line thinner than a pixel, so it is given small ones. */
const ZOOM = 2;

const makers = new WeakMap<Browser, Remote<ReportApi>>();

/** Call before opening a page: a tab that is opened later would put that page in the background. */
export async function preparePdfMaker(browser: Browser): Promise<void> {
  if (!makers.has(browser)) makers.set(browser, await injectReport(await browser.newPage()));
}

/** The scene put on a page of a PDF, and cut out again from what Poppler draws. */
export async function throughPdf(browser: Browser, scene: Scene): Promise<Image> {
  const maker = makers.get(browser) as Remote<ReportApi>;
  const key = crypto.randomUUID();
  await maker.stage(key, { title: 'Chart', source: '', capturedAt: new Date().toJSON(), scene });
  const pdf = fromDataUrl(await maker.build(key, { name: 'Survey', layout: LAYOUT }));
  await maker.discard(key);
  const { x = 0, y = 0 } = gridOf(LAYOUT).cells[0] ?? {};
  const box = { ...fitInside(scene, { x, y, ...PDF_SLOT }), y: y + CHART_TITLE_HEIGHT };
  const options = Object.entries({ r: 96, x: box.x, y: box.y, W: box.width, H: box.height });
  const args = options.flatMap(([name, value]) => [`-${name}`, `${Math.round(value * ZOOM)}`]);
  return loadImage(
    execFileSync('pdftoppm', [...args, '-jpeg', '-jpegopt', 'quality=100', '-singlefile', '-'], {
      input: Buffer.from(await pdf.arrayBuffer()),
      maxBuffer: 2 ** 28,
      stdio: 'pipe',
    }),
  );
}
