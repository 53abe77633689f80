import { LRUCache } from 'lru-cache';
import { collectGarbage } from './collect-garbage.ts';
import type { Rendered } from './spec.ts';

const MAX_BYTES = 32 * 1024 * 1024;
/** Most pictures are asked for once. By bytes alone, small ones would pile up for thousands of renders. */
const MAX_ENTRIES = 1000;

/** The pictures that were asked for last, by the hash of their request. */
export function createPictureCache(): LRUCache<string, Rendered> {
  let dropped = 0;
  return new LRUCache({
    max: MAX_ENTRIES,
    maxSize: MAX_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 1000,
    dispose() {
      // A picture has grown old in here, so only a full collection frees it.
      if (++dropped % MAX_ENTRIES === 0) setImmediate(collectGarbage);
    },
  });
}
