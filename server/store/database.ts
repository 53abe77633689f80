import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  Kysely,
  Migrator,
  PostgresDialect,
  SqliteDialect,
  type SqliteDialectConfig,
  SqliteDriver,
} from 'kysely';
import Sqlite from 'libsql';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Settings } from '../settings.ts';
import { MIGRATIONS } from './migrations.ts';
import type { Database, Tables } from './schema.ts';

/** Takes the write lock at once: SQLite will not wait for it in the middle of a transaction. */
class ImmediateDriver extends SqliteDriver {
  override async beginTransaction(connection: DatabaseConnection): Promise<void> {
    await connection.executeQuery(CompiledQuery.raw('begin immediate'));
  }
}

class SharedFileDialect extends SqliteDialect {
  constructor(private readonly config: SqliteDialectConfig) {
    super(config);
  }

  override createDriver(): Driver {
    return new ImmediateDriver(this.config);
  }

  /** SQLite can roll a migration back, which also keeps two starting processes apart. */
  override createAdapter(): ReturnType<SqliteDialect['createAdapter']> {
    return Object.create(super.createAdapter(), { supportsTransactionalDdl: { value: true } });
  }
}

export function sqliteFile(dataDir: string): string {
  return join(dataDir, 'chartferry.db');
}

async function sqliteDialect(dataDir: string): Promise<Dialect> {
  await mkdir(dataDir, { recursive: true, mode: 0o700 });
  const file = new Sqlite(sqliteFile(dataDir));
  file.exec(
    'pragma busy_timeout = 10000; pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on',
  );
  return new SharedFileDialect({ database: file });
}

async function postgresDialect(connectionString: string): Promise<Dialect> {
  const { default: pg } = await import('pg');
  // A connection that breaks fails its query and is replaced. It must not end the process.
  const pool = new pg.Pool({ connectionString, max: 6 }).on('error', () => {});
  return new PostgresDialect({
    pool: pool.on('connect', (client) => client.on('error', () => {})),
  });
}

export async function openDatabase({
  dataDir,
  databaseUrl,
}: Pick<Settings, 'dataDir' | 'databaseUrl'>): Promise<Database> {
  let database: Database | undefined;
  try {
    database = new Kysely<Tables>({
      dialect: await (databaseUrl ? postgresDialect(databaseUrl) : sqliteDialect(dataDir)),
    });
    const provider = { getMigrations: async () => MIGRATIONS };
    const { error } = await new Migrator({ db: database, provider }).migrateToLatest();
    if (error) throw error;
    return database;
  } catch (cause) {
    await database?.destroy();
    const isNewer = /previously executed migration .* is missing/.test(messageOf(cause));
    const reason = isNewer ? 'a newer Chartferry wrote it. Upgrade this one' : messageOf(cause);
    throw new Failure(
      'BAD_SETTINGS',
      `The store in ${databaseUrl ? 'PostgreSQL' : dataDir} cannot be opened: ${reason}.`,
    );
  }
}
