import { createHash, randomBytes } from 'node:crypto';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { Database, Tables } from '../store/schema.ts';

export const SCOPES = ['read', 'upload', 'publish', 'render', 'links', 'admin'] as const;
export type Scope = (typeof SCOPES)[number];

export const DEFAULT_SCOPES: Scope[] = ['read', 'upload', 'publish', 'render'];

const PER_MINUTE = { usual: 600, admin: 30_000 };
const DAY_MS = 86_400_000;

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
  name: z.string(),
  scopes: z.array(z.enum(SCOPES)),
  spaces: z.array(z.string()),
  perMinute: z.number(),
  expiresAt: z.string().nullable(),
  state: z.enum(['active', 'expired', 'revoked']),
});
export type Key = z.infer<typeof Key>;

export interface Keys {
  /** The secret is in this answer and nowhere else: only its hash is stored. */
  create(request: z.input<typeof KeyRequest>): Promise<Key & { key: string }>;
  list(): Promise<Key[]>;
  revoke(id: string): Promise<void>;
  /** The active key that has this secret. */
  verify(secret: string): Promise<Key>;
  /** The active key with this id. */
  active(id: string): Promise<Key>;
}

/** `configured` is the admin key from the settings, which is never stored. */
export function createKeys(database: Database, configured: string | undefined): Keys {
  const rows = database.selectFrom('api_keys').selectAll();
  const configuredHash = configured && hashOf(configured);
  // The id follows the secret, so that changing the setting ends its sessions.
  const configuredKey: Key = {
    id: `setting-${hashOf(`id ${configured}`).slice(0, 8)}`,
    name: 'CHARTFERRY_API_KEY',
    scopes: ['admin'],
    spaces: [],
    perMinute: PER_MINUTE.admin,
    expiresAt: null,
    state: 'active',
  };

  return {
    async create(request) {
      const { name, scopes, spaces, expiresInDays, perMinute } = KeyRequest.parse(request);
      const key = `cf_${randomBytes(24).toString('base64url')}`;
      const row: Tables['api_keys'] = {
        id: randomBytes(4).toString('hex'),
        name,
        sha256: hashOf(key),
        scopes: JSON.stringify(scopes),
        spaces: JSON.stringify(spaces),
        per_minute: perMinute ?? PER_MINUTE[scopes.includes('admin') ? 'admin' : 'usual'],
        created_at: new Date().toISOString(),
        expires_at: expiresInDays
          ? new Date(Date.now() + expiresInDays * DAY_MS).toISOString()
          : null,
        revoked_at: null,
      };
      await database.insertInto('api_keys').values(row).execute();
      return { ...toKey(row), key };
    },

    list: async () => (await rows.orderBy('created_at').execute()).map(toKey),

    async revoke(id) {
      const revoking = database
        .updateTable('api_keys')
        .set({ revoked_at: new Date().toISOString() })
        .where('id', '=', id);
      if ((await revoking.executeTakeFirst()).numUpdatedRows === 0n)
        throw new Failure('NOT_FOUND', `There is no key with the id ${id}.`);
    },

    // Hashes are compared, so the time that takes says nothing about the secret.
    verify: async (secret) =>
      hashOf(secret) === configuredHash
        ? configuredKey
        : usable(await rows.where('sha256', '=', hashOf(secret)).executeTakeFirst()),

    active: async (id) =>
      configured && id === configuredKey.id
        ? configuredKey
        : usable(await rows.where('id', '=', id).executeTakeFirst()),
  };
}

export function hasScope({ scopes }: Key, scope: Scope): boolean {
  return scopes.includes(scope) || scopes.includes('admin');
}

/** A key is 192 random bits, so a plain hash is enough. */
function hashOf(secret: string): string {
  return createHash('sha256').update(secret).digest('hex');
}

function toKey({
  id,
  name,
  scopes,
  spaces,
  per_minute,
  expires_at,
  revoked_at,
}: Tables['api_keys']): Key {
  const hasExpired = expires_at !== null && Date.parse(expires_at) <= Date.now();
  const state = revoked_at ? 'revoked' : hasExpired ? 'expired' : 'active';
  return {
    id,
    name,
    scopes: JSON.parse(scopes),
    spaces: JSON.parse(spaces),
    perMinute: per_minute,
    expiresAt: expires_at,
    state,
  };
}

function usable(row: Tables['api_keys'] | undefined): Key {
  const key = row && toKey(row);
  if (key?.state === 'active') return key;
  const reason = key ? `This key is ${key.state}.` : 'The bridge does not know this key.';
  throw new Failure(
    'UNAUTHORIZED',
    `${reason} Make a new one on its Keys page, or with "chartferry keys create".`,
  );
}
