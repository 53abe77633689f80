import type { jsPDF } from 'jspdf';
import type { Box } from '../../shared/geometry.ts';
import { drawBitmap } from './bitmap.ts';

export const TITLE_HEIGHT = 32;
const FONT_SIZE = 16;
const BITMAP_SCALE = 4;
/** The PDF's built-in fonts garble anything else, without an error. */
const LATIN_1 = /^[\x20-\x7e\xa0-\xff]*$/;

/** A long title shrinks to fit its line. */
export async function drawTitle(pdf: jsPDF, title: string, box: Box): Promise<void> {
  const sizeToFit = (width: number): number => FONT_SIZE * Math.min(1, box.width / width);
  if (LATIN_1.test(title)) {
    pdf.setFont('helvetica', 'bold').setFontSize(FONT_SIZE);
    pdf.setFontSize(sizeToFit(pdf.getTextWidth(title))).text(title, box.x, box.y + FONT_SIZE);
    return;
  }
  const canvas = new OffscreenCanvas(box.width * BITMAP_SCALE, box.height * BITMAP_SCALE);
  const context = canvas.getContext('2d') as OffscreenCanvasRenderingContext2D;
  context.scale(BITMAP_SCALE, BITMAP_SCALE);
  context.font = `bold ${FONT_SIZE}px sans-serif`;
  context.font = `bold ${sizeToFit(context.measureText(title).width)}px sans-serif`;
  context.fillText(title, 0, FONT_SIZE);
  await drawBitmap(pdf, canvas, box);
}
