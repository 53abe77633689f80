import { Failure, type Warning } from '../../shared/errors.ts';
import { resolveSize, type Size } from '../../shared/geometry.ts';
import type { AskedLook, Look } from './spec.ts';

export const MAX_MEGAPIXELS = 64;
/** WebP holds no more, and a browser paints no more at once. */
export const MAX_SIDE = 16_000;
/** Below this, text of the usual size cannot be read. */
const MIN_SCALE = 0.5;

export function assertFewEnoughPixels({ width, height, scale }: Look): void {
  if (width * height * scale ** 2 <= MAX_MEGAPIXELS * 1e6) return;
  throw new Failure(
    'TOO_LARGE',
    `At this scale the picture is over ${MAX_MEGAPIXELS} megapixels. Lower the scale.`,
  );
}

/**
 * For a figure with a size of its own. A side that was not asked for keeps its shape, and the scale
 * gives way to a very large one. With both sides, it is to be fitted inside them.
 */
export function lookAround(natural: Size, asked: AskedLook, warnings: Warning[]): Look {
  const { background, format } = asked;
  const { width, height } = resolveSize(asked, natural);
  const look = { width, height, scale: asked.scale, background, format };
  if (['svg', 'pdf'].includes(format)) return look;
  const zoom = Math.min(width / natural.width, height / natural.height);
  if (zoom < 1 && zoom * look.scale < MIN_SCALE)
    warnings.push({
      code: 'SHRUNK',
      detail: `Its own size is ${Math.round(natural.width)} × ${Math.round(natural.height)}, so at this one its text may be too small to read.`,
    });
  const room = Math.min(
    Math.sqrt((MAX_MEGAPIXELS * 1e6) / (width * height)),
    MAX_SIDE / Math.max(width, height),
  );
  if (room >= look.scale) return look;
  const scale = Math.floor(room * 100) / 100;
  const cause = `It is ${width} × ${height}, and a picture has at most ${MAX_MEGAPIXELS} megapixels and ${MAX_SIDE} on a side`;
  if (scale < MIN_SCALE)
    throw new Failure('TOO_LARGE', `${cause}. Ask for SVG or PDF, or give it a smaller size.`);
  warnings.push({ code: 'SCALE_LOWERED', detail: `${cause}, so its scale is ${scale}.` });
  return { ...look, scale };
}
