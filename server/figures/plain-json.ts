import type { Config } from '../../shared/chart-config.ts';
import { Failure } from '../../shared/errors.ts';

const MAX_DEPTH = 100;
const CODES = { config: 'BAD_CHART', table: 'BAD_TABLE', diagram: 'BAD_FIGURE' } as const;
export const PROTOTYPE_KEYS = ['__proto__', 'constructor', 'prototype'];

/** `JSON.parse`, without the keys that could reach a prototype. `revive` sees each object. */
export function parseJson(text: string, revive?: (part: Config) => unknown): unknown {
  const mayPollute = /__proto__|constructor|prototype|\\u/.test(text);
  const reviver = (key: string, part: unknown): unknown => {
    if (PROTOTYPE_KEYS.includes(key)) return undefined;
    return revive && typeof part === 'object' && part !== null ? revive(part) : part;
  };
  return JSON.parse(text, revive || mayPollute ? reviver : undefined);
}

/** Hashing, copying and drawing all recurse, and would run out of stack. */
export function assertShallow(value: unknown, kind: keyof typeof CODES): void {
  if (!isDeeperThan(value, MAX_DEPTH)) return;
  throw new Failure(CODES[kind], `The ${kind} is nested over ${MAX_DEPTH} levels deep.`);
}

function isDeeperThan(value: unknown, levels: number): boolean {
  if (typeof value !== 'object' || value === null || ArrayBuffer.isView(value)) return false;
  const parts = Array.isArray(value) ? value : Object.values(value);
  return levels === 0 || parts.some((part) => isDeeperThan(part, levels - 1));
}
