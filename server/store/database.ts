import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import { Kysely, Migrator } from 'kysely';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { MIGRATIONS } from './migrations.ts';
import { despiteOutage, Outage } from './outage.ts';
import type { Database, Tables } from './schema.ts';
import { sqliteDialect } from './sqlite.ts';

export type StorePlace = Pick<Settings, 'dataDir' | 'databaseUrl'>;

interface Opening {
  /** How long PostgreSQL may take to come up. */
  patienceMs?: number;
  /** The migration to stop at, if not the latest. */
  upTo?: string;
}

export function sqliteFile(dataDir: string): string {
  return join(dataDir, 'chartferry.db');
}

/** The store as it is, in whatever format. */
export async function connect({ dataDir, databaseUrl }: StorePlace): Promise<Database> {
  if (databaseUrl) {
    const { postgresDialect } = await import('./postgres.ts');
    return new Kysely<Tables>({ dialect: postgresDialect(databaseUrl) });
  }
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  return new Kysely<Tables>({ dialect: await sqliteDialect(sqliteFile(dataDir)) });
}

/** Makes the store if there is none, and migrates it. */
export async function openDatabase(
  place: StorePlace,
  { patienceMs, upTo }: Opening = {},
): Promise<Database> {
  let database: Database | undefined;
  try {
    database = await connect(place);
    const provider = { getMigrations: async () => MIGRATIONS };
    const migrator = new Migrator({ db: database, provider });
    await despiteOutage(async () => {
      const { error } = await (upTo ? migrator.migrateTo(upTo) : migrator.migrateToLatest());
      if (error instanceof Outage && patienceMs)
        console.error(`Waiting for PostgreSQL: ${error.reason}`);
      if (error) throw error;
    }, patienceMs);
    return database;
  } catch (cause) {
    await database?.destroy();
    const isNewer = /migration .* (is missing|doesn't exist)/.test(messageOf(cause));
    const said = cause instanceof Outage ? cause.reason : messageOf(cause);
    const reason = isNewer ? 'a newer Chartferry wrote it. Upgrade this one' : said;
    throw new Failure('BAD_SETTINGS', `The store in ${nameOf(place)} cannot be opened: ${reason}.`);
  }
}

export function nameOf({ dataDir, databaseUrl }: StorePlace): string {
  return databaseUrl ? 'PostgreSQL' : dataDir;
}

/** Closes the database after `work`, whatever happens. */
export async function using<Result>(
  opening: Promise<Database>,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await opening;
  return work(database).finally(() => database.destroy());
}
