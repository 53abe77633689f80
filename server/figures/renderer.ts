import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import { Failure } from '../../shared/errors.ts';
import { VERSION } from '../built-files.ts';
import type { Settings } from '../settings.ts';
import type { FigureKind } from './figure-kind.ts';
import { assertShallow } from './plain-json.ts';
import { kindOf, TABLE } from './registry.ts';
import type { Rendered, RenderSpec, WorkerApi } from './spec.ts';
import { createWorkerPool } from './worker-pool.ts';

const CACHE_BYTES = 32 * 1024 * 1024;
const MAX_MEGAPIXELS = 64;
const ALBUM_SECONDS = 120;

export interface Renderer extends WorkerApi {
  render(spec: RenderSpec): Promise<Rendered & { etag: string }>;
  close(): Promise<void>;
}

/** Draws any kind of figure, within its limits, and only once while the result is in the cache. */
export function createRenderer({ fontsDir, renderSeconds }: Settings): Renderer {
  const pool = createWorkerPool(fontsDir);
  const cache = new LRUCache<string, Rendered>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 1000,
  });
  // Another font or another release draws other pixels.
  const fonts = fontsDir
    ? readdirSync(fontsDir).map((name) => `${name} ${statSync(join(fontsDir, name)).mtimeMs}`)
    : [];

  function workersFor({ noun, timeFactor }: FigureKind, content: unknown): WorkerApi {
    assertShallow(content, noun);
    return pool.within(renderSeconds * timeFactor);
  }

  function hashOf(spec: RenderSpec): string {
    const hash = createHash('sha256').update(JSON.stringify([VERSION, fonts]));
    for (const [name, value] of Object.entries(spec))
      hash.update(name).update(value instanceof Uint8Array ? value : JSON.stringify([value]));
    return hash.digest('base64url');
  }

  return {
    close: pool.close,
    describe: async (table) => workersFor(TABLE, table.data).describe(table),
    freeze: async (table) => workersFor(TABLE, table.data).freeze(table),
    addressesIn: async (spec) => workersFor(kindOf(spec), spec.chart).addressesIn(spec),
    albumOf: (snapshots) => pool.within(ALBUM_SECONDS).albumOf(snapshots),

    async render(spec) {
      if (spec.width * spec.height * spec.scale ** 2 > MAX_MEGAPIXELS * 1e6) {
        throw new Failure(
          'TOO_LARGE',
          `At this scale the picture is over ${MAX_MEGAPIXELS} megapixels. Lower the scale.`,
        );
      }
      const kind = kindOf(spec);
      const workers = workersFor(kind, kind.contentOf(spec));
      const hash = hashOf(spec);
      const rendered = cache.get(hash) ?? (await workers.render(spec));
      cache.set(hash, rendered);
      return { ...rendered, etag: `"${hash}"` };
    },
  };
}
