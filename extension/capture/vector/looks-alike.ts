import type { Size } from '../../../shared/geometry.ts';
import { readPixels, underlay } from '../paint/canvas.ts';
import { type Layer, rasterise } from '../paint/drawing.ts';

/** Small enough that one missing label shows, large enough to forgive anti-aliasing. */
const PATCH = 8;
const TOLERANCE = 44;
const FORGIVEN_PATCHES = 2;
const MAX_SIDE = 1200;

/** Whether two sets of layers give the same picture, judged by the mean colour of small patches. */
export async function looksAlike(
  a: Layer[],
  b: Layer[],
  size: Size,
  background: string,
): Promise<boolean> {
  const scale = Math.min(1, MAX_SIDE / Math.max(size.width, size.height));
  const [first, second] = (
    await Promise.all([a, b].map((layers) => rasterise(layers, size, scale)))
  ).map((context) => {
    underlay(context, background);
    return patchSums(context);
  }) as [Uint32Array, Uint32Array];
  const differing = new Set<number>();
  for (const [at, sum] of first.entries()) {
    if (Math.abs(sum - (second[at] as number)) > TOLERANCE * PATCH * PATCH)
      differing.add(Math.floor(at / 3));
  }
  return differing.size <= FORGIVEN_PATCHES;
}

function patchSums(context: CanvasRenderingContext2D): Uint32Array {
  const { width, height } = context.canvas;
  const pixels = readPixels(context);
  const columns = Math.ceil(width / PATCH);
  const sums = new Uint32Array(3 * columns * Math.ceil(height / PATCH));
  for (let y = 0; y < height; y++) {
    const row = Math.floor(y / PATCH) * columns;
    for (let x = 0; x < width; x++) {
      const pixel = pixels[y * width + x] as number;
      const at = 3 * (row + Math.floor(x / PATCH));
      (sums[at] as number) += pixel & 255;
      (sums[at + 1] as number) += (pixel >> 8) & 255;
      (sums[at + 2] as number) += (pixel >> 16) & 255;
    }
  }
  return sums;
}
