import type { ImageFormat, Page } from 'puppeteer-core';
import type { Size } from '../../../../shared/geometry.ts';
import type { Look } from '../../spec.ts';

const LOSSY_QUALITY = 92;
const POINTS_PER_PIXEL = 0.75;
/** Chromium rounds a page's size, and what then does not fit would be shrunk or go on a second page. */
const SPARE_PIXELS = 8;

/** A bitmap is painted at its full size, since a browser rounds a pixel ratio in its own way. */
export function pixelSizeOf({ width, height, scale, format }: Look): Size {
  const zoom = format === 'svg' || format === 'pdf' ? 1 : scale;
  const [across, down] = [width, height].map((side) => Math.max(1, Math.round(side * zoom)));
  return { width: across as number, height: down as number };
}

export async function takePicture(page: Page, look: Look): Promise<Uint8Array> {
  const type = look.format as ImageFormat;
  await page.setViewport(pixelSizeOf(look));
  return page.screenshot({
    type,
    omitBackground: type !== 'jpeg',
    captureBeyondViewport: false,
    ...(type !== 'png' && { quality: LOSSY_QUALITY }),
  });
}

export async function printPdf(page: Page, size: Size): Promise<Uint8Array> {
  const printed = await page.pdf({
    width: size.width + SPARE_PIXELS,
    height: size.height + SPARE_PIXELS,
    pageRanges: '1',
    printBackground: true,
    omitBackground: true,
    tagged: false,
    timeout: 0,
  });
  const pdf = Buffer.from(printed).toString('latin1');
  return Buffer.from(cutTo(size, withoutDates(pdf)), 'latin1');
}

/** The same diagram must give the same bytes. Blanks keep every object where the index has it. */
function withoutDates(pdf: string): string {
  return pdf.replace(/^\/(CreationDate|ModDate) \(D:[^)]*\)/gm, ({ length }) => ' '.repeat(length));
}

/** Cuts the page to its top left part, and moves the index's entries for the objects that follow. */
function cutTo({ width, height }: Size, pdf: string): string {
  const found = /\/MediaBox \[0 0 [\d.]+ ([\d.]+)\]/.exec(pdf);
  if (!found) return pdf;
  const top = Number(found[1]);
  const corners = [0, top - height * POINTS_PER_PIXEL, width * POINTS_PER_PIXEL, top];
  const box = `/MediaBox [${corners.map((value) => Number(value.toFixed(4))).join(' ')}]`;
  const moved = (offset: string): string =>
    String(Number(offset) + (Number(offset) > found.index ? box.length - found[0].length : 0));
  const indexAt = pdf.lastIndexOf('\nxref\n');
  const index = pdf
    .slice(indexAt)
    .replace(/^\d{10}(?= \d{5} n)/gm, (offset) => moved(offset).padStart(10, '0'))
    .replace(/(?<=startxref\n)\d+/, moved);
  return pdf.slice(0, indexAt).replace(found[0], box) + index;
}
