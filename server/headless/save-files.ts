import { mkdir, writeFile } from 'node:fs/promises';
import { resolve } from 'node:path';
import type { Browser } from 'puppeteer-core';
import { IMAGE_FORMATS } from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { fileStem, withExtension } from '../../shared/file-names.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { frameOf } from '../../shared/framing.ts';
import type { Piece } from '../../shared/report/dashboard.ts';
import type { ReportChart } from '../../shared/report/report.ts';
import { pictureOfDashboard, type TracedDashboard } from '../../shared/report/trace-dashboard.ts';
import type { CaptureRequest, Format } from './export-chart.ts';
import { injectReport } from './inject.ts';

/** All that has been drawn for the files that hold several charts. */
export interface Drawings extends Pick<ReportChart, 'source' | 'capturedAt'> {
  name: string;
  inGrid: ReportChart[];
  onSlides: ReportChart[];
  pieces: Piece[];
}

export async function save(
  folder: string,
  stem: string,
  format: Format,
  file: Blob,
): Promise<string> {
  await mkdir(folder, { recursive: true });
  const path = resolve(folder, withExtension(stem, format));
  await writeFile(path, Buffer.from(await file.arrayBuffer()));
  return path;
}

/** One in each image format asked for. Resolves to the path of the first. */
export async function saveOverviews(
  engine: TabEngine,
  dashboard: TracedDashboard,
  { name, stem }: Record<'name' | 'stem', string>,
  { formats, out, url, layout, framing, width, height, scale, background }: CaptureRequest,
): Promise<string | undefined> {
  const frame = frameOf({ ...framing, frame: true }, layout.title, url);
  const paths: string[] = [];
  for (const format of IMAGE_FORMATS.filter((each) => formats.includes(each))) {
    const options = { width, height, scale, background, format, frame };
    const { dataUrl } = await pictureOfDashboard(engine, dashboard, name, options);
    paths.push(await save(out, stem, format, fromDataUrl(dataUrl)));
  }
  return paths[0];
}

export async function savePdf(
  browser: Browser,
  { name, inGrid, pieces, source, capturedAt }: Drawings,
  { out, layout, background }: CaptureRequest,
): Promise<{ path: string; warnings: string[] }> {
  const maker = await injectReport(await browser.newPage());
  for (const chart of inGrid) await maker.stage('', chart);
  for (const piece of pieces) await maker.stagePiece('', piece);
  const { url, warnings } =
    pieces.length > 0
      ? await maker.buildDashboard('', { name, layout, background, source, capturedAt })
      : { url: await maker.build('', { name, layout }), warnings: [] };
  return { path: await save(out, fileStem(name), 'pdf', fromDataUrl(url)), warnings };
}

export async function saveDeck(
  browser: Browser,
  { name, onSlides }: Drawings,
  { out, textScale }: CaptureRequest,
): Promise<string> {
  const maker = await injectReport(await browser.newPage());
  for (const chart of onSlides) await maker.stage('', chart);
  return save(
    out,
    fileStem(name),
    'pptx',
    fromDataUrl(await maker.buildDeck('', { name, textScale })),
  );
}
