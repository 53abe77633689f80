import { Failure, type Warning } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import { POINTS_PER_PIXEL } from '../../../shared/scene/extent.ts';
import { formatNumbers } from '../../../shared/scene/scene.ts';
import {
  assertColour,
  type Drawing,
  drawPicture,
  paintBackground,
} from '../canvas/draw-picture.ts';
import { withResolution } from '../canvas/png/encode-png.ts';
import { MAX_MEGAPIXELS, MAX_SIDE } from '../size.ts';
import type { AskedLook, Rendered } from '../spec.ts';
import type { Artwork } from './artwork.ts';
import { drawSvg } from './export-artwork.ts';
import { MM_PER_INCH, PIXELS_PER_INCH } from './length.ts';
import { painterOf } from './paint-artwork.ts';
import { trimPage } from './trim-page.ts';

/** It is measured in dots, each of which is one pixel of a bitmap, and is never resampled. */
export interface DottedArtwork extends Artwork {
  dotsPerPixel: number;
  /** The file is to say how large it is on paper. */
  isPhysical: boolean;
}

export function isVector({ format }: AskedLook): boolean {
  return format === 'svg' || format === 'pdf';
}

/** `warnings` are those of its making. */
export async function exportDotted(
  artwork: DottedArtwork,
  look: AskedLook,
  title: string,
  warnings: Warning[],
): Promise<Rendered> {
  assertColour(look.background);
  const { width, height } = measuredIn(1, artwork);
  const drawn =
    look.format === 'svg'
      ? svgOf(artwork, look, title)
      : await (look.format === 'pdf' ? pdfOf : bitmapOf)(artwork, look);
  const size = { width: Math.max(1, Math.round(width)), height: Math.max(1, Math.round(height)) };
  return { bytes: drawn.bytes, title, size, warnings: [...warnings, ...drawn.warnings] };
}

function measuredIn(unitsPerPixel: number, { width, height, dotsPerPixel }: DottedArtwork): Size {
  const unit = unitsPerPixel / dotsPerPixel;
  return { width: width * unit, height: height * unit };
}

function svgOf(artwork: DottedArtwork, look: AskedLook, title: string): Drawing {
  const [unit, perPixel] = artwork.isPhysical ? ['mm', MM_PER_INCH / PIXELS_PER_INCH] : ['', 1];
  const { width, height } = measuredIn(perPixel, artwork);
  const shown = {
    width: formatNumbers([width], 3) + unit,
    height: formatNumbers([height], 3) + unit,
  };
  const sheet = { ...look, width: artwork.width, height: artwork.height };
  return drawSvg(artwork, [1, 0, 0, 1, 0, 0], sheet, title, shown);
}

async function pdfOf(artwork: DottedArtwork, look: AskedLook): Promise<Drawing> {
  const page = measuredIn(POINTS_PER_PIXEL, artwork);
  const sheet = { ...look, width: Math.ceil(page.width), height: Math.ceil(page.height) };
  const zoom = page.width / artwork.width;
  const paint = await painterOf(artwork);
  const drawn = drawPicture(sheet, (context) => {
    paintBackground(context, sheet, 1);
    context.transform(zoom, 0, 0, zoom, 0, sheet.height - page.height);
    paint(context);
  });
  return { ...drawn, bytes: trimPage(drawn.bytes, page) };
}

async function bitmapOf(artwork: DottedArtwork, look: AskedLook): Promise<Drawing> {
  const { width, height, dotsPerPixel, isPhysical } = artwork;
  if (width * height > MAX_MEGAPIXELS * 1e6 || Math.max(width, height) > MAX_SIDE)
    throw new Failure(
      'TOO_LARGE',
      `It would be ${width} × ${height}, and a picture has at most ${MAX_MEGAPIXELS} megapixels and ${MAX_SIDE} on a side. Ask for SVG or PDF, or lower its size or resolution.`,
    );
  const sheet = { ...look, width, height, scale: 1 };
  const paint = await painterOf(artwork);
  const drawn = drawPicture(sheet, (context) => {
    paintBackground(context, sheet, 1);
    paint(context);
  });
  if (!isPhysical || look.format !== 'png') return drawn;
  return { ...drawn, bytes: withResolution(drawn.bytes, dotsPerPixel * PIXELS_PER_INCH) };
}
