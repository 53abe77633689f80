import { unlessOutage } from '../store/outage.ts';
import type { Jobs } from './jobs.ts';

/** For the rare announcement that is lost. */
const RECHECK_MS = 5000;

export interface Waiters extends Pick<Jobs, 'waitFor'> {
  /** Without a topic, everybody. */
  wake(topic?: string): void;
}

/** The callers in this process that wait for some work to end. */
export function createWaiters(): Waiters {
  const waiting = new Set<{ topic: string; wake(): void }>();
  return {
    wake(topic) {
      for (const waiter of waiting) if (!topic || waiter.topic === topic) waiter.wake();
    },

    async waitFor(topic, isDone, limitMs) {
      const deadline = performance.now() + limitMs;
      const waiter = { topic, wake() {} };
      waiting.add(waiter);
      let timer: NodeJS.Timeout | undefined;
      try {
        for (;;) {
          const remaining = deadline - performance.now();
          // Set before asking, so that an announcement during the question counts.
          const woken = new Promise<void>((wake) => {
            waiter.wake = wake;
            clearTimeout(timer);
            timer = setTimeout(wake, Math.min(remaining, RECHECK_MS));
          });
          if (await isDone().catch(unlessOutage)) return true;
          if (performance.now() >= deadline) return false;
          await woken;
        }
      } finally {
        clearTimeout(timer);
        waiting.delete(waiter);
      }
    },
  };
}
