import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { type Dialect, Kysely, Migrator } from 'kysely';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { MIGRATIONS } from './migrations.ts';
import { despiteOutage, Outage } from './outage.ts';
import type { Database, Tables } from './schema.ts';
import { sqliteDialect } from './sqlite.ts';

export type StorePlace = Pick<Settings, 'dataDir' | 'databaseUrl'>;

export function sqliteFile(dataDir: string): string {
  return join(dataDir, 'chartferry.db');
}

/** `patienceMs` is how long PostgreSQL may take to come up. */
export function openDatabase(
  { dataDir, databaseUrl }: StorePlace,
  patienceMs?: number,
): Promise<Database> {
  async function dialect(): Promise<Dialect> {
    if (databaseUrl) return (await import('./postgres.ts')).postgresDialect(databaseUrl);
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    return sqliteDialect(sqliteFile(dataDir));
  }
  return openMigrated(databaseUrl ? 'PostgreSQL' : dataDir, dialect(), patienceMs);
}

export async function openMigrated(
  place: string,
  dialect: Promise<Dialect>,
  patienceMs?: number,
): Promise<Database> {
  let database: Database | undefined;
  try {
    database = new Kysely<Tables>({ dialect: await dialect });
    const provider = { getMigrations: async () => MIGRATIONS };
    const migrator = new Migrator({ db: database, provider });
    await despiteOutage(async () => {
      const { error } = await migrator.migrateToLatest();
      if (error instanceof Outage && patienceMs)
        console.error(`Waiting for PostgreSQL: ${error.reason}`);
      if (error) throw error;
    }, patienceMs);
    return database;
  } catch (cause) {
    await database?.destroy();
    const isNewer = /previously executed migration .* is missing/.test(messageOf(cause));
    const said = cause instanceof Outage ? cause.reason : messageOf(cause);
    const reason = isNewer ? 'a newer Chartferry wrote it. Upgrade this one' : said;
    throw new Failure('BAD_SETTINGS', `The store in ${place} cannot be opened: ${reason}.`);
  }
}

/** Closes the database after `work`, whatever happens. */
export async function using<Result>(
  opening: Promise<Database>,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await opening;
  return work(database).finally(() => database.destroy());
}
