import { existsSync } from 'node:fs';
import type { Command } from 'commander';
import { Failure } from '../../shared/errors.ts';
import { startBackgroundWork } from '../background.ts';
import { openServices } from '../services.ts';
import { loadSettings, type Settings } from '../settings.ts';
import { openDatabase, sqliteFile } from '../store/database.ts';
import { moveStore } from '../store/move.ts';
import { onShutdown, reportingCommand } from './output.ts';

export function addPostgresCommands(program: Command): void {
  reportingCommand(
    program
      .command('worker')
      .description('do publishes and refreshes for the bridges on one PostgreSQL database'),
    async () => {
      const settings = settingsWithPostgres();
      const services = await openServices(settings, 'worker');
      const stop = await startBackgroundWork(services, settings);
      onShutdown(() => {
        stop();
        return services.close();
      });
      return { json: { state: 'working' }, lines: ['The worker is waiting for jobs.'] };
    },
  );

  reportingCommand(
    program
      .command('move-store')
      .description("copy the data folder's SQLite store, whole, into an empty PostgreSQL database"),
    async () => {
      const settings = settingsWithPostgres();
      const file = sqliteFile(settings.dataDir);
      if (!existsSync(file)) throw new Failure('NOT_FOUND', `There is no store at ${file}.`);
      const [from, to] = [
        await openDatabase({ dataDir: settings.dataDir }),
        await openDatabase(settings),
      ];
      const rows = await moveStore(from, to).finally(() =>
        Promise.all([from.destroy(), to.destroy()]),
      );
      return {
        json: { rows },
        lines: [
          ...Object.entries(rows).map(([table, moved]) => `${table}: ${moved}`),
          `${file} is left as it was.`,
        ],
      };
    },
  );
}

function settingsWithPostgres(): Settings {
  const settings = loadSettings();
  if (settings.databaseUrl) return settings;
  throw new Failure(
    'BAD_SETTINGS',
    'This needs CHARTFERRY_DATABASE_URL to point at PostgreSQL. On SQLite the bridge does all the work itself.',
  );
}
