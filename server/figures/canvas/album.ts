import { fitInside } from '../../../shared/geometry.ts';
import type { Snapshot } from '../spec.ts';
import { type Context, canvasLibrary } from './canvas-library.ts';
import { manageFonts } from './fonts.ts';

const { loadImage, PDFDocument } = canvasLibrary;

/** In points. */
const A4 = { long: 842, short: 595 };
const MARGIN = 36;
const TITLE = { size: 16, height: 30 };
/** At 96 pixels to the inch. A picture is not blown up beyond that. */
const POINTS_PER_PIXEL = 0.75;

/** A PDF with one picture to a page, under its title. */
export async function albumOf(snapshots: Snapshot[]): Promise<Uint8Array> {
  const pdf = new PDFDocument({ creator: 'Chartferry' });
  for (const { title, bytes } of snapshots) {
    const image = await loadImage(Buffer.from(bytes));
    const [width, height] = image.width >= image.height ? [A4.long, A4.short] : [A4.short, A4.long];
    const context = pdf.beginPage(width, height) as Context;
    // A PDF's page has no canvas, which a font's size is read against.
    Object.defineProperty(context, 'canvas', { value: { width, height } });
    manageFonts(context, () => {});
    context.font = `bold ${TITLE.size}px sans-serif`;
    context.fillText(title, MARGIN, MARGIN + TITLE.size, width - 2 * MARGIN);
    const top = MARGIN + TITLE.height;
    const box = fitInside(image, {
      x: MARGIN,
      y: top,
      width: Math.min(width - 2 * MARGIN, image.width * POINTS_PER_PIXEL),
      height: height - MARGIN - top,
    });
    context.drawImage(image, box.x, top, box.width, box.height);
    pdf.endPage();
  }
  return pdf.close();
}
