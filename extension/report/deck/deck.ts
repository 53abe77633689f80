import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import Pptx from 'pptxgenjs';
import { type Box, fitInside } from '../../../shared/geometry.ts';
import type { Plot } from '../../../shared/plot/plot.ts';
import { SLIDE, SLIDE_SLOT } from '../../../shared/report/grid.ts';
import type { Deck, ReportChart } from '../../../shared/report/report.ts';
import { labelsOf } from '../../../shared/scene/extent.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { sceneToSvg, svgDataUrl } from '../../../shared/scene/to-svg.ts';
import { creditOf } from '../../../shared/source.ts';
import type { BuildOptions } from '../progress.ts';
import { mendChart } from './mend-chart.ts';
import { addNativeChart } from './native-chart.ts';
import { withoutAbsentParts } from './schema-order.ts';
import { hexOf, legible, themeOn } from './theme.ts';

const MEDIA_TYPE = 'application/vnd.openxmlformats-officedocument.presentationml.presentation';
const CONTENT_TYPES = '[Content_Types].xml';
const PIXELS_PER_INCH = 96;
/** Sharp on a 4K screen. */
const PICTURE_SCALE = 3;
const MAX_ALT_LENGTH = 600;
const NOTE_HEIGHT = 56;
const TITLE: Box = { ...SLIDE_SLOT, y: 28, height: SLIDE_SLOT.y - 50 };
const REMARKS: Box = { ...SLIDE_SLOT, y: SLIDE_SLOT.y - 22, height: 22 };
const CREDIT: Box = { ...SLIDE_SLOT, y: SLIDE.height - 52, height: 28 };

function inInches({ x, y, width, height }: Box): Record<'x' | 'y' | 'w' | 'h', number> {
  const inches = (pixels: number): number => pixels / PIXELS_PER_INCH;
  return { x: inches(x), y: inches(y), w: inches(width), h: inches(height) };
}

/** A slide for each chart: one that can be edited if it has a plot, and else its picture. */
export async function buildDeck(
  { name, charts, picturesOnly, textScale }: Deck,
  { signal, onProgress }: BuildOptions = {},
): Promise<Blob> {
  const deck = new Pptx();
  Object.assign(deck, {
    layout: 'LAYOUT_WIDE',
    title: legible(name),
    subject: '',
    author: 'Chartferry',
    company: '',
  });
  deck.theme = { headFontFace: 'Arial', bodyFontFace: 'Arial' };
  const heading = {
    name: 'title',
    type: 'title',
    align: 'left',
    valign: 'middle',
    margin: 0,
  } as const;
  deck.defineSlideMaster({
    title: 'Chart',
    objects: [
      {
        placeholder: {
          options: { ...heading, ...inInches(TITLE), fontSize: 26, bold: true },
          text: '',
        },
      },
    ],
  });

  const plots: Plot[] = [];
  for (const [index, chart] of charts.entries()) {
    signal?.throwIfAborted();
    onProgress?.(index / charts.length);
    const { title, note = '', source, capturedAt, scene, plot } = chart;
    const theme = themeOn(chart.ground, textScale);
    const slide = deck.addSlide({ masterName: 'Chart' });
    slide.background = { color: hexOf(theme.ground) };
    const [strong, quiet] = [hexOf(theme.inks.strong), hexOf(theme.inks.quiet)];
    slide.addText(legible(title), {
      placeholder: 'title',
      color: strong,
      ...(title.length > 60 && { fontSize: 18 }),
    });
    slide.addText(legible(creditOf(source, capturedAt)), {
      ...inInches(CREDIT),
      margin: 0,
      fontSize: 11,
      color: quiet,
    });

    const room = { ...SLIDE_SLOT, height: SLIDE_SLOT.height - (note.trim() ? NOTE_HEIGHT : 0) };
    const under = { ...room, y: room.y + room.height, height: NOTE_HEIGHT };
    if (note.trim())
      slide.addText(legible(note), { ...inInches(under), margin: 0, fontSize: 12, color: strong });
    const described = { altText: altTextOf(chart), objectName: legible(title) };
    if (plot && !picturesOnly) {
      addNativeChart(slide, plot, { ...inInches(room), ...described }, theme);
      plots.push(plot);
      const remarks = legible(plot.remarks?.join(' · ') ?? '');
      if (remarks)
        slide.addText(remarks, {
          ...inInches(REMARKS),
          margin: 0,
          fontSize: 12,
          color: quiet,
          fit: 'shrink',
        });
    } else {
      const box = placeIn(room, scene);
      slide.addImage({ ...inInches(box), ...described, data: await pictureOf(scene, box) });
    }
  }
  return withChartsMended((await deck.write({ outputType: 'uint8array' })) as Uint8Array, plots);
}

/** In the middle, and no larger than it was drawn. */
function placeIn(room: Box, { width, height }: Scene): Box {
  const own = {
    x: room.x + (room.width - width) / 2,
    y: room.y + (room.height - height) / 2,
    width,
    height,
  };
  return width <= room.width && height <= room.height ? own : fitInside(own, room);
}

/** The picture's own words say more than any summary that could be made up. */
function altTextOf({ title, scene }: ReportChart): string {
  const words = new Set(labelsOf(scene.nodes).map(({ label }) => label.text));
  words.delete(title);
  const letters = [...legible(words.size > 0 ? `${title}: ${[...words].join(', ')}` : title)];
  return letters.slice(0, MAX_ALT_LENGTH).join('') + (letters.length > MAX_ALT_LENGTH ? '…' : '');
}

async function pictureOf(scene: Scene, box: Box): Promise<string> {
  const image = Object.assign(new Image(), { src: svgDataUrl(sceneToSvg(scene)) });
  // `decode` waits for a frame, and a hidden document paints none.
  await new Promise((onload, onerror) => Object.assign(image, { onload, onerror }));
  const [width, height] = [box.width, box.height].map((side) => Math.round(side * PICTURE_SCALE));
  const canvas = Object.assign(document.createElement('canvas'), { width, height });
  canvas.getContext('2d')?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL();
}

function withChartsMended(file: Uint8Array, plots: Plot[]): Blob {
  const parts = unzipSync(file, { filter: ({ name }) => !name.endsWith('/') });
  const names = Object.keys(parts)
    .filter((name) => /^ppt\/charts\/chart\d+\.xml$/.test(name))
    .sort((a, b) => a.localeCompare(b, 'en', { numeric: true }));
  for (const [index, name] of names.entries())
    parts[name] = strToU8(mendChart(strFromU8(parts[name] as Uint8Array), plots[index] as Plot));
  const types = withoutAbsentParts(
    strFromU8(parts[CONTENT_TYPES] as Uint8Array),
    Object.keys(parts),
  );
  parts[CONTENT_TYPES] = strToU8(types);
  return new Blob([zipSync(parts) as Uint8Array<ArrayBuffer>], { type: MEDIA_TYPE });
}
