import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import type { Canvas } from './canvas-library.ts';

// Node gives `gc` only to a context that is made after this flag is set.
setFlagsFromString('--expose-gc');
const collect: (options: { type: 'minor' }) => void = runInNewContext('gc');

/**
 * A canvas's pixels, for use in this turn of the event loop. They are a copy outside V8's heap, and V8
 * runs a full collection for every 64 MB of such. A young collection frees each for a fraction of that.
 */
export function borrowPixels(canvas: Canvas): Uint8Array {
  setImmediate(collect, { type: 'minor' });
  return canvas.data();
}
