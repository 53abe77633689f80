import { existsSync, statSync } from 'node:fs';
import { chmod, copyFile, mkdir, mkdtemp, rename, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { sql } from 'kysely';
import { Failure } from '../../shared/errors.ts';
import { connect, nameOf, openDatabase, type StorePlace, sqliteFile, using } from './database.ts';
import { moveStore } from './move.ts';
import type { Database } from './schema.ts';

type Counts = Record<string, number>;

/** Copies the store, as it was at one moment, into a SQLite file. Others may go on writing. */
export async function backUp(place: StorePlace, path: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  // Made beside its place and then renamed, so that half a backup never stands there.
  await inScratchFolder(join(dirname(path), '.chartferry-'), async (folder) => {
    const copy = join(folder, 'copy.db');
    await snapshot(place, copy);
    await chmod(copy, 0o600);
    await rename(copy, path);
  });
}

/** Fills an empty store of either kind. Resolves to the rows of each table. */
export async function restore(path: string, place: StorePlace): Promise<Counts> {
  if (!existsSync(path) || !statSync(path).isFile())
    throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  return fill(place, async (dataDir) => {
    await copyFile(path, sqliteFile(dataDir));
    if (!(await isWhole(dataDir)))
      throw new Failure('UNSUPPORTED_FILE', `${path} is not a whole Chartferry backup.`);
  });
}

export function copyStore(from: StorePlace, to: StorePlace): Promise<Counts> {
  return fill(to, (dataDir) => snapshot(from, sqliteFile(dataDir)));
}

/** For commands that must neither make a store nor migrate one. `format` is its last migration. */
export async function withExistingStore<Result>(
  place: StorePlace,
  work: (store: Database, format: string) => Promise<Result>,
): Promise<Result> {
  const missing = new Failure('NOT_FOUND', `There is no store in ${nameOf(place)}.`);
  if (!place.databaseUrl && !existsSync(sqliteFile(place.dataDir))) throw missing;
  return using(connect(place), async (store) => {
    const { rows } = await sql<{
      name: string | null;
    }>`select max(name) as name from kysely_migration`
      .execute(store)
      .catch((cause) =>
        Promise.reject(
          /no such table|relation .* does not exist/.test(cause.message) ? missing : cause,
        ),
      );
    if (!rows[0]?.name) throw missing;
    return work(store, rows[0].name);
  });
}

/** In the store's own format, so that the release that wrote it can still open both. */
function snapshot(place: StorePlace, path: string): Promise<unknown> {
  const vacuum = (from: Database): Promise<unknown> => sql`vacuum into ${path}`.execute(from);
  return withExistingStore(place, (store, upTo) =>
    place.databaseUrl
      ? using(
          openDatabase({ dataDir: join(dirname(path), 'staging') }, { upTo }),
          async (staging) => {
            const tables = (await staging.introspection.getTables()).map(({ name }) => name);
            await moveStore(store, staging, tables);
            return vacuum(staging);
          },
        )
      : vacuum(store),
  );
}

/** Only a scratch copy is migrated, which `stage` puts into a data folder. */
function fill(place: StorePlace, stage: (dataDir: string) => Promise<unknown>): Promise<Counts> {
  return inScratchFolder(join(tmpdir(), 'chartferry-'), async (dataDir) => {
    await stage(dataDir);
    return using(openDatabase({ dataDir }), (from) =>
      using(openDatabase(place), (to) => moveStore(from, to)),
    );
  });
}

function isWhole(dataDir: string): Promise<boolean> {
  return withExistingStore({ dataDir }, async (store) => {
    await store.selectFrom('images').select('id').limit(1).execute();
    const { rows } = await sql<{ quick_check: string }>`pragma quick_check`.execute(store);
    return rows[0]?.quick_check === 'ok';
  }).catch((cause) => (/^SQLITE_|^NOT_FOUND$/.test(cause.code) ? false : Promise.reject(cause)));
}

async function inScratchFolder<Result>(
  prefix: string,
  work: (folder: string) => Promise<Result>,
): Promise<Result> {
  const folder = await mkdtemp(prefix);
  return work(folder).finally(() => rm(folder, { recursive: true, force: true }));
}
