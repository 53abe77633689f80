import type { Browser } from 'puppeteer-core';
import { type ChartSummary, isDataFormat } from '../../shared/capture.ts';
import { Failure, isNeverDrawn, type Problem, toProblem } from '../../shared/errors.ts';
import { stemBeside, withStems } from '../../shared/file-names.ts';
import type { ReportChart } from '../../shared/report/report.ts';
import { traceDashboard } from '../../shared/report/trace-dashboard.ts';
import { publicAddress } from '../../shared/source.ts';
import { delay, until } from '../../shared/waiting.ts';
import { type CapturedChart, type CaptureRequest, exportChart } from './export-chart.ts';
import { injectEngine } from './inject.ts';
import { load } from './open-page.ts';
import { save, saveDeck, saveOverviews, savePdf } from './save-files.ts';

const FIRST_CHART_LIMIT_MS = 3000;

export interface CaptureResult {
  charts: CapturedChart[];
  failed: ({ title: string } & Problem)[];
  report: string | null;
  /** Only where slides were asked for. */
  deck?: string;
  /** For the page layout: one picture of it all, in the first image format asked for. */
  overview?: string;
  /** What is to be said of the page layout as a whole, or of a card that is not among the charts. */
  warnings?: string[];
}

/** Captures a page's charts into files. One chart's failure does not stop the others. */
export async function capturePage(
  browser: Browser,
  request: CaptureRequest,
): Promise<CaptureResult> {
  const { url, out, formats, wanted, layout, notes, onProgress } = request;
  const isPage = request.arrangement === 'page';
  const withCards = isPage || request.tiles;
  const page = await load(await browser.newPage(), url);
  const engine = await injectEngine(page);
  await until(
    async () => (await engine.list()).charts.length > 0,
    FIRST_CHART_LIMIT_MS,
    () => delay(200),
  );
  const listing = await engine.list('always', withCards);
  const result: CaptureResult = { charts: [], failed: [], report: null };
  const isText = ({ library }: ChartSummary): boolean => library === 'text';
  const offered = withStems(
    listing.charts.filter((chart) => !isText(chart) && !(isPage && chart.hidden)),
  );
  const chosen = select(offered, wanted, result.failed);
  const name = layout.title || (await page.title()) || 'Charts';
  const origin = { source: publicAddress(url), capturedAt: new Date().toISOString() };

  const scenery = [
    ...listing.headings,
    ...listing.charts.filter((chart) => isText(chart) && wanted.length === 0),
  ];
  const isLaidOut =
    isPage &&
    chosen.length > 0 &&
    formats.some((format) => format !== 'pptx' && !isDataFormat(format));
  const dashboard = isLaidOut
    ? await traceDashboard(engine, [...chosen, ...scenery], {
        onEach: (title) => onProgress(`Laying out ${title}`),
      })
    : undefined;
  if (dashboard) {
    result.failed.push(...dashboard.failed);
    result.warnings = scenery.flatMap(
      ({ id, title }) =>
        dashboard.blocks.get(id)?.warnings.map((warning) => `${title}: ${warning}`) ?? [],
    );
  }

  const [inGrid, onSlides]: [ReportChart[], ReportChart[]] = [[], []];
  for (const [index, chart] of chosen.entries()) {
    const { id, title, library, stem } = chart;
    const block = dashboard?.blocks.get(id);
    if (dashboard && !block) continue;
    onProgress(`Capturing ${title}`);
    try {
      const { blobs, onPaper, onSlide, ...facts } = await exportChart(
        engine,
        chart,
        request,
        block,
      );
      const files: CapturedChart['files'] = {};
      for (const [format, blob] of blobs) files[format] = await save(out, stem, format, blob);
      result.charts.push({ title, library, ...facts, files });
      const about = { ...origin, title, note: notes[index] };
      if (onPaper) inGrid.push({ ...about, ...onPaper });
      if (onSlide) onSlides.push({ ...about, ...onSlide });
    } catch (cause) {
      const problem = toProblem(cause);
      if (isNeverDrawn(problem, library) && wanted.length === 0)
        onProgress(`Nothing is drawn on ${title}`);
      else result.failed.push({ title, ...problem });
    }
  }

  if (result.charts.length === 0) return result;

  if (dashboard) {
    const stem = stemBeside(offered, name);
    result.overview = await saveOverviews(engine, dashboard, { name, stem }, request).catch(
      (cause) => void result.failed.push({ title: name, ...toProblem(cause) }),
    );
  }
  const drawings = { ...origin, name, inGrid, onSlides, pieces: dashboard?.pieces ?? [] };
  if (formats.includes('pdf')) {
    onProgress('Making the PDF');
    const { path, warnings } = await savePdf(browser, drawings, request);
    result.report = path;
    result.warnings?.push(...warnings);
  }
  if (formats.includes('pptx')) {
    onProgress('Making the slides');
    result.deck = await saveDeck(browser, drawings, request);
  }
  return result;
}

function select<Chart extends ChartSummary>(
  found: Chart[],
  wanted: string[],
  failed: CaptureResult['failed'],
): Chart[] {
  if (wanted.length === 0) return found;
  const chosen = wanted.flatMap((name) => {
    const titled = found.filter(({ title }) => title.toLowerCase() === name.trim().toLowerCase());
    const matches =
      titled.length > 0 ? titled : found.filter((_, index) => String(index + 1) === name);
    if (matches.length === 0) {
      const known = found.map(({ title }, index) => `${index + 1}. ${title}`).join(', ') || 'none';
      failed.push({
        title: name,
        ...toProblem(new Failure('NO_CHART', `No such chart. The page has: ${known}`)),
      });
    }
    return matches;
  });
  return [...new Set(chosen)];
}
