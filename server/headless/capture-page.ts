import { mkdir, writeFile } from 'node:fs/promises';
import { join, resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import {
  type CaptureOptions,
  type ChartSummary,
  DATA_FORMATS,
  IMAGE_FORMATS,
  type ImageFormat,
  isDataFormat,
  type Method,
  type Picture,
} from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, messageOf, type Problem, toProblem } from '../../shared/errors.ts';
import { createStemNamer, fileStem, withExtension } from '../../shared/file-names.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Report } from '../../shared/report.ts';
import { tableFile } from '../../shared/table/table-files.ts';
import { delay, until } from '../../shared/waiting.ts';
import { injectEngine, injectReport } from './inject.ts';
import { openPage } from './open-page.ts';

export const FORMATS = [...IMAGE_FORMATS, 'pdf', ...DATA_FORMATS] as const;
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
  const report: Report = { title: (await page.title()) || 'Charts', charts: [] };

  async function save(stem: string, format: Format, file: Blob): Promise<string> {
    await mkdir(out, { recursive: true });
    const path = resolve(join(out, withExtension(stem, format)));
    await writeFile(path, Buffer.from(await file.arrayBuffer()));
    return path;
  }

  for (const { id, title, library, stem } of select(found, wanted, result.failed)) {
    onProgress(`Capturing ${title}`);
    try {
      const files: CapturedChart['files'] = {};
      const pictures = new Map<ImageFormat, Picture>();
      const pictureAs = async (format: ImageFormat): Promise<Picture> => {
        const picture = pictures.get(format) ?? (await engine.capture(id, { ...options, format }));
        pictures.set(format, picture);
        return picture;
      };
      const { method, width, height, warnings } = await pictureAs(
        IMAGE_FORMATS.find((format) => formats.includes(format)) ?? 'png',
      );
      for (const format of formats) {
        if (format === 'pdf') report.charts.push({ title, picture: await pictureAs('png') });
        else if (!isDataFormat(format))
          files[format] = await save(stem, format, fromDataUrl((await pictureAs(format)).dataUrl));
      }
      const dataFormats = formats.filter(isDataFormat);
      const table =
        dataFormats.length > 0 &&
        (await engine.table(id).catch((cause) => {
          // Beside a picture, missing numbers are worth a warning. Alone, they are a failure.
          if (dataFormats.length === formats.length) throw cause;
          warnings.push(messageOf(cause));
        }));
      if (table)
        for (const format of dataFormats)
          files[format] = await save(stem, format, await tableFile(table, format));
      result.charts.push({ title, library, method, width, height, files, warnings });
    } catch (cause) {
      result.failed.push({ title, ...toProblem(cause) });
    }
  }

  if (report.charts.length > 0) {
    onProgress('Making the PDF');
    const maker = await injectReport(await browser.newPage());
    result.report = await save(
      fileStem(report.title),
      'pdf',
      fromDataUrl(await maker.buildPdf(report)),
    );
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
