import type { ImageFormat, Page } from 'puppeteer-core';
import type { Size } from '../../../../shared/geometry.ts';
import { POINTS_PER_PIXEL } from '../../../../shared/scene/extent.ts';
import { formatNumbers } from '../../../../shared/scene/scene.ts';
import { withPageBox } from '../../page-box.ts';
import type { Look } from '../../spec.ts';

const LOSSY_QUALITY = 92;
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

/** Cuts the page to its top left part. */
function cutTo({ width, height }: Size, pdf: string): string {
  return withPageBox(pdf, (top) =>
    formatNumbers([0, top - height * POINTS_PER_PIXEL, width * POINTS_PER_PIXEL, top], 4),
  );
}
