// Hooks for asking the bridge: when an input changes, after typing, or at a button.
import { useEffect, useState } from 'preact/hooks';
import { type Problem, toProblem } from '../../../../shared/errors.ts';

export const TYPING_PAUSE_MS = 300;

export interface Progress<Value> {
  value?: Value;
  problem?: Problem;
  isBusy: boolean;
}

/** Asks again whenever `inputs` change. The last answer stays until the next one comes. */
export function useAnswer<Value>(
  ask: (signal: AbortSignal) => Promise<Value>,
  inputs: unknown[],
  pauseMs = 0,
): Progress<Value> {
  const [last, setLast] = useState<Omit<Progress<Value>, 'isBusy'> & { inputs?: unknown[] }>({});
  useEffect(() => {
    const outdated = new AbortController();
    const timer = setTimeout(async () => {
      const outcome = await outcomeOf(() => ask(outdated.signal));
      if (!outdated.signal.aborted) setLast({ ...outcome, inputs });
    }, pauseMs);
    return () => {
      clearTimeout(timer);
      outdated.abort();
    };
  }, inputs);
  return { ...last, isBusy: inputs.some((input, at) => input !== last.inputs?.[at]) };
}

export function useAfterTyping(act: () => void, inputs: unknown[]): void {
  useEffect(() => {
    const timer = setTimeout(act, TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, inputs);
}

/** For work that a button starts. A second press does nothing until the first is over. */
export function useTask<Value>(): [Progress<Value>, (work: () => Promise<Value>) => Promise<void>] {
  const [progress, setProgress] = useState<Progress<Value>>({ isBusy: false });
  async function run(work: () => Promise<Value>): Promise<void> {
    if (progress.isBusy) return;
    setProgress({ isBusy: true });
    setProgress({ ...(await outcomeOf(work)), isBusy: false });
  }
  return [progress, run];
}

function outcomeOf<Value>(work: () => Promise<Value>): Promise<Omit<Progress<Value>, 'isBusy'>> {
  return work().then(
    (value) => ({ value }),
    (cause) => ({ problem: toProblem(cause) }),
  );
}
