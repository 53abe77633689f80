import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import {
  type CaptureOptions,
  type ChartSummary,
  DATA_FORMATS,
  IMAGE_FORMATS,
  isDataFormat,
  type Method,
  type Proof,
} from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, messageOf, type Problem, toProblem } from '../../shared/errors.ts';
import { createStemNamer, fileStem, withExtension } from '../../shared/file-names.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { type Size, snap } from '../../shared/geometry.ts';
import { slotOf } from '../../shared/report/grid.ts';
import type { ReportChart, ReportLayout } from '../../shared/report/report.ts';
import type { Scene } from '../../shared/scene/scene.ts';
import { publicAddress } from '../../shared/source.ts';
import { tableFile } from '../../shared/table/table-files.ts';
import { delay, until } from '../../shared/waiting.ts';
import { injectEngine, injectReport } from './inject.ts';
import { load } from './open-page.ts';

export const FORMATS = [...IMAGE_FORMATS, 'pdf', ...DATA_FORMATS] as const;
export type Format = (typeof FORMATS)[number];

const FIRST_CHART_LIMIT_MS = 3000;

export interface CaptureRequest extends Omit<CaptureOptions, 'format'> {
  url: string;
  out: string;
  formats: Format[];
  /** Titles, or positions from 1. None means every chart. */
  wanted: string[];
  layout: ReportLayout;
  /** For the PDF, in the order of the charts. */
  notes: string[];
  onProgress(message: string): void;
}

export interface CapturedChart extends Size, Pick<Proof, 'box' | 'checked'> {
  title: string;
  library: string;
  method: Method;
  /** Whether its numbers account for the drawing. Only where they were exported. */
  dataChecked?: boolean;
  files: Partial<Record<Format, string>>;
  warnings: string[];
}

export interface CaptureResult {
  charts: CapturedChart[];
  failed: ({ title: string } & Problem)[];
  report: string | null;
}

/** Captures a page's charts into files. One chart's failure does not stop the others. */
export async function capturePage(
  browser: Browser,
  request: CaptureRequest,
): Promise<CaptureResult> {
  const { url, out, wanted, layout, notes, onProgress } = request;
  const page = await load(await browser.newPage(), url);
  const engine = await injectEngine(page);
  await until(
    async () => (await engine.list()).charts.length > 0,
    FIRST_CHART_LIMIT_MS,
    () => delay(200),
  );
  const stemFor = createStemNamer();
  const found = (await engine.list('always')).charts.map((chart) => ({
    ...chart,
    stem: stemFor(chart.title),
  }));
  const result: CaptureResult = { charts: [], failed: [], report: null };
  const forReport: ReportChart[] = [];

  for (const [index, { id, title, library, stem }] of select(
    found,
    wanted,
    result.failed,
  ).entries()) {
    onProgress(`Capturing ${title}`);
    try {
      const { blobs, scene, ...facts } = await exportChart(engine, id, request);
      const files: CapturedChart['files'] = {};
      for (const [format, blob] of blobs)
        files[format] = await save(out, withExtension(stem, format), blob);
      result.charts.push({ title, library, ...facts, files });
      if (scene)
        forReport.push({
          title,
          scene,
          note: notes[index],
          source: publicAddress(url),
          capturedAt: new Date().toISOString(),
        });
    } catch (cause) {
      const problem = toProblem(cause);
      // Only a screenshot tells a canvas that was never drawn on from one that cannot be read.
      const isNoChart =
        problem.error === 'BLANK_CHART' && library === 'canvas' && wanted.length === 0;
      if (isNoChart) onProgress(`Nothing is drawn on ${title}`);
      else result.failed.push({ title, ...problem });
    }
  }

  if (forReport.length > 0) {
    onProgress('Making the PDF');
    const name = layout.title || (await page.title()) || 'Charts';
    const maker = await injectReport(await browser.newPage());
    for (const chart of forReport) await maker.stage('', chart);
    result.report = await save(
      out,
      withExtension(fileStem(name), 'pdf'),
      fromDataUrl(await maker.build('', { name, layout })),
    );
  }
  return result;
}

interface Exported extends Omit<CapturedChart, 'title' | 'library' | 'files'> {
  blobs: Map<Format, Blob>;
  scene?: Scene;
}

async function exportChart(
  engine: TabEngine,
  id: string,
  request: CaptureRequest,
): Promise<Exported> {
  const { formats, layout, width, height, scale, background, card } = request;
  const options = { width, height, scale, background, card };
  const blobs = new Map<Format, Blob>();
  const made: Omit<Exported, 'blobs'>[] = [];
  for (const format of IMAGE_FORMATS.filter((image) => formats.includes(image))) {
    const { dataUrl, ...picture } = await engine.capture(id, { ...options, format });
    blobs.set(format, fromDataUrl(dataUrl));
    made.push(picture);
  }
  const figure = formats.includes('pdf')
    ? await engine.trace(id, { ...options, ...slotOf(layout), trim: true })
    : undefined;
  if (figure) {
    // The PDF has a size of its own, and so may have warnings of its own.
    const shared = made.flatMap((each) => each.warnings);
    const own = (warning: string): string =>
      made.length === 0 || shared.includes(warning) ? warning : `In the PDF: ${warning}`;
    made.push({ ...figure, ...figure.scene, warnings: figure.warnings.map(own) });
  }

  const warnings = new Set(made.flatMap((each) => each.warnings));
  let dataChecked: boolean | undefined;
  try {
    const table = formats.some(isDataFormat) ? await engine.table(id) : undefined;
    if (table) {
      for (const format of formats.filter(isDataFormat))
        blobs.set(format, await tableFile(table, format));
      for (const warning of table.warnings ?? []) warnings.add(warning);
      dataChecked = !table.doubt;
    }
  } catch (cause) {
    // Beside a picture, missing numbers are worth a warning. Alone, they are a failure.
    if (made.length === 0) throw cause;
    warnings.add(messageOf(cause));
  }
  const first = made[0] ?? (await engine.capture(id, { ...options, scale: 1, format: 'png' }));
  return {
    method: first.method,
    width: first.width,
    height: first.height,
    box: snap(first.box),
    checked: [first, ...made].every(({ checked }) => checked),
    dataChecked,
    warnings: [...warnings],
    blobs,
    scene: figure?.scene,
  };
}

async function save(folder: string, name: string, file: Blob): Promise<string> {
  await mkdir(folder, { recursive: true });
  const path = resolve(folder, name);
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
