import { collectGarbage } from '../collect-garbage.ts';
import type { Canvas } from './canvas-library.ts';

/**
 * A canvas's pixels, for use in this turn of the event loop. They are a copy, and a few such would
 * start a full collection. A young collection frees each for a fraction of that.
 */
export function borrowPixels(canvas: Canvas): Uint8Array {
  setImmediate(collectGarbage, { type: 'minor' });
  return canvas.data();
}
