// Catches a bundled library's hidden objects as its own code touches them.
import { Undo } from '../../shared/undo.ts';

export type Matcher<Instance> = (candidate: Partial<Instance>) => unknown;

/**
 * A bundled library hides its objects, but hands them to built-ins as it handles events.
 * A trap watches one built-in while `provoke` runs and returns the first object that matches.
 */
export async function trap<Instance>(
  install: (see: (candidate: unknown) => void, undo: Undo) => void,
  matches: Matcher<Instance>,
  provoke: () => Promise<void> | void,
): Promise<Instance | undefined> {
  const seen = new Set<unknown>();
  const undo = new Undo();
  try {
    install((candidate) => seen.add(candidate), undo);
    const provoking = provoke();
    if (provoking) await provoking;
  } finally {
    await undo.run();
  }
  return [...seen].find((candidate) => isMatch(candidate, matches));
}

/** Sees `this` in every `fn.call(…)` and `fn.apply(…)`, and what comes after it. */
export function receivers(see: (receiver: unknown, first?: unknown) => void, undo: Undo): void {
  for (const name of ['call', 'apply'] as const) {
    const original = Function.prototype[name];
    undo.define(Function.prototype, name, {
      writable: true,
      value(this: unknown, ...args: unknown[]) {
        see(args[0], args[1]);
        return Reflect.apply(original, this, args);
      },
    });
  }
}

/** Sees each object that is asked for this field, and does not have it. */
export function readersOf(field: string, see: (candidate: unknown) => void, undo: Undo): void {
  undo.define(Object.prototype, field, {
    get(this: unknown) {
      see(this);
      return undefined;
    },
  });
}

export function isMatch<Instance>(
  candidate: unknown,
  matches: Matcher<Instance>,
): candidate is Instance {
  try {
    return typeof candidate === 'object' && candidate !== null && Boolean(matches(candidate));
  } catch {
    // Cross-origin windows and revoked proxies throw on any property read.
    return false;
  }
}

/** Sends pointer events from far outside the chart, so that nothing becomes hovered. */
export function poke(element: Element, ...types: string[]): void {
  for (const type of types) {
    element.dispatchEvent(new PointerEvent(type, { clientX: -1e4, clientY: -1e4 }));
  }
}
