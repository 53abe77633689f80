import { existsSync } from 'node:fs';
import { chmod, copyFile, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { Kysely, sql } from 'kysely';
import { Failure } from '../../shared/errors.ts';
import { openDatabase, openMigrated, type StorePlace, sqliteFile, using } from './database.ts';
import { moveStore } from './move.ts';
import type { Database } from './schema.ts';
import { sqliteDialect } from './sqlite.ts';

/** Copies the store, as it was at one moment, into a SQLite file. Others may go on writing. */
export async function backUp(place: StorePlace, path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // Made beside its place and then renamed, so that half a backup never stands there.
  await inScratchFolder(join(dirname(path), '.chartferry-'), async (folder) => {
    const copy = join(folder, 'copy.db');
    const vacuum = (from: Database): Promise<unknown> => sql`vacuum into ${copy}`.execute(from);
    await using(openExisting(place), async (store) => {
      if (!place.databaseUrl) return vacuum(store);
      return using(openDatabase({ dataDir: folder }), async (staging) => {
        await moveStore(store, staging);
        return vacuum(staging);
      });
    });
    await chmod(copy, 0o600);
    await rename(copy, path);
  });
}

/** Fills an empty store of either kind. Resolves to the rows of each table. */
export async function restore(path: string, place: StorePlace): Promise<Record<string, number>> {
  if (!existsSync(path)) throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  // Opening may migrate it, and a backup is left as it is.
  return inScratchFolder(join(tmpdir(), 'chartferry-'), async (folder) => {
    const copy = sqliteFile(folder);
    await copyFile(path, copy);
    if (!(await isStore(copy)))
      throw new Failure('UNSUPPORTED_FILE', `${path} is not a whole Chartferry backup.`);
    return using(openMigrated(path, sqliteDialect(copy)), (from) =>
      using(openDatabase(place), (to) => moveStore(from, to)),
    );
  });
}

/** For commands that would be misled by a new, empty store. */
export async function openExisting(place: StorePlace): Promise<Database> {
  const file = sqliteFile(place.dataDir);
  if (place.databaseUrl || existsSync(file)) return openDatabase(place);
  throw new Failure('NOT_FOUND', `There is no store at ${file}.`);
}

async function isStore(path: string): Promise<boolean> {
  const opening = sqliteDialect(path).then((dialect): Database => new Kysely({ dialect }));
  return using(opening, async (database) => {
    await database.selectFrom('images').select('id').limit(1).execute();
    const { rows } = await sql<{ quick_check: string }>`pragma quick_check`.execute(database);
    return rows[0]?.quick_check === 'ok';
  }).catch((cause) => (/^SQLITE_/.test(cause.code) ? false : Promise.reject(cause)));
}

async function inScratchFolder<Result>(
  prefix: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(prefix);
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
