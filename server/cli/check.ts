import type { Command } from 'commander';
import { EDITION_NAMES } from '../../shared/wording.ts';
import { roundTrip } from '../publish/round-trip.ts';
import { progress, reportWithServices } from './output.ts';

export function addCheck(program: Command): void {
  program
    .command('check')
    .description('test the Confluence connection')
    .option('--to <page>', 'a scratch page for a live round trip, which leaves a small image on it')
    .option('--json', 'print one JSON document')
    .action(({ to, json }: { to?: string; json?: boolean }) =>
      reportWithServices(json, async (services) => {
        const { siteUrl: url, edition, userName: user } = await services.connection.site();
        const steps = [`Connected to ${url} (${EDITION_NAMES[edition]}) as ${user}.`];
        progress(steps.join());
        for await (const step of to === undefined ? [] : roundTrip(services, to)) {
          steps.push(step);
          progress(step);
        }
        return {
          json: { url, edition, user, steps },
          lines: [
            to === undefined
              ? 'The connection works. Add --to PAGE to try publishing.'
              : 'All checks passed.',
          ],
        };
      }),
    );
}
