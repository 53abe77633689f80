import { jsPDF } from 'jspdf';
import { fromDataUrl } from '../../shared/data-url.ts';
import { fitInside } from '../../shared/geometry.ts';
import type { Report } from '../../shared/report.ts';
import { drawBitmap } from './bitmap.ts';
import { drawTitle, TITLE_HEIGHT } from './title.ts';

const MARGIN = 36;

/** One chart to an A4 page, turned to suit the chart's shape. */
export async function buildPdf({ title, charts }: Report): Promise<Blob> {
  const pdf = new jsPDF({ unit: 'pt', compress: true, putOnlyUsedFonts: true });
  pdf.deletePage(1);
  pdf.setProperties({ title, creator: 'Chartferry' });
  for (const chart of charts) {
    const { picture } = chart;
    pdf.addPage('a4', picture.width >= picture.height ? 'landscape' : 'portrait');
    const width = pdf.internal.pageSize.getWidth() - 2 * MARGIN;
    const height = pdf.internal.pageSize.getHeight() - 2 * MARGIN - TITLE_HEIGHT;
    const slot = { x: MARGIN, y: MARGIN + TITLE_HEIGHT, width, height };
    await drawTitle(pdf, chart.title, { x: MARGIN, y: MARGIN, width, height: TITLE_HEIGHT });
    const bitmap = await createImageBitmap(fromDataUrl(picture.dataUrl));
    await drawBitmap(pdf, bitmap, { ...fitInside(picture, slot), y: slot.y });
    bitmap.close();
  }
  return pdf.output('blob');
}
