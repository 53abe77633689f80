import { mkdir } from 'node:fs/promises';
import { join } from 'node:path';
import {
  CompiledQuery,
  type DatabaseConnection,
  type Driver,
  Kysely,
  Migrator,
  SqliteDialect,
  type SqliteDialectConfig,
  SqliteDriver,
} from 'kysely';
import Sqlite from 'libsql';
import { Failure, messageOf } from '../../shared/errors.ts';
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

export async function openDatabase(dataDir: string): Promise<Database> {
  try {
    await mkdir(dataDir, { recursive: true, mode: 0o700 });
    const file = new Sqlite(join(dataDir, 'chartferry.db'));
    file.exec(
      'pragma busy_timeout = 10000; pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on',
    );
    const database = new Kysely<Tables>({ dialect: new SharedFileDialect({ database: file }) });
    const provider = { getMigrations: async () => MIGRATIONS };
    const { error } = await new Migrator({ db: database, provider }).migrateToLatest();
    if (error) throw error;
    return database;
  } catch (cause) {
    const isNewer = /previously executed migration .* is missing/.test(messageOf(cause));
    const reason = isNewer ? 'a newer Chartferry wrote it. Upgrade this one' : messageOf(cause);
    throw new Failure('BAD_SETTINGS', `The store in ${dataDir} cannot be opened: ${reason}.`);
  }
}
