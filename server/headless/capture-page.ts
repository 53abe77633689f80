import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import {
  type CaptureOptions,
  type ChartSummary,
  IMAGE_FORMATS,
  type Method,
  type Picture,
} from '../../shared/capture.ts';
import { Failure, type Problem, toProblem } from '../../shared/errors.ts';
import { createStemNamer, fileStem, withExtension } from '../../shared/file-names.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Report } from '../../shared/report.ts';
import { delay, until } from '../../shared/waiting.ts';
import { injectEngine, injectReport } from './inject.ts';
import { openPage } from './open-page.ts';

export const FORMATS = [...IMAGE_FORMATS, 'pdf'] as const;
export type Format = (typeof FORMATS)[number];

const FIRST_CHART_LIMIT_MS = 3000;

export interface CaptureRequest extends Omit<CaptureOptions, 'format'> {
  url: string;
  out: string;
  formats: Format[];
  /** Titles, or positions from 1. None means every chart. */
  wanted: string[];
  onProgress(message: string): void;
}

export interface CapturedChart extends Size {
  title: string;
  library: string;
  method: Method;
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
  const { url, out, formats, wanted, onProgress, ...options } = request;
  const page = await openPage(browser, url);
  const engine = await injectEngine(page);
  await until(
    async () => (await engine.scan()).length > 0,
    FIRST_CHART_LIMIT_MS,
    () => delay(200),
  );
  const stemFor = createStemNamer();
  const found = (await engine.scan()).map((chart) => ({ ...chart, stem: stemFor(chart.title) }));
  const result: CaptureResult = { charts: [], failed: [], report: null };
  const report: Report = { title: (await page.title()) || 'Charts', charts: [] };

  async function save(stem: string, format: Format, dataUrl: string): Promise<string> {
    await mkdir(out, { recursive: true });
    const path = resolve(join(out, withExtension(stem, format)));
    await writeFile(path, dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
    return path;
  }

  for (const { id, title, library, stem } of select(found, wanted, result.failed)) {
    onProgress(`Capturing ${title}`);
    try {
      const files: CapturedChart['files'] = {};
      const pictures: Partial<Record<Format, Picture>> = {};
      for (const format of formats) {
        const encoding = format === 'pdf' ? 'png' : format;
        pictures[encoding] ??= await engine.capture(id, { ...options, format: encoding });
        const picture = pictures[encoding];
        if (format === 'pdf') report.charts.push({ title, picture });
        else files[format] = await save(stem, format, picture.dataUrl);
      }
      const [{ method, width, height, warnings }] = Object.values(pictures) as [Picture];
      result.charts.push({ title, library, method, width, height, files, warnings });
    } catch (cause) {
      result.failed.push({ title, ...toProblem(cause) });
    }
  }

  if (report.charts.length > 0) {
    onProgress('Making the PDF');
    const maker = await injectReport(await browser.newPage());
    result.report = await save(fileStem(report.title), 'pdf', await maker.buildPdf(report));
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
