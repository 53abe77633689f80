import PQueue from 'p-queue';
import type { JobHandler, JobKind, Jobs } from './jobs.ts';
import { createLocks } from './locks.ts';
import { createWaiters } from './waiters.ts';

/** Jobs within this one process. */
export function createLocalJobs(): Jobs {
  const workers = new Map<JobKind, { queue: PQueue; handler: JobHandler }>();
  const timers = new Set<NodeJS.Timeout>();
  const { wake, waitFor } = createWaiters();

  return {
    handle: (kind, concurrency, handler) =>
      void workers.set(kind, { queue: new PQueue({ concurrency }), handler }),
    exclusively: createLocks(),
    announce: async (topic) => wake(topic),
    waitFor,
    afterOutage() {},

    async add(kind, id, delayMs = 0) {
      if (!workers.has(kind)) return;
      const timer = setTimeout(() => {
        timers.delete(timer);
        const worker = workers.get(kind);
        worker?.queue
          .add(() => worker.handler(id))
          .catch((cause) => console.error(`The ${kind} ${id} broke off:`, cause));
      }, delayMs);
      timers.add(timer);
    },

    async close() {
      // A refresh in hand still needs its publish, so the kinds stop one after another.
      for (const [kind, { queue }] of [...workers].reverse()) {
        workers.delete(kind);
        queue.clear();
        await queue.onIdle();
      }
      for (const timer of timers) clearTimeout(timer);
    },
  };
}
