// What an API key is, and what its scopes allow.
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { Caller } from './spaces.ts';

export const SCOPES = ['read', 'upload', 'publish', 'render', 'links', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

export const DEFAULT_SCOPES: Scope[] = ['read', 'upload', 'publish', 'render'];
export const OVERLAP_HOURS = { usual: 24, max: 24 * 365 };

export const KeyRequest = z.object({
  name: z.string().trim().min(1).max(100),
  scopes: z.array(z.enum(SCOPES)).min(1).default(DEFAULT_SCOPES),
  /** Confluence space keys. None means every space. */
  spaces: z.array(z.string().trim().min(1)).default([]),
  expiresInDays: z.number().positive().max(36_500).optional(),
  perMinute: z.int().positive().max(1_000_000).optional(),
});

export const Key = z.object({
  id: z.string(),
  firstId: z.string().describe('Its own id, or that of the key it was first rotated from'),
  name: z.string(),
  scopes: z.array(z.enum(SCOPES)),
  spaces: z.array(z.string()),
  perMinute: z.number(),
  expiresAt: z.string().nullable(),
  state: z.enum(['active', 'expired', 'revoked']),
});
export type Key = z.infer<typeof Key>;

export const ListedKey = Key.extend({ requests: z.number(), lastUsedAt: z.string().nullable() });
export type ListedKey = z.infer<typeof ListedKey>;

/** A key that is not in the store, such as the one from the settings. */
export function builtInKey(id: string, name: string, scope: Scope, perMinute: number): Key {
  return {
    id,
    firstId: id,
    name,
    scopes: [scope],
    spaces: [],
    perMinute,
    expiresAt: null,
    state: 'active',
  };
}

export function hasScope({ scopes }: Key, scope: Scope): boolean {
  return scopes.includes(scope) || scopes.includes('admin');
}

export function assertScope(key: Key, scope: Scope, what = 'This'): void {
  if (!hasScope(key, scope))
    throw new Failure('FORBIDDEN', `${what} needs a key with the scope "${scope}".`);
}

export function callerOf({ id, name, spaces }: Key): Required<Caller> {
  return { askedBy: `${name} (${id})`, spaces };
}
