import type { Warning } from '../../../shared/errors.ts';
import { fitInside } from '../../../shared/geometry.ts';
import { POINTS_PER_PIXEL } from '../../../shared/scene/extent.ts';
import type { Matrix } from '../../../shared/scene/scene.ts';
import {
  assertColour,
  type Drawing,
  drawPicture,
  paintBackground,
} from '../canvas/draw-picture.ts';
import { warningsOfGlyphs } from '../canvas/fonts.ts';
import { lookAround } from '../size.ts';
import type { AskedLook, Rendered } from '../spec.ts';
import type { Artwork } from './artwork.ts';
import { painterOf } from './paint-artwork.ts';
import { artworkToSvg } from './to-svg.ts';

/** `warnings` are those of its making. */
export async function exportArtwork(
  artwork: Artwork,
  asked: AskedLook,
  title: string,
  warnings: Warning[],
): Promise<Rendered> {
  assertColour(asked.background);
  const look = lookAround(artwork, asked, warnings);
  const size = { width: look.width, height: look.height };
  const { x, y, width } = fitInside(artwork, { x: 0, y: 0, ...size });
  const zoom = width / artwork.width;
  const placing: Matrix = [zoom, 0, 0, zoom, x, y];

  if (look.format === 'svg') {
    const drawn = drawSvg(artwork, placing, look, title);
    return { bytes: drawn.bytes, title, size, warnings: [...warnings, ...drawn.warnings] };
  }

  // A PDF is measured in points, and must print at the size that was asked for.
  const unit = look.format === 'pdf' ? POINTS_PER_PIXEL : 1;
  const sheet = { ...look, width: look.width * unit, height: look.height * unit };
  const paint = await painterOf(artwork);
  const drawn = drawPicture(sheet, (context, scale) => {
    paintBackground(context, sheet, scale);
    context.scale(scale * unit, scale * unit);
    context.transform(...placing);
    paint(context);
  });
  return { bytes: drawn.bytes, title, size, warnings: [...warnings, ...drawn.warnings] };
}

export function drawSvg(...given: Parameters<typeof artworkToSvg>): Drawing {
  const text = given[0].marks.map((mark) => (mark.kind === 'lettering' ? mark.text : '')).join('');
  return { bytes: Buffer.from(artworkToSvg(...given)), warnings: warningsOfGlyphs(text) };
}
