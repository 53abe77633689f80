import { jsPDF } from 'jspdf';
import type { Report } from '../../shared/report/report.ts';
import { layOutPages } from './pages.ts';
import { createPainter } from './painter.ts';

const POINTS_PER_PIXEL = 0.75;
/** How long to work before letting the page show progress and hear a cancel. */
const SLICE_MS = 50;

export interface PdfOptions {
  signal?: AbortSignal;
  onProgress?(done: number): void;
}

export async function buildPdf(
  report: Report,
  { signal, onProgress }: PdfOptions = {},
): Promise<Blob> {
  const pdf = new jsPDF({ unit: 'pt', compress: true, putOnlyUsedFonts: true, floatPrecision: 4 });
  pdf.deletePage(1);
  const sources = [...new Set(report.charts.map(({ source }) => source))];
  pdf.setProperties({
    title: report.layout.title || report.name,
    subject: report.layout.sources ? `Charts from ${sources.join(', ')}` : '',
    creator: 'Chartferry',
  });

  const paint = createPainter(pdf);
  const pages = layOutPages(report);
  let rested = performance.now();
  for (const [index, page] of pages.entries()) {
    const [width, height] = [page.width * POINTS_PER_PIXEL, page.height * POINTS_PER_PIXEL];
    pdf.addPage([width, height], width > height ? 'landscape' : 'portrait');
    await paint({
      kind: 'group',
      matrix: [POINTS_PER_PIXEL, 0, 0, -POINTS_PER_PIXEL, 0, height],
      nodes: page.nodes,
    });
    for (const title of page.chartTitles) pdf.outline.add(null, title, { pageNumber: index + 1 });
    if (performance.now() - rested > SLICE_MS) {
      onProgress?.((index + 1) / pages.length);
      await nextTask();
      rested = performance.now();
    }
    signal?.throwIfAborted();
  }
  return pdf.output('blob');
}

/** Unlike a timer, this is not slowed down in a hidden document. */
function nextTask(): Promise<unknown> {
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = resolve;
    port2.postMessage(null);
  });
}
