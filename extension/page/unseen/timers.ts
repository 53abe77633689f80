import { FRAME_EVENT } from '../../../shared/page-world.ts';

/** A hidden tab holds timers back for up to a second. This runs the overdue at each `FRAME_EVENT`. */
export function standInForTimeouts(): void {
  const set = window.setTimeout.bind(window);
  const clear = window.clearTimeout.bind(window);
  const waiting = new Map<number | undefined, { dueAt: number; run(): void }>();

  function cancel(id?: number): void {
    waiting.delete(id);
    clear(id);
  }

  function start(handler: TimerHandler, delayMs = 0, ...given: unknown[]): number {
    if (typeof handler !== 'function') return set(handler, delayMs);
    const run = (): void => {
      cancel(id);
      handler.apply(window, given);
    };
    const id = set(run, delayMs);
    waiting.set(id, { dueAt: performance.now() + Number(delayMs), run });
    return id;
  }

  // Timeouts and intervals share their ids, and either call ends both.
  Object.assign(globalThis, { setTimeout: start, clearTimeout: cancel, clearInterval: cancel });
  window.addEventListener(FRAME_EVENT, () => {
    const now = performance.now();
    const overdue = [...waiting].filter(([, { dueAt }]) => dueAt <= now);
    for (const [id] of overdue.sort(([, a], [, b]) => a.dueAt - b.dueAt)) waiting.get(id)?.run();
  });
}
