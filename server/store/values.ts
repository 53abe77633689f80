import { randomBytes } from 'node:crypto';
import { sql } from 'kysely';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { createCipher, isSealed } from './cipher.ts';
import type { Database } from './schema.ts';

/** Single named values, such as the Confluence connection. All are secrets. */
export interface Values {
  read<Value>(name: string): Promise<Value | undefined>;
  write(name: string, value: unknown): Promise<void>;
  /** A random secret, made on first use and the same for every process on this store. */
  secret(name: string): Promise<string>;
}

type Secrets = Pick<Settings, 'secret' | 'oldSecret' | 'databaseUrl'>;

export const NOT_ENCRYPTED =
  'Stored tokens, headers and cookies are not encrypted. Set CHARTFERRY_SECRET to encrypt them.';

/** First brings every stored value under today's secret. Throws if one cannot be read. */
export async function openValues(
  database: Database,
  { secret, oldSecret, databaseUrl }: Secrets,
): Promise<Values> {
  const [current, old] = [secret, oldSecret].map((text) => (text ? createCipher(text) : undefined));
  const rows = database.selectFrom('named_values').selectAll();
  const sealed = (name: string, json: string): string => current?.seal(name, json) ?? json;

  function opened(name: string, stored: string): string {
    if (!isSealed(stored)) return stored;
    const json = current?.open(name, stored) ?? old?.open(name, stored);
    if (json) return json;
    throw new Failure(
      'BAD_SETTINGS',
      `The store's tokens are encrypted, and ${secret ? 'not with this CHARTFERRY_SECRET. To change it, put the earlier one in CHARTFERRY_OLD_SECRET' : 'CHARTFERRY_SECRET is not set'}. If that secret is lost, run "chartferry forget-secrets" and enter them again.`,
    );
  }

  const outdated = (await rows.execute())
    .filter(({ name, json }) => (current ? !current.open(name, json) : isSealed(json)))
    .map(({ name, json }) => ({ name, before: json, json: sealed(name, opened(name, json)) }));
  for (const { name, before, json } of outdated) {
    await database
      .updateTable('named_values')
      .set({ json })
      .where((row) => row.and({ name, json: before }))
      .execute();
  }
  if (outdated.length > 0) {
    // These hold hashes of tokens, made with the earlier secret or none.
    await database.deleteFrom('logins').execute();
    // Both databases keep overwritten rows in their files until told otherwise.
    const purge = databaseUrl
      ? ['vacuum full named_values']
      : ['vacuum', 'pragma wal_checkpoint(truncate)'];
    for (const statement of purge) await sql.raw(statement).execute(database);
  }

  const insert = (name: string, value: unknown) =>
    database.insertInto('named_values').values({ name, json: sealed(name, JSON.stringify(value)) });
  const read: Values['read'] = async (name) => {
    const row = await rows.where('name', '=', name).executeTakeFirst();
    return (row && JSON.parse(opened(name, row.json))) ?? undefined;
  };
  return {
    read,
    async write(name, value) {
      await insert(name, value)
        .onConflict((conflict) =>
          conflict.column('name').doUpdateSet((row) => ({ json: row.ref('excluded.json') })),
        )
        .execute();
    },
    async secret(name) {
      await insert(name, randomBytes(32).toString('base64url'))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      return (await read<string>(name)) as string;
    },
  };
}

/** The way out when the secret is lost. Nothing else in the store depends on it. */
export async function forgetValues(database: Database): Promise<void> {
  await database.deleteFrom('named_values').execute();
}
