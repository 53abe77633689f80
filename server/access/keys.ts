// Makes, rotates, revokes and verifies the stored API keys.
import { createHash, randomBytes } from 'node:crypto';
import type { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { Database, Tables } from '../store/schema.ts';
import { builtInKey, type Key, KeyRequest, type ListedKey, OVERLAP_HOURS } from './key.ts';
import { createKeyUsage, type KeyUsage } from './key-usage.ts';
import { isWithin } from './spaces.ts';

const PER_MINUTE = { usual: 600, admin: 30_000 };
const HOUR_MS = 3_600_000;

/** The secret is here and nowhere else: only its hash is stored. */
export type NewKey = Key & { key: string };

/** `limit` is the spaces of the admin who asks, who has no hand in a key that reaches further. */
export interface Keys extends Pick<KeyUsage, 'count'> {
  create(request: z.input<typeof KeyRequest>, limit?: string[]): Promise<NewKey>;
  /** Makes a key with the same rights and span of life. The old one ends after the overlap. */
  rotate(id: string, overlapHours?: number, limit?: string[]): Promise<NewKey & { replaces: Key }>;
  list(limit?: string[]): Promise<ListedKey[]>;
  /** The key from the settings, if there is one. It is changed there. */
  fromSettings(): Promise<ListedKey | undefined>;
  revoke(id: string, limit?: string[]): Promise<void>;
  /** The active key that has this secret. */
  verify(secret: string): Promise<Key>;
  /** The active key with this id. */
  active(id: string): Promise<Key>;
  close(): Promise<void>;
}

type Row = Tables['api_keys'];

/** `configured` is the admin key from the settings, which is never stored. */
export function createKeys(database: Database, configured: string | undefined): Keys {
  const rows = database.selectFrom('api_keys').selectAll();
  const usage = createKeyUsage(database);
  const configuredHash = configured && hashOf(configured);
  // The id follows the secret, so that changing the setting ends its sessions.
  const configuredId = `setting-${hashOf(`id ${configured}`).slice(0, 8)}`;
  const configuredKey = builtInKey(configuredId, 'CHARTFERRY_API_KEY', 'admin', PER_MINUTE.admin);

  async function rowOf(id: string, limit: string[] = []): Promise<Row> {
    const row = await rows.where('id', '=', id).executeTakeFirst();
    if (row && isWithin(toKey(row).spaces, limit)) return row;
    throw new Failure('NOT_FOUND', `There is no key with the id ${id}.`);
  }

  async function withUsage(keys: Key[]): Promise<ListedKey[]> {
    const used = await usage.read();
    return keys.map((key) => ({ ...key, requests: 0, lastUsedAt: null, ...used.get(key.id) }));
  }

  return {
    count: usage.count,
    close: usage.flush,

    async create(request, limit = []) {
      const { name, scopes, spaces: asked, expiresInDays, perMinute } = KeyRequest.parse(request);
      const spaces = asked.length > 0 ? asked : limit;
      if (!isWithin(spaces, limit))
        throw new Failure(
          'FORBIDDEN',
          `This key may make keys only for the spaces ${limit.join(', ')}.`,
        );
      return insertKey(database, {
        name,
        scopes: JSON.stringify(scopes),
        spaces: JSON.stringify(spaces),
        per_minute: perMinute ?? PER_MINUTE[scopes.includes('admin') ? 'admin' : 'usual'],
        expires_at: expiresInDays ? fromNow(expiresInDays * 24 * HOUR_MS) : null,
        first_id: null,
      });
    },

    async rotate(id, overlapHours = OVERLAP_HOURS.usual, limit = []) {
      const old = await rowOf(id, limit);
      const { state, firstId } = toKey(old);
      if (state === 'revoked')
        throw new Failure('BAD_REQUEST', `The key ${id} is revoked. Make a new one.`);
      const successor = await rows
        .where('first_id', '=', firstId)
        .where('created_at', '>', old.created_at)
        .where('revoked_at', 'is', null)
        .orderBy('created_at', 'desc')
        .executeTakeFirst();
      if (successor)
        throw new Failure(
          'IN_USE',
          `The key ${id} has been replaced by ${successor.id}. Rotate that one.`,
        );

      const { created_at, expires_at } = old;
      const overlapEnd = fromNow(overlapHours * HOUR_MS);
      const ending = {
        expires_at: expires_at && expires_at < overlapEnd ? expires_at : overlapEnd,
      };
      return database.transaction().execute(async (transaction) => {
        await transaction.updateTable('api_keys').set(ending).where('id', '=', id).execute();
        const made = await insertKey(transaction, {
          ...old,
          first_id: firstId,
          expires_at: expires_at && fromNow(Date.parse(expires_at) - Date.parse(created_at)),
        });
        return { ...made, replaces: toKey({ ...old, ...ending }) };
      });
    },

    async list(limit = []) {
      const all = (await rows.orderBy('created_at').execute()).map(toKey);
      return withUsage(all.filter(({ spaces }) => isWithin(spaces, limit)));
    },

    fromSettings: async () => (await withUsage(configured ? [configuredKey] : []))[0],

    async revoke(id, limit) {
      await rowOf(id, limit);
      await database
        .updateTable('api_keys')
        .set({ revoked_at: fromNow(0) })
        .where('id', '=', id)
        .execute();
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

async function insertKey(
  database: Database,
  rights: Omit<Row, 'id' | 'sha256' | 'created_at' | 'revoked_at'>,
): Promise<NewKey> {
  const key = `cf_${randomBytes(24).toString('base64url')}`;
  const id = randomBytes(4).toString('hex');
  const row = { ...rights, id, sha256: hashOf(key), created_at: fromNow(0), revoked_at: null };
  await database.insertInto('api_keys').values(row).execute();
  return { ...toKey(row), key };
}

function fromNow(milliseconds: number): string {
  return new Date(Date.now() + milliseconds).toISOString();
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
  first_id,
}: Row): Key {
  const hasExpired = expires_at !== null && Date.parse(expires_at) <= Date.now();
  const state = revoked_at ? 'revoked' : hasExpired ? 'expired' : 'active';
  return {
    id,
    firstId: first_id ?? id,
    name,
    scopes: JSON.parse(scopes),
    spaces: JSON.parse(spaces),
    perMinute: per_minute,
    expiresAt: expires_at,
    state,
  };
}

function usable(row: Row | undefined): Key {
  const key = row && toKey(row);
  if (key?.state === 'active') return key;
  const reason = key ? `This key is ${key.state}.` : 'The bridge does not know this key.';
  throw new Failure(
    'UNAUTHORIZED',
    `${reason} Make a new one in its settings, or with "chartferry keys create".`,
  );
}
