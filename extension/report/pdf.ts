import { jsPDF } from 'jspdf';
import type { Dashboard, Report } from '../../shared/report/report.ts';
import { POINTS_PER_PIXEL } from '../../shared/scene/extent.ts';
import { layOutDashboard } from './dashboard-pages.ts';
import { layOutPages, type ReportPage } from './grid-pages.ts';
import { createPainter } from './painter.ts';
import type { BuildOptions } from './progress.ts';

/** How long to work before letting the page show progress and hear a cancel. */
const SLICE_MS = 50;

export function buildPdf(report: Report, options: BuildOptions = {}): Promise<Blob> {
  const sources = report.charts.map(({ source }) => source);
  return writePages(layOutPages(report), report, sources, options);
}

export async function buildDashboardPdf(
  dashboard: Dashboard,
  options: BuildOptions = {},
): Promise<{ file: Blob; warnings: string[] }> {
  const { pages, warnings } = layOutDashboard(dashboard);
  return { file: await writePages(pages, dashboard, [dashboard.source], options), warnings };
}

async function writePages(
  pages: ReportPage[],
  { name, layout }: Omit<Report, 'charts'>,
  sources: string[],
  { signal, onProgress }: BuildOptions,
): Promise<Blob> {
  const pdf = new jsPDF({ unit: 'pt', compress: true, putOnlyUsedFonts: true, floatPrecision: 4 });
  pdf.deletePage(1);
  pdf.setProperties({
    title: layout.title || name,
    subject: layout.sources ? `Charts from ${[...new Set(sources)].join(', ')}` : '',
    creator: 'Chartferry',
  });

  const paint = createPainter(pdf);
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
