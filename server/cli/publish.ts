import { readFile, stat } from 'node:fs/promises';
import { basename } from 'node:path';
import type { Command } from 'commander';
import { Failure } from '../../shared/errors.ts';
import { fileTooLarge, type IncomingFile, MAX_FILE_BYTES } from '../library/image-file.ts';
import { openServices } from '../services.ts';
import { bridgeUrl, loadSettings } from '../settings.ts';
import { type Outcome, report } from './output.ts';

interface PublishOptions {
  to?: string;
  dryRun?: boolean;
  source?: string;
}

const HELP = `
It uses the bridge's settings and data folder (see "serve --help"); the bridge need not be running.

Example:
  chartferry publish charts/*.png --to https://example.atlassian.net/wiki/spaces/OPS/pages/123456`;

export function addPublish(program: Command): void {
  program
    .command('publish')
    .description('put images into the library, and onto a Confluence page')
    .argument('<file...>', 'PNG, JPEG, WebP, GIF or SVG images')
    .option('--to <page>', 'the Confluence page, as a URL or an id')
    .option('--dry-run', 'say what would change, and change nothing')
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action((paths: string[], options: PublishOptions & { json?: boolean }) =>
      report(options.json, () => publishFiles(paths, options)),
    );
}

export async function publishFiles(
  paths: string[],
  { to, dryRun, source = '' }: PublishOptions,
): Promise<Outcome> {
  const settings = loadSettings();
  const files = await Promise.all(paths.map(readImageFile));
  const { library, publisher, close } = await openServices(settings);
  const heading = dryRun ? ['Dry run: nothing was changed.'] : [];
  try {
    const stored = await library[dryRun ? 'preview' : 'add'](
      files.map((file) => ({ ...file, source })),
    );
    if (to === undefined) {
      const images = stored.map(({ name, version }) => ({
        filename: name,
        version,
        url: `${bridgeUrl(settings)}/images/${name}`,
      }));
      return {
        json: { images },
        lines: [...heading, ...images.map(({ url, version }) => `${url} (version ${version})`)],
      };
    }
    const result = await publisher.publish(to, stored, { dryRun });
    const changes = result.images.map(
      (image) => `${image.filename}: attachment ${image.attachment}, embed ${image.embed}`,
    );
    return { json: result, lines: [...heading, ...changes, ...result.warnings, result.page.url] };
  } finally {
    await close();
  }
}

async function readImageFile(path: string): Promise<IncomingFile> {
  const file = await stat(path).catch(() => undefined);
  if (!file?.isFile()) throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  if (file.size > MAX_FILE_BYTES) throw fileTooLarge(path);
  return { filename: basename(path), bytes: await readFile(path) };
}
