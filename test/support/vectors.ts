import { execFileSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { PNG } from 'pngjs';
import { injectReport } from '../../server/headless/inject.ts';
import { fitInside } from '../../shared/geometry.ts';
import { CHART_TITLE_HEIGHT, gridOf } from '../../shared/report/grid.ts';
import { defaultLayout } from '../../shared/report/report.ts';
import { readPdf } from './pdf.ts';
import { decode } from './pixels.ts';
import { scratchFolder } from './scratch.ts';

export const A4 = defaultLayout('de-DE');

/** Draws an SVG with librsvg, as a drawing program would. */
export function renderSvg(svg, zoom = 2) {
  const input = typeof svg === 'string' ? Buffer.from(svg.split(',')[1], 'base64') : svg;
  return decode(
    execFileSync('rsvg-convert', ['--zoom', `${zoom}`, '--unlimited'], {
      input,
      maxBuffer: 2 ** 28,
    }),
  );
}

/** Stages the charts in a blank page, and resolves to the bytes of what `build` makes of them. */
export async function makeDocument(browser, charts, build) {
  const page = await browser.newPage();
  const maker = await injectReport(page);
  for (const chart of charts)
    await maker.stage('', {
      title: 'Chart',
      source: 'https://example.com/a',
      capturedAt: '2026-03-01T12:30:00Z',
      ...chart,
    });
  const url = await build(maker);
  await page.close();
  return Buffer.from(url.split(',')[1], 'base64');
}

export async function makePdf(browser, charts, layout = A4) {
  const bytes = await makeDocument(browser, charts, (maker) =>
    maker.build('', { name: 'Test', layout }),
  );
  const path = join(scratchFolder(), 'report.pdf');
  writeFileSync(path, bytes);
  return { ...readPdf(path), path, bytes };
}

/** The part of a rendered page, one chart to a page, that holds a chart of this size. */
export function chartOnPage(pdf, pageNumber, size, layout = A4) {
  const [cell] = gridOf(layout).cells;
  const y = cell.y + CHART_TITLE_HEIGHT;
  const { x, width, height } = fitInside(size, {
    ...cell,
    y,
    height: cell.height - CHART_TITLE_HEIGHT,
  });
  const [left, top, across, down] = [x, y, width, height].map((value) => Math.round(value * 2));
  const chart = new PNG({ width: across, height: down });
  PNG.bitblt(pdf.render(pageNumber, 192), chart, left, top, across, down, 0, 0);
  return chart;
}
