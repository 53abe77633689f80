import { readFile } from 'node:fs/promises';
import type { Command, OptionValues } from 'commander';
import { z } from 'zod';
import { Failure, messageOf } from '../../shared/errors.ts';
import { type Link, LinkRequest } from '../links/link-records.ts';
import { Origin, SignInRequest } from '../sources/sign-ins.ts';
import { DatabaseName, DatabaseUrl } from '../sources/sql/databases.ts';
import { decodeText } from '../tables/decode-text.ts';
import { withPictureOptions } from './capture.ts';
import { COMMAND_LINE, jsonCommand, type Outcome, progress } from './output.ts';
import { repeated } from './parsers.ts';
import { PLACES, withPlacementOptions } from './publish.ts';

export function addLinks(program: Command): void {
  const group = program.command('links').description('keep published charts current, unattended');
  const withLinkOptions = (command: Command): Command =>
    withPlacementOptions(withPictureOptions(command))
      .option('--chart <title|n>', 'the chart, by title or position')
      .option(
        '--figure <file>',
        'in place of a page: JSON, as for POST /api/charts or /api/diagrams',
      )
      .option('--to <place>', PLACES)
      .option('--also-to <place>', 'a further place; repeats', repeated)
      .option('--schedule <cron>', 'such as "0 7 * * 1"; empty for none')
      .option('--timezone <zone>', 'of the schedule (default: UTC)');

  jsonCommand(
    group.command('list', { isDefault: true }).description('list the links'),
    async ({ links }) => describe(await links.list()),
  );

  jsonCommand(
    withLinkOptions(
      group
        .command('add')
        .description('link a chart to its places')
        .argument('[url]', 'the source page'),
    ),
    async ({ links }, { args: [url], flags }) => {
      const link = await links.create(
        parsed(LinkRequest, {
          ...(flags.layout === 'page' && { chart: 'Dashboard' }),
          ...(await fieldsOf(flags)),
          url,
        }),
        [],
        COMMAND_LINE,
      );
      return { ...describe([link]), json: link };
    },
  );

  jsonCommand(
    withLinkOptions(
      group
        .command('edit')
        .description('change a link')
        .argument('<id>')
        .option('--url <url>', 'the source page'),
    ),
    async ({ links }, { args: [id = ''], flags }) => {
      const link = await links.edit(
        id,
        parsed(LinkRequest.partial(), await fieldsOf(flags, (await links.get(id)).to)),
        [],
        COMMAND_LINE,
      );
      return { ...describe([link]), json: link };
    },
  );

  jsonCommand(
    group.command('remove').description('delete a link; its picture stays').argument('<id>'),
    async ({ links }, { args: [id = ''] }) => {
      await links.remove(id);
      return { json: { id }, lines: [`Removed ${id}.`] };
    },
  );

  jsonCommand(
    group.command('refresh').description('refresh links now').argument('[id...]', 'default: all'),
    async ({ links, refreshes }, { args }) => {
      const chosen =
        args.length > 0 ? await Promise.all(args.map((id) => links.get(id))) : await links.list();
      const refreshed = await refreshes.refresh(chosen.map(({ id }) => id));
      return {
        ...describe(refreshed),
        failures: refreshed
          .filter(({ state }) => state === 'stale')
          .map(({ chart }) => `${chart} is stale.`),
      };
    },
  );

  const database = group
    .command('database')
    .description('name a PostgreSQL connection for queries; with no URL, forget it')
    .argument('<name>')
    .argument('[url]');
  jsonCommand(database, async ({ databases }, { args: [given, url] }) => {
    const name = parsed(DatabaseName, given);
    if (url) (await databases.set(name, parsed(DatabaseUrl, url))).forEach(progress);
    else await databases.remove(name);
    const stored = await databases.list();
    return {
      json: { databases: stored },
      lines: stored.map((each) => `${each.name}: ${each.place}`),
    };
  });

  const signIn = group
    .command('sign-in')
    .description("store headers or cookies for a source's origin; with neither, forget them")
    .argument('<origin>')
    .option('--header <line>', 'such as "Authorization: Bearer …"; repeats', repeated)
    .option('--cookies <text>', 'as in a Cookie header');
  jsonCommand(signIn, async ({ signIns }, { args: [origin], flags: { header = [], cookies } }) => {
    const headers = Object.fromEntries(
      (header as string[]).map((line) => line.split(/:\s*(.*)/s, 2)),
    );
    if (cookies || Object.keys(headers).length > 0)
      await signIns.set(parsed(SignInRequest, { origin, headers, cookies }));
    else await signIns.remove(parsed(Origin, origin));
    const stored = await signIns.list();
    return {
      json: { sources: stored },
      lines: stored.map((source) => `${source.origin} gets: ${source.headers.join(', ')}`),
    };
  });
}

/** `--also-to` alone adds to the places that a link `has`. */
async function fieldsOf(
  { figure, alsoTo, ...flags }: OptionValues,
  has: string | string[] = [],
): Promise<object> {
  return {
    ...flags,
    ...(alsoTo && { to: [flags.to ?? has, alsoTo].flat() }),
    ...(figure && { figure: await readJson(figure) }),
  };
}

async function readJson(path: string): Promise<unknown> {
  try {
    return JSON.parse((await decodeText(await readFile(path), undefined)).trim());
  } catch (cause) {
    throw new Failure('BAD_USAGE', `${path} cannot be read as JSON: ${messageOf(cause)}.`);
  }
}

function parsed<Value>(schema: z.ZodType<Value>, given: unknown): Value {
  const { data, error } = schema.safeParse(given);
  if (error) throw new Failure('BAD_USAGE', z.prettifyError(error));
  return data;
}

function describe(links: Link[]): Outcome {
  const lines = links.flatMap(
    ({ id, state, chart, url, source, to, browser, detail, nextRunAt }) => [
      `${id}  ${state.padEnd(5)}  ${chart}, from ${url ?? source} to ${[to].flat().join(' and ') || 'the library'}`,
      ...[
        browser && `Updated by the browser of ${browser}.`,
        detail,
        nextRunAt && `Next run: ${nextRunAt}`,
      ].flatMap((line) => (line ? `  ${line}` : [])),
    ],
  );
  return { json: { links }, lines: lines.length > 0 ? lines : ['There are no links yet.'] };
}
