import type { Command } from 'commander';
import { connectionLink } from '../../shared/bridge.ts';
import { type Key, SCOPES } from '../access/keys.ts';
import { bridgeUrl } from '../settings.ts';
import { jsonCommand } from './output.ts';
import { listOf, numberBetween } from './parsers.ts';

export function addKeys(program: Command): void {
  const group = program.command('keys').description("make, list and revoke the bridge's keys");

  jsonCommand(
    group.command('list', { isDefault: true }).description('list the keys'),
    async ({ keys }) => {
      const all = await keys.list();
      return {
        json: { keys: all },
        lines: all.length > 0 ? all.map(describe) : ['There are no keys yet.'],
      };
    },
  );

  const create = group
    .command('create')
    .description('make a key, and show it this once')
    .argument('<name>', 'whose it is, or what for')
    .option(
      '--scopes <list>',
      `any of ${SCOPES.join(',')} (default: all but links and admin)`,
      listOf(SCOPES),
    )
    .option('--spaces <list>', 'the Confluence spaces it may publish to (default: all)', (text) =>
      text.split(/[\s,]+/).filter(Boolean),
    )
    .option(
      '--expires <days>',
      'after this many days (default: never)',
      numberBetween(0.001, 36_500, 'any'),
    )
    .option('--per-minute <n>', 'its limit of requests', numberBetween(1, 1_000_000, 'whole'));
  jsonCommand(create, async ({ keys }, { args: [name = ''], flags, settings }) => {
    const made = await keys.create({ ...flags, name, expiresInDays: flags.expires });
    const link = connectionLink({ url: bridgeUrl(settings), key: made.key });
    return {
      json: { ...made, link },
      lines: [describe(made), `Key              ${made.key}`, `Connection link  ${link}`],
    };
  });

  jsonCommand(
    group.command('revoke').description('end a key at once').argument('<id>', 'as listed'),
    async ({ keys }, { args: [id = ''] }) => {
      await keys.revoke(id);
      return { json: { id, state: 'revoked' }, lines: [`Revoked ${id}.`] };
    },
  );
}

function describe({ id, name, scopes, spaces, expiresAt, state }: Key): string {
  const limits = [
    spaces.length > 0 && `in ${spaces.join(', ')}`,
    expiresAt && `until ${expiresAt.slice(0, 10)}`,
  ].filter(Boolean);
  return [id, state.padEnd(7), name, `(${[scopes.join(', '), ...limits].join('; ')})`].join('  ');
}
