import PQueue from 'p-queue';
import type { JobHandler, JobKind, Jobs } from './jobs.ts';
import { createLocks } from './locks.ts';

/** Jobs within this one process. */
export function createLocalJobs(): Jobs {
  const workers = new Map<JobKind, { queue: PQueue; handler: JobHandler }>();
  const timers = new Set<NodeJS.Timeout>();
  let closed = false;

  return {
    handle: (kind, concurrency, handler) =>
      void workers.set(kind, { queue: new PQueue({ concurrency }), handler }),
    exclusively: createLocks(),

    async add(kind, id, delayMs = 0) {
      const worker = workers.get(kind);
      if (closed || !worker) return;
      const timer = setTimeout(() => {
        timers.delete(timer);
        worker.queue
          .add(() => worker.handler(id))
          .catch((cause) => console.error(`The ${kind} ${id} broke off:`, cause));
      }, delayMs);
      timers.add(timer);
    },

    async close() {
      closed = true;
      for (const timer of timers) clearTimeout(timer);
      for (const { queue } of workers.values()) queue.clear();
      await Promise.all([...workers.values()].map(({ queue }) => queue.onIdle()));
    },
  };
}
