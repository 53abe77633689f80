import type { Command } from 'commander';
import { EDITION_NAMES } from '../../shared/wording.ts';
import { NOT_ENCRYPTED } from '../store/secrets.ts';
import { COMMAND_LINE, jsonCommand, progress } from './output.ts';
import { roundTrip } from './round-trip.ts';

const NOT_YET =
  'Stored tokens are not encrypted with this CHARTFERRY_SECRET until the bridge next starts.';

export function addCheck(program: Command): void {
  const command = program
    .command('check')
    .description('test the Confluence connection')
    .option(
      '--to <page>',
      'a scratch page for a live round trip, which leaves a small image on it',
    );

  jsonCommand(command, async (services, { flags: { to }, settings }) => {
    const encrypted = Boolean(settings.secret) && (await services.secrets.isUpToDate());
    const warnings = encrypted ? [] : [settings.secret ? NOT_YET : NOT_ENCRYPTED];
    warnings.forEach(progress);
    const { siteUrl: url, edition, userName: user } = await services.connection.tryAgain();
    const steps = [`Connected to ${url} (${EDITION_NAMES[edition]}) as ${user}.`];
    progress(steps.join());
    for await (const step of to === undefined
      ? []
      : roundTrip(services, to, { askedBy: COMMAND_LINE })) {
      steps.push(step);
      progress(step);
    }
    return {
      json: { url, edition, user, steps, encrypted, warnings },
      lines: [
        to === undefined
          ? 'The connection works. Add --to PAGE to try publishing.'
          : 'All checks passed.',
      ],
    };
  });
}
