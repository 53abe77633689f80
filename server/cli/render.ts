import { mkdir, writeFile } from 'node:fs/promises';
import { dirname, extname, parse, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { withExtension } from '../../shared/file-names.ts';
import { familyOf, LANGUAGE_NAMES } from '../figures/languages.ts';
import { createRenderer } from '../figures/renderer.ts';
import { AskedLook, RENDER_FORMATS, type Rendered, SIDE_RANGE } from '../figures/spec.ts';
import { createPrompts, type Written } from '../prompts/prompts.ts';
import { loadSettings, type Settings } from '../settings.ts';
import { givenContent } from '../sources/given.ts';
import { withNamedFiles } from '../sources/named-files.ts';
import { Content, isText } from '../sources/subject.ts';
import { Intent } from '../tables/intent.ts';
import { type Outcome, progress, report, withStore } from './output.ts';
import { namedValues, numberBetween } from './parsers.ts';
import { type PublishFlags, publishFiles, withPublishOptions } from './publish.ts';
import { readFigure, type Said } from './read-figure.ts';
import { withTableOptions } from './table-options.ts';

type RenderFlags = PublishFlags &
  Partial<AskedLook> &
  Record<string, unknown> & { out?: string; json?: boolean };

const side = numberBetween(SIDE_RANGE.min, SIDE_RANGE.max, 'whole');

const HELP = `
Examples:
  chartferry render sales.csv --x Month --y Revenue --out sales.png
  chartferry render config.json --format svg
  chartferry render flow.mmd --format pdf
  chartferry render --code qr --text https://example.com --style dots=rounded`;

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('draw a chart from a config or a table, or a diagram, a code or a label')
    .argument(
      '[file]',
      'a Chart.js config, a table as CSV, JSON or XLSX, or a text such as .mmd, .dot or .zpl',
    )
    .option('--out <file>', 'where it goes (default: named after the input, in this folder)')
    .addOption(
      new Option('--format <format>', 'default: by the name of --out, else png').choices(
        RENDER_FORMATS,
      ),
    )
    .option('--width <px>', 'in CSS pixels (default: 800 for a chart, else its own)', side)
    .option('--height <px>', 'in CSS pixels (default: 400 for a chart, else its own)', side)
    .option(
      '--scale <n>',
      'picture pixels to a CSS pixel (default: 2)',
      numberBetween(0.5, 4, 'any'),
    )
    .option('--background <colour>', 'transparent or a CSS colour (default: white)')
    .option('--language <name>', `${LANGUAGE_NAMES.join(', ')} (default: by the file's name)`)
    .option('--code <type>', 'draw the text as a code, such as qr, ean13 or code128')
    .option('--text <text>', 'in place of a file, with --language or --code')
    .option('--style <name=value>', 'of a diagram, a code or a label; repeats', namedValues)
    .option('--prompt <sentence>', "have a model choose a table's chart, or write a diagram");
  withPublishOptions(withTableOptions(command))
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action((path: string | undefined, flags: RenderFlags) => {
      const { language, code, text, style, prompt } = flags;
      const said = Content.safeParse({
        language,
        type: code,
        text,
        style,
        prompt,
        intent: intentOf(flags),
      });
      const ending = extname(flags.out ?? '')
        .slice(1)
        .toLowerCase()
        .replace('json', 'chartjs');
      const look = AskedLook.safeParse({ ...flags, format: flags.format ?? (ending || undefined) });
      if (!said.success || !look.success)
        return command.error(z.prettifyError((said.error ?? look.error) as z.ZodError));
      if (text === undefined ? !path && !prompt : path || !(language ?? code))
        return command.error('Give a file, or --text with --language or --code, or --prompt.');
      return report(flags.json, () => render(path, said.data as Said, look.data, flags));
    });
}

function intentOf(flags: RenderFlags): object {
  const snakeCased = Object.entries(flags).map(
    ([name, value]) =>
      [name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), value] as const,
  );
  return Object.fromEntries(snakeCased.filter(([name]) => name in Intent.shape));
}

async function render(
  path: string | undefined,
  said: Said,
  look: AskedLook,
  flags: RenderFlags,
): Promise<Outcome> {
  const content = await readFigure(path, said);
  const settings = loadSettings();
  const { bytes, warnings, title, size, ownWidth, written } = await draw(content, look, settings);
  for (const { detail } of warnings) progress(detail);
  if (written) progress('text' in written ? written.text : JSON.stringify(written.intent));

  const name = path ? parse(path).name.replace(/\.vl$/i, '') : familyOf({ ...content, ...written });
  const out = resolve(
    flags.out ?? withExtension(name, look.format === 'chartjs' ? 'chartjs.json' : look.format),
  );
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, bytes);
  const json = { file: out, format: look.format, ...size, ...written, warnings };
  if (flags.to === undefined) return { json, lines: [out] };
  const filename = (said.intent.title ?? title).replace(/[\\/]/g, ' ') || parse(path ?? out).name;
  const published = await withStore(settings, (services) =>
    publishFiles(services, settings, [{ filename, bytes, extras: { ownWidth } }], flags),
  );
  return { json: { ...json, published: published.json }, lines: [out, ...published.lines] };
}

async function draw(
  content: Content,
  look: AskedLook,
  settings: Settings,
): Promise<Rendered & { written?: Written }> {
  const renderer = createRenderer(settings);
  try {
    const prompts = createPrompts(settings.model, renderer);
    const { figure, written } = await prompts.settle(content, async (table) => givenContent(table));
    warnOfIdleOptions(figure);
    const overrides = figure.chart !== undefined && { overrides: { title: figure.intent?.title } };
    const spec = { ...givenContent(figure), ...overrides, ...look };
    const whole = await withNamedFiles(spec, async () => settings.refreshOrigins, renderer);
    return { ...(await renderer.render(whole)), written };
  } finally {
    await renderer.close();
  }
}

function warnOfIdleOptions(figure: Content): void {
  if (!isText(figure)) {
    if (figure.style) progress('--style was ignored: it is for a diagram, a code or a label.');
    return;
  }
  for (const name of Object.keys(figure.intent ?? {}).filter((each) => each !== 'encoding'))
    progress(
      name === 'title'
        ? '--title is not drawn here. It only names the picture where that is published.'
        : `--${name.replaceAll('_', '-')} was ignored: it is for a table.`,
    );
}
