import { createHash } from 'node:crypto';
import { readdirSync, statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { LRUCache } from 'lru-cache';
import PQueue from 'p-queue';
import { Piscina } from 'piscina';
import { Failure } from '../../shared/errors.ts';
import { type Call, type Reply, remote } from '../../shared/rpc.ts';
import { builtFile, VERSION } from '../built-files.ts';
import type { Settings } from '../settings.ts';
import { assertShallow } from './plain-json.ts';
import type { Rendered, RenderSpec, WorkerApi } from './spec.ts';

const CACHE_BYTES = 32 * 1024 * 1024;
const HEAP_MEGABYTES = 1024;
/** Chart.js makes much short-lived garbage. Room for it saves a quarter of a small chart's time. */
const YOUNG_MEGABYTES = 192;
const MAX_WAITING = 200;
const MAX_MEGAPIXELS = 64;
/** A million rows take a while to read, where a config does not. */
const TABLE_TIME_FACTOR = 6;

export interface Renderer extends Pick<WorkerApi, 'recommend'> {
  render(spec: RenderSpec): Promise<Rendered & { etag: string }>;
  /** With the files that its config names, as far as their origins are allowed. */
  withFiles<Spec extends RenderSpec>(spec: Spec): Promise<Spec>;
  close(): Promise<void>;
}

/** Draws in worker threads, which start on first use and are replaced when they overrun. */
export function createRenderer({ fontsDir, renderSeconds, refreshOrigins }: Settings): Renderer {
  const threads = Math.min(4, availableParallelism());
  const queue = new PQueue({ concurrency: threads });
  const cache = new LRUCache<string, Rendered>({
    maxSize: CACHE_BYTES,
    sizeCalculation: ({ bytes }) => bytes.length + 1000,
  });
  // Another font or another release draws other pixels.
  const fonts = fontsDir
    ? readdirSync(fontsDir).map((name) => `${name} ${statSync(join(fontsDir, name)).mtimeMs}`)
    : [];
  let pool: Piscina<Call, Reply> | undefined;

  async function run(call: Call, seconds: number): Promise<Reply> {
    pool ??= new Piscina({
      filename: builtFile('render-worker.js'),
      minThreads: 0,
      maxThreads: threads,
      idleTimeout: 60_000,
      // The canvas library frees memory only when the worker's event loop turns.
      atomics: 'disabled',
      resourceLimits: {
        maxOldGenerationSizeMb: HEAP_MEGABYTES,
        maxYoungGenerationSizeMb: YOUNG_MEGABYTES,
      },
      workerData: { fontsDir },
    });
    // A timer that is cleared, so that a busy bridge does not pile them up.
    const overrun = new AbortController();
    const timer = setTimeout(() => overrun.abort(), seconds * 1000);
    try {
      return await pool.run(call, { signal: overrun.signal });
    } catch (cause) {
      if (overrun.signal.aborted)
        throw new Failure(
          'RENDER_LIMIT',
          `The chart took over ${seconds} seconds to draw. Give it fewer points.`,
        );
      if ((cause as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
      throw new Failure(
        'RENDER_LIMIT',
        `The chart needs over ${HEAP_MEGABYTES} MB of memory. Give it fewer points.`,
      );
    } finally {
      clearTimeout(timer);
    }
  }

  const workers = (seconds: number): WorkerApi =>
    remote<WorkerApi>(async (call) => {
      if (queue.size >= MAX_WAITING)
        throw new Failure('BUSY', 'Too many charts are waiting to be drawn. Try again shortly.');
      return (await queue.add(() => run(call, seconds))) as Reply;
    });

  return {
    async recommend(data, intent) {
      assertShallow(data, 'table');
      return workers(renderSeconds * TABLE_TIME_FACTOR).recommend(data, intent);
    },
    close: async () => pool?.close(),

    async withFiles(spec) {
      if (!('chart' in spec) || refreshOrigins.length === 0) return spec;
      assertShallow(spec.chart, 'config');
      if (!/backgroundImageUrl|googleSheets/.test(JSON.stringify(spec.chart))) return spec;
      const { fetchFile, isAllowed } = await import('../sources/fetch-file.ts');
      const files: Record<string, string> = {};
      for (const address of await workers(renderSeconds).addressesIn(spec))
        if (isAllowed(address, refreshOrigins))
          files[address] = (await fetchFile(address, refreshOrigins)).toString('base64');
      return { ...spec, files };
    },

    async render(spec) {
      if (spec.width * spec.height * spec.scale ** 2 > MAX_MEGAPIXELS * 1e6) {
        throw new Failure(
          'TOO_LARGE',
          `At this scale the picture is over ${MAX_MEGAPIXELS} megapixels. Lower the scale.`,
        );
      }
      if ('data' in spec) assertShallow(spec.data, 'table');
      else assertShallow(spec.chart, 'config');
      const bytes = 'data' in spec && spec.data instanceof Uint8Array ? spec.data : '';
      const described = JSON.stringify([VERSION, fonts, bytes ? { ...spec, data: null } : spec]);
      const hash = createHash('sha256').update(described).update(bytes).digest('base64url');
      const rendered =
        cache.get(hash) ??
        (await workers(renderSeconds * ('data' in spec ? TABLE_TIME_FACTOR : 1)).render(spec));
      cache.set(hash, rendered);
      return { ...rendered, etag: `"${hash}"` };
    },
  };
}
