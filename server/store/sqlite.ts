import {
  CompiledQuery,
  type DatabaseConnection,
  type Dialect,
  type Driver,
  SqliteDialect,
  type SqliteDialectConfig,
  SqliteDriver,
} from 'kysely';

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

export async function sqliteDialect(path: string): Promise<Dialect> {
  // It has no binary for some machines, such as Windows on ARM, where all else still works.
  const { default: Sqlite } = await import('libsql').catch(() => {
    throw new Error(
      `SQLite's library does not load on this machine (${process.platform}, ${process.arch}). Set CHARTFERRY_DATABASE_URL to use PostgreSQL`,
    );
  });
  const file = new Sqlite(path);
  file.exec(
    'pragma busy_timeout = 10000; pragma journal_mode = wal; pragma synchronous = full; pragma foreign_keys = on',
  );
  return new SharedFileDialect({ database: file });
}
