import type { Command } from 'commander';
import { startBackgroundWork } from '../background.ts';
import { openServices } from '../services.ts';
import { loadPostgresSettings } from '../settings.ts';
import { onShutdown, reportingCommand } from './output.ts';

export function addWorker(program: Command): void {
  reportingCommand(
    program
      .command('worker')
      .description('do publishes and refreshes for the bridges on one PostgreSQL database'),
    async () => {
      const settings = loadPostgresSettings();
      const services = await openServices(settings, 'worker');
      const stop = await startBackgroundWork(services, settings);
      onShutdown(() => {
        stop();
        return services.close();
      });
      return { json: { state: 'working' }, lines: ['The worker is waiting for jobs.'] };
    },
  );
}
