// A picture reduced to the mean colours of small squares, for comparing.
import type { Look } from '../../../shared/refresh/look.ts';
import { readPixels } from './canvas.ts';

const LOOK_PATCH = 8;
const MAX_LOOK_COLUMNS = 160;

/** Red, green and blue for each square of `patch` pixels, row by row. */
export function patchMeans(context: CanvasRenderingContext2D, patch: number): Float32Array {
  const { width, height } = context.canvas;
  const pixels = readPixels(context);
  const columns = Math.ceil(width / patch);
  const sums = new Uint32Array(3 * columns * Math.ceil(height / patch));
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / patch) * columns;
    for (let x = 0, at = 3 * row; x < width; at += 3) {
      for (const end = Math.min(width, x + patch); x < end; x++) {
        const pixel = pixels[y * width + x] as number;
        (sums[at] as number) += pixel & 255;
        (sums[at + 1] as number) += (pixel >> 8) & 255;
        (sums[at + 2] as number) += (pixel >> 16) & 255;
      }
    }
  }
  return Float32Array.from(sums).map((sum) => sum / patch ** 2);
}

export function lookOfPicture(context: CanvasRenderingContext2D, scale: number): Look {
  const { width } = context.canvas;
  const patch = Math.ceil(Math.max(LOOK_PATCH * scale, width / MAX_LOOK_COLUMNS));
  const bytes = Array.from(patchMeans(context, patch), (mean) =>
    String.fromCharCode(Math.round(mean)),
  );
  return { columns: Math.ceil(width / patch), means: btoa(bytes.join('')) };
}
