import type { Command } from 'commander';
import { connectionLink } from '../../shared/bridge.ts';
import { count, formatTime } from '../../shared/wording.ts';
import { type Key, type ListedKey, OVERLAP_HOURS, SCOPES } from '../access/key.ts';
import type { NewKey } from '../access/keys.ts';
import { bridgeUrl, type Settings } from '../settings.ts';
import { jsonCommand, type Outcome } from './output.ts';
import { listOf, numberBetween } from './parsers.ts';

export function addKeys(program: Command): void {
  const group = program
    .command('keys')
    .description("make, list, rotate and revoke the bridge's keys");

  jsonCommand(
    group.command('list', { isDefault: true }).description('list the keys'),
    async ({ keys }) => {
      const all = await keys.list();
      return {
        json: { keys: all },
        lines:
          all.length > 0
            ? all.map((key) => `${describe(key)}  ${describeUse(key)}`)
            : ['There are no keys yet.'],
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
    return showOnce(await keys.create({ ...flags, name, expiresInDays: flags.expires }), settings);
  });

  const rotate = group
    .command('rotate')
    .description('replace a key by one with the same rights, and show that this once')
    .argument('<id>', 'as listed')
    .option(
      '--overlap <hours>',
      `how long the old key goes on working (default: ${OVERLAP_HOURS.usual})`,
      numberBetween(0, OVERLAP_HOURS.max, 'any'),
    );
  jsonCommand(rotate, async ({ keys }, { args: [id = ''], flags, settings }) => {
    const made = await keys.rotate(id, flags.overlap);
    const { json, lines } = showOnce(made, settings);
    return { json, lines: [...lines, `It replaces      ${describe(made.replaces)}`] };
  });

  jsonCommand(
    group.command('revoke').description('end a key at once').argument('<id>', 'as listed'),
    async ({ keys }, { args: [id = ''] }) => {
      await keys.revoke(id);
      return { json: { id, state: 'revoked' }, lines: [`Revoked ${id}.`] };
    },
  );
}

function showOnce(made: NewKey, settings: Settings): Outcome {
  const link = connectionLink({ url: bridgeUrl(settings), key: made.key });
  return {
    json: { ...made, link },
    lines: [describe(made), `Key              ${made.key}`, `Connection link  ${link}`],
  };
}

function describeUse({ requests, lastUsedAt }: ListedKey): string {
  return lastUsedAt
    ? `${count(requests, 'request')}, the last at ${formatTime(lastUsedAt)}`
    : 'not used';
}

function describe({ id, name, scopes, spaces, expiresAt, state }: Key): string {
  const limits = [
    spaces.length > 0 && `in ${spaces.join(', ')}`,
    expiresAt && `until ${formatTime(expiresAt)}`,
  ].filter(Boolean);
  return [id, state.padEnd(7), name, `(${[scopes.join(', '), ...limits].join('; ')})`].join('  ');
}
