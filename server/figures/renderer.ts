import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Failure } from '../../shared/errors.ts';
import { VERSION } from '../built-files.ts';
import { createEasels } from '../headless/easel.ts';
import type { Settings } from '../settings.ts';
import type { TableContent } from '../tables/intent.ts';
import { TABLE } from './chart/kinds.ts';
import type { FigureKind } from './figure-kind.ts';
import { createPictureCache } from './picture-cache.ts';
import { assertShallow } from './plain-json.ts';
import { kindOf } from './registry.ts';
import type { Rendered, RenderSpec, WorkerApi } from './spec.ts';
import { createWorkerPool } from './worker-pool.ts';

const ALBUM_SECONDS = 120;

export interface Renderer extends WorkerApi {
  render(spec: RenderSpec): Promise<Rendered & { etag: string }>;
  close(): Promise<void>;
}

/** Draws any kind of figure, within its limits, and only once while the result is in the cache. */
export function createRenderer({ fontsDir, renderSeconds, browser }: Settings): Renderer {
  const pool = createWorkerPool(fontsDir);
  const easels = createEasels(browser);
  const cache = createPictureCache();
  // Another font or another release draws other pixels.
  const fonts = fontsDir
    ? readdirSync(fontsDir).map((name) => `${name} ${statSync(join(fontsDir, name)).mtimeMs}`)
    : [];

  const workersFor = (kind: FigureKind): WorkerApi =>
    pool.within(renderSeconds * kind.timeFactor, overLimitOf(kind));

  function readersOf({ data }: TableContent): WorkerApi {
    assertShallow(data, 'table');
    return workersFor(TABLE);
  }

  async function draw(kind: FigureKind, spec: RenderSpec): Promise<Rendered> {
    if (!kind.needsBrowser) return workersFor(kind).render(spec);
    const easel = easels.within(renderSeconds * kind.timeFactor, overLimitOf(kind));
    return (await kind.load()).render(spec, easel);
  }

  function hashOf(spec: RenderSpec): string {
    const hash = createHash('sha256').update(JSON.stringify([VERSION, fonts]));
    for (const [name, value] of Object.entries(spec))
      hash.update(name).update(value instanceof Uint8Array ? value : JSON.stringify([value]));
    return hash.digest('base64url');
  }

  return {
    close: async () => void (await Promise.all([pool.close(), easels.close()])),
    describe: async (table) => readersOf(table).describe(table),
    sample: async (table) => readersOf(table).sample(table),
    freeze: async (table) => readersOf(table).freeze(table),
    albumOf: (snapshots) => pool.within(ALBUM_SECONDS, overLimitOf(TABLE)).albumOf(snapshots),

    async addressesIn(asked) {
      const kind = kindOf(asked);
      const spec = kind.prepare(asked);
      return kind.mayNameFiles?.(spec) ? workersFor(kind).addressesIn(spec) : [];
    },

    async render(asked) {
      const kind = kindOf(asked);
      const spec = kind.prepare(asked);
      const hash = hashOf(spec);
      const rendered = cache.get(hash) ?? (await draw(kind, spec));
      cache.set(hash, rendered);
      const ownWidth = 'text' in spec ? rendered.size.width : undefined;
      return { ...rendered, ownWidth, etag: `"${hash}"` };
    },
  };
}

function overLimitOf({ noun, advice }: FigureKind): (how: string) => Failure {
  return (how) => new Failure('RENDER_LIMIT', `The ${noun} ${how}. ${advice}.`);
}
