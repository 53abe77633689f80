const PAUSE_MS = { least: 100, most: 2000 };
/** A stream leaves the page this many times as long to itself as a drawing takes. */
const REST = 3;

export interface Pace {
  /** For what a reader did. */
  now(): void;
  /** For what data did, which may come a thousand times a second. */
  soon(): void;
}

/** Runs `task` when asked, never twice at once, and once for many askings. */
export function pace(task: () => Promise<void>, signal: AbortSignal): Pace {
  let wanted: keyof Pace | undefined;
  let [isRunning, restUntil] = [false, 0];
  let timer: ReturnType<typeof setTimeout> | undefined;

  function arm(): void {
    clearTimeout(timer);
    if (isRunning || signal.aborted || !wanted) return;
    timer = setTimeout(run, wanted === 'now' ? 0 : restUntil - performance.now());
  }

  async function run(): Promise<void> {
    const start = performance.now();
    [isRunning, wanted] = [true, undefined];
    try {
      await task();
    } finally {
      const end = performance.now();
      [isRunning, restUntil] = [
        false,
        end + Math.min(PAUSE_MS.most, Math.max(PAUSE_MS.least, REST * (end - start))),
      ];
      arm();
    }
  }

  const ask = (when: keyof Pace) => (): void => {
    if (wanted === when || wanted === 'now') return;
    wanted = when;
    arm();
  };
  signal.addEventListener('abort', arm);
  return { now: ask('now'), soon: ask('soon') };
}
