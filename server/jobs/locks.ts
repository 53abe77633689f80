import type { Jobs } from './jobs.ts';

/** Named locks within this process, granted in the order asked for. */
export function createLocks(): Jobs['exclusively'] {
  const lastOf = new Map<string, Promise<unknown>>();
  return (name, work) => {
    const result = (lastOf.get(name) ?? Promise.resolve()).then(work);
    const last: Promise<unknown> = result
      .catch(() => {})
      .then(() => lastOf.get(name) === last && lastOf.delete(name));
    lastOf.set(name, last);
    return result;
  };
}
