import { type Image, loadImage } from '@napi-rs/canvas';
import type { Browser } from 'puppeteer-core';
import type { CaptureOptions, ChartSummary, Picture } from '../../shared/capture.ts';
import { messageOf } from '../../shared/errors.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { type Box, intersection, shift, snap } from '../../shared/geometry.ts';
import type { Table } from '../../shared/table/table.ts';
import { isOn } from './census.ts';
import { type Bitmap, crop, layoutGap, paletteGap, resize } from './compare.ts';
import { PDF_SLOT, throughPdf } from './render-pdf.ts';

const MODES = ['screen size', '1200 wide', 'card', 'PDF'] as const;
type Mode = (typeof MODES)[number];

/** Shown around the chart on the sheet, so that a legend left behind can be seen. */
const SURROUNDINGS = 50;

const KEPT_ROWS = 12;

/** Saves a picture for the contact sheet, and gives its path. */
export type Scrapbook = (label: string, picture: Bitmap) => Promise<string>;

export interface Export {
  picture?: string;
  method?: string;
  /** How unlike the screen it is. From 1 up it is suspect; undefined if the screen does not show it. */
  gap?: number;
  warnings: string[];
  /** The first attempt, where the engine's check turned it down. */
  rejected?: { picture: string; gap?: number };
  error?: string;
}

export interface ChartFindings extends Pick<ChartSummary, 'title' | 'library' | 'hidden'> {
  box?: Box;
  onScreen?: string;
  exports: Partial<Record<Mode, Export>>;
  /** Its first rows, or why it gave none. */
  table?: (Table & { length: number }) | { error: string };
}

interface Setting {
  browser: Browser;
  engine: TabEngine;
  screen: Bitmap;
  controls: Box[];
  keep: Scrapbook;
}

export function surveyTable(engine: TabEngine, id: string): Promise<ChartFindings['table']> {
  return engine.table(id).then(
    (table) => ({ ...table, rows: table.rows.slice(0, KEPT_ROWS), length: table.rows.length }),
    (cause) => ({ error: messageOf(cause) }),
  );
}

export async function surveyChart(
  { id, title, library, hidden }: ChartSummary,
  { browser, engine, screen, controls, keep }: Setting,
): Promise<ChartFindings> {
  const findings: ChartFindings = { title, library, hidden, exports: {} };
  const capture = (options: Partial<CaptureOptions>): Promise<Picture> =>
    engine.capture(id, { scale: 2, background: 'auto', format: 'png', ...options });
  const decode = ({ dataUrl }: Picture): Promise<Image> => loadImage(dataUrl);
  const isJudged = (box: Box): boolean => !hidden && isOn(screen, box);

  const bounds = { x: 0, y: 0, width: screen.width, height: screen.height };
  const controlsIn = (part: Box): Box[] =>
    controls.map((control) => shift(control, -part.x, -part.y));

  function gapAsShown({ box }: Picture, image: Image): number | undefined {
    if (!isJudged(box)) return undefined;
    const part = intersection(snap(box), bounds);
    const shown = crop(resize(image, snap(box)), shift(part, -snap(box).x, -snap(box).y));
    return layoutGap(crop(screen, part), shown, controlsIn(part));
  }

  function gapLaidOut(picture: Picture, image: Image): number | undefined {
    if (!isJudged(picture.box)) return undefined;
    const part = intersection(snap(picture.box), bounds);
    return paletteGap(crop(screen, part), resize(image, picture), controlsIn(part));
  }

  async function judge(mode: Mode, options: Partial<CaptureOptions>): Promise<Export> {
    const gapOf = options.width ? gapLaidOut : gapAsShown;
    const look = async (picture: Picture, label: string) => {
      const image = await decode(picture);
      return { picture: await keep(label, resize(image, picture)), gap: gapOf(picture, image) };
    };
    const picture = await capture(options);
    const { method, warnings, box, fellBack } = picture;
    findings.box ??= box;
    const rejected = fellBack
      ? await look(await capture({ ...options, unchecked: true }), `${mode} rejected`)
      : undefined;
    return { method, warnings, rejected, ...(await look(picture, mode)) };
  }

  /** It must have the screen's colours, and match a PNG of its own size in every patch. */
  async function judgePdf(): Promise<Export> {
    const figure = await engine.trace(id, { ...PDF_SLOT, background: 'auto', trim: true });
    const { scene, method, warnings } = figure;
    const image = resize(await throughPdf(browser, scene), scene);
    const png = await capture({ ...PDF_SLOT, scale: 1 });
    const [x, y] = [(png.width - scene.width) / 2, (png.height - scene.height) / 2];
    const pngImage = await decode(png);
    const twin = crop(pngImage, { x, y, width: scene.width, height: scene.height });
    // The PDF has a typeface of its own, so the two are compared from twice as far.
    const far = { width: scene.width / 2, height: scene.height / 2 };
    const gaps = [layoutGap(resize(twin, far), resize(image, far)), gapLaidOut(png, pngImage) ?? 0];
    const gap = isJudged(png.box) ? Math.max(...gaps) : undefined;
    return { method, warnings, gap, picture: await keep('PDF', image) };
  }

  const ways: Record<Mode, (mode: Mode) => Promise<Export>> = {
    'screen size': (mode) => judge(mode, {}),
    '1200 wide': (mode) => judge(mode, { width: 1200, scale: 1 }),
    card: (mode) => judge(mode, { card: true }),
    PDF: judgePdf,
  };
  for (const mode of MODES) {
    // One picture is enough of a chart that the screenshot does not show.
    if (findings.box && !isJudged(findings.box)) break;
    findings.exports[mode] = await ways[mode](mode).catch((cause) => ({
      warnings: [],
      error: messageOf(cause),
    }));
  }
  if (findings.box && isJudged(findings.box)) {
    const { width, height } = findings.box;
    const around = { width: width + 2 * SURROUNDINGS, height: height + 2 * SURROUNDINGS };
    const box = shift({ ...findings.box, ...around }, -SURROUNDINGS, -SURROUNDINGS);
    findings.onScreen = await keep('screen', crop(screen, box));
  }
  return findings;
}
