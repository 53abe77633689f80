import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { type ChartSummary, IMAGE_FORMATS } from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, type Problem, toProblem } from '../../shared/errors.ts';
import { createStemNamer, fileStem, withExtension, withStems } from '../../shared/file-names.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { frameOf } from '../../shared/framing.ts';
import type { ReportChart } from '../../shared/report/report.ts';
import {
  pictureOfDashboard,
  type TracedDashboard,
  traceDashboard,
} from '../../shared/report/trace-dashboard.ts';
import { publicAddress } from '../../shared/source.ts';
import { delay, until } from '../../shared/waiting.ts';
import {
  type CapturedChart,
  type CaptureRequest,
  exportChart,
  type Format,
} from './export-chart.ts';
import { injectEngine, injectReport } from './inject.ts';
import { load } from './open-page.ts';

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
    async () => (await engine.list('never', withCards)).charts.length > 0,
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
    isPage && chosen.length > 0 && formats.some((format) => format === 'pdf' || isImage(format));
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

  const [forReport, forDeck]: [ReportChart[], ReportChart[]] = [[], []];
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
      if (onPaper) forReport.push({ ...about, ...onPaper });
      if (onSlide) forDeck.push({ ...about, ...onSlide });
    } catch (cause) {
      const problem = toProblem(cause);
      // Only a screenshot tells a canvas that was never drawn on from one that cannot be read.
      const isNoChart =
        problem.error === 'BLANK_CHART' && library === 'canvas' && wanted.length === 0;
      if (isNoChart) onProgress(`Nothing is drawn on ${title}`);
      else result.failed.push({ title, ...problem });
    }
  }

  const pieces =
    dashboard && dashboard.blocks.size > 0 && result.charts.length > 0 ? dashboard.pieces : [];
  if (dashboard && pieces.length > 0) {
    const stemFor = createStemNamer();
    for (const { stem } of offered) stemFor(stem);
    await saveOverviews(engine, dashboard, { name, stem: stemFor(name) }, request, result);
  }

  const hasPdf = formats.includes('pdf') && pieces.length + forReport.length > 0;
  if (!hasPdf && forDeck.length === 0) return result;
  const maker = await injectReport(await browser.newPage());
  const saveBuilt = (format: Format, dataUrl: string): Promise<string> =>
    save(out, fileStem(name), format, fromDataUrl(dataUrl));
  if (hasPdf) onProgress('Making the PDF');
  if (hasPdf && isPage) {
    for (const piece of pieces) await maker.stagePiece('', piece);
    const built = await maker.buildDashboard('', {
      name,
      layout,
      background: request.background,
      ...origin,
    });
    result.warnings?.push(...built.warnings);
    result.report = await saveBuilt('pdf', built.url);
  } else if (hasPdf) {
    for (const chart of forReport) await maker.stage('', chart);
    result.report = await saveBuilt('pdf', await maker.build('', { name, layout }));
  }
  if (forDeck.length > 0) {
    onProgress('Making the slides');
    for (const chart of forDeck) await maker.stage('deck', chart);
    result.deck = await saveBuilt(
      'pptx',
      await maker.buildDeck('deck', { name, textScale: request.textScale }),
    );
  }
  return result;
}

function isImage(format: Format): format is (typeof IMAGE_FORMATS)[number] {
  return (IMAGE_FORMATS as readonly string[]).includes(format);
}

async function saveOverviews(
  engine: TabEngine,
  dashboard: TracedDashboard,
  { name, stem }: Record<'name' | 'stem', string>,
  { formats, out, url, layout, framing, width, height, scale, background }: CaptureRequest,
  result: CaptureResult,
): Promise<void> {
  const frame = frameOf({ ...framing, frame: true }, layout.title, url);
  try {
    for (const format of IMAGE_FORMATS.filter((each) => formats.includes(each))) {
      const options = { width, height, scale, background, format, frame };
      const { dataUrl } = await pictureOfDashboard(engine, dashboard, name, options);
      const path = await save(out, stem, format, fromDataUrl(dataUrl));
      result.overview ??= path;
    }
  } catch (cause) {
    result.failed.push({ title: name, ...toProblem(cause) });
  }
}

async function save(folder: string, stem: string, format: Format, file: Blob): Promise<string> {
  await mkdir(folder, { recursive: true });
  const path = resolve(folder, withExtension(stem, format));
  await writeFile(path, Buffer.from(await file.arrayBuffer()));
  return path;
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
