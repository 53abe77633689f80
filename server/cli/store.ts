// The commands that back up, restore and move the store.
import { existsSync, statSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Command } from 'commander';
import { Failure } from '../../shared/errors.ts';
import { loadPostgresSettings, loadSettings } from '../settings.ts';
import { backUp, copyStore, restore, withExistingStore } from '../store/backup.ts';
import { sqliteFile } from '../store/database.ts';
import { createSecrets } from '../store/secrets.ts';
import { type Outcome, reportingCommand } from './output.ts';

/** These work on the store itself, and so need no CHARTFERRY_SECRET. */
export function addStoreCommands(program: Command): void {
  const backup = program
    .command('backup')
    .description('copy the whole store into one file, while the bridge runs')
    .argument('<file>')
    .option('--force', 'replace the file if it exists');
  reportingCommand(backup, async () => {
    const [settings, file] = [loadSettings(), resolve(backup.processedArgs[0])];
    if (file.startsWith(sqliteFile(settings.dataDir)))
      throw new Failure('IN_USE', `${file} is kept for the store itself. Give another name.`);
    if (existsSync(file) && statSync(file).isDirectory())
      throw new Failure('BAD_USAGE', `${file} is a folder. Give the name of a file.`);
    if (existsSync(file) && !backup.opts().force)
      throw new Failure('IN_USE', `${file} exists. Give another name, or add --force.`);
    await backUp(settings, file);
    return { json: { file, bytes: statSync(file).size }, lines: [file] };
  });

  const restoring = program
    .command('restore')
    .description('copy a backup into an empty data folder or PostgreSQL database')
    .argument('<file>');
  reportingCommand(restoring, async () => {
    const [file] = restoring.processedArgs;
    return describeCopy(file, await restore(file, loadSettings()));
  });

  reportingCommand(
    program
      .command('move-store')
      .description("copy the data folder's SQLite store, whole, into an empty PostgreSQL database"),
    async () => {
      const settings = loadPostgresSettings();
      const rows = await copyStore({ dataDir: settings.dataDir }, settings);
      return describeCopy(sqliteFile(settings.dataDir), rows);
    },
  );

  reportingCommand(
    program
      .command('forget-secrets')
      .description(
        "delete the stored Confluence token and sources' headers, if the secret is lost",
      ),
    async () => {
      const settings = loadSettings();
      await withExistingStore(settings, (store) => createSecrets(store, settings).forget());
      return {
        json: { state: 'forgotten' },
        lines: ['They are deleted. Connect Confluence again, and sign in to each source.'],
      };
    },
  );
}

function describeCopy(file: string, rows: Record<string, number>): Outcome {
  const counts = Object.entries(rows).map(([table, moved]) => `${table}: ${moved}`);
  return { json: { rows }, lines: [...counts, `${file} is left as it was.`] };
}
