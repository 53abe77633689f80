import { availableParallelism } from 'node:os';
import PQueue from 'p-queue';
import { Piscina } from 'piscina';
import { Failure } from '../../shared/errors.ts';
import { type Call, type Reply, remote } from '../../shared/rpc.ts';
import { builtFile } from '../built-files.ts';
import type { OverLimit } from '../headless/easel.ts';
import type { Task, WorkerApi } from './spec.ts';

const HEAP_MEGABYTES = 1024;
/** V8 starts a full collection when the old heap has less room than the young one, so a large one has many. */
const YOUNG_MEGABYTES = 24;
const MAX_WAITING = 200;
const START_LIMIT_MS = 60_000;

export interface WorkerPool {
  /** Each call may take so long, from when a worker is ready for it. */
  within(seconds: number, overLimit: OverLimit): WorkerApi;
  close(): Promise<void>;
}

/** Worker threads, which start on first use and are replaced when they overrun. */
export function createWorkerPool(fontsDir?: string): WorkerPool {
  const threads = Math.min(4, availableParallelism());
  const queue = new PQueue({ concurrency: threads });
  const clockStarters = new Map<number, () => void>();
  let pool: Piscina<Task, Reply> | undefined;
  let tickets = 0;

  function start(): Piscina<Task, Reply> {
    const started = new Piscina<Task, Reply>({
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
    started.on('message', (ticket) => clockStarters.get(ticket)?.());
    return started;
  }

  async function run(call: Call, seconds: number, overLimit: OverLimit): Promise<Reply> {
    pool ??= start();
    const ticket = tickets++;
    // Timers that are cleared, so that a busy bridge does not pile them up.
    const overrun = new AbortController();
    let timer = setTimeout(() => overrun.abort(), START_LIMIT_MS);
    clockStarters.set(ticket, () => {
      clearTimeout(timer);
      timer = setTimeout(() => overrun.abort(), seconds * 1000);
    });
    try {
      return await pool.run({ ticket, call }, { signal: overrun.signal });
    } catch (cause) {
      if (overrun.signal.aborted) throw overLimit(`took over ${seconds} seconds to draw`);
      if ((cause as NodeJS.ErrnoException).code !== 'ERR_WORKER_OUT_OF_MEMORY') throw cause;
      throw overLimit(`needs over ${HEAP_MEGABYTES} MB of memory`);
    } finally {
      clearTimeout(timer);
      clockStarters.delete(ticket);
    }
  }

  return {
    close: async () => pool?.close(),
    within: (seconds, overLimit) =>
      remote<WorkerApi>(async (call) => {
        if (queue.size >= MAX_WAITING)
          throw new Failure('BUSY', 'Too many charts are waiting to be drawn. Try again shortly.');
        return (await queue.add(() => run(call, seconds, overLimit))) as Reply;
      }),
  };
}
