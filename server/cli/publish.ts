import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Command, Option } from 'commander';
import { Failure } from '../../shared/errors.ts';
import {
  type Appearance,
  describePreview,
  type Placement,
  POSITIONS,
} from '../../shared/publishing.ts';
import { publicAddress } from '../../shared/source.ts';
import { describeImages } from '../library/describe-images.ts';
import { fileTooLarge, type IncomingFile, MAX_FILE_BYTES } from '../library/image-file.ts';
import type { Services } from '../services.ts';
import { bridgeUrl, type Settings } from '../settings.ts';
import { COMMAND_LINE, jsonCommand, type Outcome, progress } from './output.ts';
import { numberBetween } from './parsers.ts';

export interface PublishFlags extends Placement, Omit<Appearance, 'width'> {
  to?: string;
  dryRun?: boolean;
  saveAnyway?: boolean;
  displayWidth?: number;
}

export const PLACES = 'a Confluence page by URL or id, couchdb:DATABASE/DOCUMENT or mailto:A,B';

const FOR_A_PAGE =
  '--position --heading --caption --alt --display-width --link --attach-data --save-anyway'.split(
    ' ',
  );

const HELP = `
It uses the bridge's settings and data folder (see "serve --help"); the bridge need not be running.

Example:
  chartferry publish charts/*.png --to https://example.atlassian.net/wiki/spaces/OPS/pages/123456`;

export function addPublish(program: Command): void {
  const command = program
    .command('publish')
    .description('put images into the library, and publish them')
    .argument('<file...>', 'PNG, JPEG, WebP, GIF or SVG images')
    .option('--source <url>', 'the page they came from');
  jsonCommand(
    withPublishOptions(command).addHelpText('after', HELP),
    async (services, { args, flags, settings }) => {
      const source = flags.source && publicAddress(flags.source);
      const files = await Promise.all(args.map(readImageFile));
      return publishFiles(
        services,
        settings,
        files.map((file) => ({ ...file, source })),
        flags,
      );
    },
  );
}

export function withPublishOptions(command: Command): Command {
  return withPlacementOptions(command)
    .option('--to <place>', `publish to ${PLACES}`)
    .option('--save-anyway', "save the page even over somebody's unpublished changes")
    .option('--dry-run', 'say what publishing would change, and change nothing')
    .hook('preAction', warnOfIdleOptions);
}

function warnOfIdleOptions(command: Command): void {
  const flags = command.opts();
  if (flags.to !== undefined) return;
  // Without a page, `publish` still stores, so it has something to rehearse.
  const idle = command.name() === 'publish' ? FOR_A_PAGE : [...FOR_A_PAGE, '--dry-run'];
  for (const option of command.options) {
    if (idle.includes(option.long ?? '') && flags[option.attributeName()])
      progress(`${option.long} was ignored: it needs --to.`);
  }
}

export function withPlacementOptions(command: Command): Command {
  return command
    .addOption(
      new Option('--position <where>', 'where on the page a new image goes').choices(
        POSITIONS.filter((name) => name !== 'heading'),
      ),
    )
    .addOption(new Option('--heading <text>', 'put it under this heading').conflicts('position'))
    .option('--caption <text>', 'a caption under it')
    .option('--alt <text>', 'its alt text (default: its title)')
    .option('--display-width <px>', 'its width on the page', numberBetween(16, 4000, 'whole'))
    .option('--link', 'add a link to the page it came from');
}

export async function publishFiles(
  { library, publishes }: Services,
  settings: Settings,
  given: IncomingFile[],
  flags: PublishFlags,
): Promise<Outcome> {
  const {
    to,
    dryRun,
    saveAnyway,
    position,
    heading,
    link,
    caption,
    alt,
    displayWidth: width,
  } = flags;
  const files = given.map((file) => ({ ...file, extras: { ...file.extras, caption, alt, width } }));
  const opening = dryRun ? ['Dry run: nothing was changed.'] : [];
  if (to === undefined) {
    const stored = await library[dryRun ? 'preview' : 'add'](files);
    const images = describeImages(bridgeUrl(settings), stored);
    return {
      json: { images },
      lines: [...opening, ...images.map(({ url, version }) => `${url} (version ${version})`)],
    };
  }
  const result = await publishes[dryRun ? 'preview' : 'publishNow'](to, files, {
    position,
    heading,
    link,
    saveAnyway,
    askedBy: COMMAND_LINE,
  });
  const done = result.images.map(({ filename, attachment, embed }) =>
    embed ? `${filename}: attachment ${attachment}, embed ${embed}` : `${filename}: ${attachment}`,
  );
  const summary = result.images.some(({ embed }) => embed) ? [] : [result.summary ?? ''];
  return {
    json: result,
    lines: [
      ...opening,
      ...(dryRun ? describePreview(result) : [...done, ...summary, ...result.warnings]),
      ...(result.saveAnywayId ? ['To save anyway, run this again with --save-anyway.'] : []),
      result.page.url,
    ],
  };
}

export async function readImageFile(path: string): Promise<IncomingFile> {
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile()) throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  if (file.size > MAX_FILE_BYTES) throw fileTooLarge(path);
  return { filename: basename(path), bytes: await readFile(path) };
}
