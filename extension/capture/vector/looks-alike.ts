import type { Size } from '../../../shared/geometry.ts';
import { type Layer, rasterise } from '../paint/drawing.ts';
import { patchMeans } from '../paint/patches.ts';
import { consume } from '../paint/scratch.ts';

/** In CSS pixels. One missing label shows in a patch this large, and anti-aliasing does not. */
const PATCH = 8;
const TOLERANCE = 44;
const FORGIVEN_PATCHES = 2;
/** A small drawing is quick, but its thin lines can differ by themselves. Only then a full one. */
const SCALES = [1 / 2, 1];

/** Whether two sets of layers give the same picture, judged by the mean colour of small patches. */
export async function looksAlike(
  a: Layer[],
  b: Layer[],
  size: Size,
  background: string,
): Promise<boolean> {
  for (const scale of SCALES) {
    const meansOf = async (layers: Layer[]): Promise<Float32Array> => {
      const context = await rasterise(layers, size, scale, background);
      return consume(context, (painted) => patchMeans(painted, PATCH * scale));
    };
    const [first, second] = await Promise.all([meansOf(a), meansOf(b)]);
    const differing = new Set<number>();
    first.forEach((mean, at) => {
      if (Math.abs(mean - (second[at] as number)) > TOLERANCE) differing.add(Math.floor(at / 3));
    });
    if (differing.size <= FORGIVEN_PATCHES) return true;
  }
  return false;
}
