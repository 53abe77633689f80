// Encrypts the store's named values, and moves them from an old secret to a new one.
import { sql } from 'kysely';
import { Failure } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { createCipher, isSealed } from './cipher.ts';
import type { Database, Tables } from './schema.ts';

export const NOT_ENCRYPTED =
  'Stored tokens, headers and cookies are not encrypted. Set CHARTFERRY_SECRET to encrypt them.';

type Row = Tables['named_values'];

/** The store's named values, under the secrets of the settings. */
export interface Secrets {
  seal(name: string, json: string): string;
  /** Throws if neither secret opens it. */
  open(row: Row): string;
  /** Whether every value is stored as today's secret, or the lack of one, would have it. */
  isUpToDate(): Promise<boolean>;
  /** Makes it so. Any process that has other settings can then no longer read them. */
  update(): Promise<void>;
  /** The way out when the secret is lost. Nothing else in the store depends on it. */
  forget(): Promise<void>;
}

export function createSecrets(
  database: Database,
  { secret, oldSecret, databaseUrl }: Settings,
): Secrets {
  const [current, old] = [secret, oldSecret].map((text) => (text ? createCipher(text) : undefined));
  const all = (): Promise<Row[]> => database.selectFrom('named_values').selectAll().execute();
  const isOutdated = ({ name, json }: Row): boolean =>
    current ? !current.open(name, json) : isSealed(json);
  const read = ({ name, json }: Row): string | undefined =>
    isSealed(json) ? (current?.open(name, json) ?? old?.open(name, json)) : json;
  const seal: Secrets['seal'] = (name, json) => current?.seal(name, json) ?? json;

  function open(row: Row): string {
    const json = read(row);
    if (json) return json;
    const cause = secret
      ? 'not with this CHARTFERRY_SECRET. To change it, put the earlier one in CHARTFERRY_OLD_SECRET'
      : 'CHARTFERRY_SECRET is not set';
    throw new Failure(
      'BAD_SETTINGS',
      `The store's tokens are encrypted, and ${cause}. If that secret is lost, run "chartferry forget-secrets" and enter them again.`,
    );
  }

  return {
    seal,
    open,
    isUpToDate: async () => !(await all()).some(isOutdated),

    async update() {
      // All are opened before any is written.
      const changes = (await all())
        .filter(isOutdated)
        .map((row) => ({ row, json: seal(row.name, open(row)) }));
      if (changes.length === 0) return;
      for (const { row, json } of changes)
        await database
          .updateTable('named_values')
          .set({ json })
          .where((given) => given.and(row))
          .execute();
      // These hold hashes of tokens, made with the earlier secret or none.
      await database.deleteFrom('logins').execute();
      // Both databases keep overwritten rows in their files until told otherwise.
      const purge = databaseUrl
        ? ['vacuum full named_values']
        : ['vacuum', 'pragma wal_checkpoint(truncate)'];
      for (const statement of purge) await sql.raw(statement).execute(database);
      console.error(
        `The stored tokens are ${current ? 'now encrypted with CHARTFERRY_SECRET' : 'no longer encrypted'}.`,
      );
    },

    async forget() {
      const lost = (await all()).filter((row) => !read(row)).map(({ name }) => name);
      if (lost.length === 0)
        throw new Failure(
          'BAD_USAGE',
          'These settings can read all that is stored, so nothing was deleted.',
        );
      await database.deleteFrom('named_values').where('name', 'in', lost).execute();
    },
  };
}
