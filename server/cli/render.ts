import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname, extname, parse, resolve } from 'node:path';
import { type Command, Option } from 'commander';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { withExtension } from '../../shared/file-names.ts';
import { looksLikeConfig } from '../figures/chart/looks-like-config.ts';
import { createRenderer } from '../figures/renderer.ts';
import { type FigureContent, Look, RENDER_FORMATS, SIDE_RANGE } from '../figures/spec.ts';
import { withServices } from '../services.ts';
import { loadSettings } from '../settings.ts';
import { withNamedFiles } from '../sources/named-files.ts';
import { decodeText } from '../tables/decode-text.ts';
import { Intent } from '../tables/intent.ts';
import {
  AGGREGATES,
  CHART_TYPES,
  DATE_GROUPS,
  DATE_ORDERS,
  PALETTE_NAMES,
  SORTS,
} from '../tables/intent-words.ts';
import { type Outcome, progress, report } from './output.ts';
import { numberBetween, repeated } from './parsers.ts';
import { type PublishFlags, publishFiles, withPublishOptions } from './publish.ts';

type RenderFlags = PublishFlags &
  Partial<Look> &
  Record<string, unknown> & { out?: string; json?: boolean };

const side = numberBetween(SIDE_RANGE.min, SIDE_RANGE.max, 'whole');
const amount = numberBetween(1, 100_000, 'whole');

const HELP = `
Examples:
  chartferry render sales.csv --x Month --y Revenue --out sales.png
  chartferry render config.json --format svg`;

export function addRender(program: Command): void {
  const command = program
    .command('render')
    .description('draw a chart from a Chart.js config or a table, with no browser')
    .argument('<file>', 'a config as JSON or JavaScript, or a table as CSV, TSV, JSON or XLSX')
    .option('--out <file>', 'where it goes (default: named after the input, in this folder)')
    .addOption(
      new Option('--format <format>', 'default: by the name of --out, else png').choices(
        RENDER_FORMATS,
      ),
    )
    .option('--width <px>', 'in CSS pixels (default: 800)', side)
    .option('--height <px>', 'in CSS pixels (default: 400)', side)
    .option(
      '--scale <n>',
      'picture pixels to a CSS pixel (default: 2)',
      numberBetween(0.5, 4, 'any'),
    )
    .option('--background <colour>', 'transparent or a CSS colour (default: white)')
    .option('--title <text>', 'a title above the chart')
    .addOption(
      new Option('--type <type>', 'table: the kind of chart (default: by its shape)').choices(
        CHART_TYPES,
      ),
    )
    .option('--x <column>', 'table: the labels or dates')
    .option('--y <column>', 'table: the numbers, also as avg(Price); repeats', repeated)
    .option('--y2 <column>', 'table: the same, on a second axis; repeats', repeated)
    .option('--series <column>', 'table: one series for each of its values')
    .option('--size <column>', "table: a bubble's size")
    .addOption(
      new Option('--aggregate <how>', 'table: for rows with the same x (default: sum)').choices(
        AGGREGATES,
      ),
    )
    .option('--filters <condition>', 'table: such as Region=East or Year>=2020; repeats', repeated)
    .addOption(new Option('--date-group <period>', 'table: combine the dates').choices(DATE_GROUPS))
    .addOption(new Option('--sort <order>', 'table: by value, label or row').choices(SORTS))
    .option('--keep-totals', 'table: draw the rows and columns that add up others')
    .option('--limit <n>', 'table: at most this many bars, points or slices', amount)
    .option('--max-series <n>', 'table: at most this many series', numberBetween(1, 100, 'whole'))
    .option('--stacked', 'table: stack the series')
    .option('--horizontal', 'table: let the bars lie')
    .option('--value-labels', 'table: write the values')
    .option('--trend', 'table: draw a straight trend line')
    .option('--center <value>', "table: where a heatmap's two colours meet")
    .addOption(new Option('--palette <name>', 'table: the colours').choices(PALETTE_NAMES))
    .option('--number-format <name>', 'table: compact, percent, integer, or a currency such as EUR')
    .option('--decimals <n>', 'table: digits after the decimal mark')
    .option('--locale <name>', 'table: how numbers and dates are written, such as de-DE')
    .option('--goal <value>', 'table: draw a goal line')
    .option('--thresholds <value>', 'table: draw a threshold line; repeats', repeated)
    .option('--encoding <name>', 'table: such as windows-1251, where the file does not say')
    .option('--delimiter <character>', 'table: between cells (default: detected)')
    .addOption(
      new Option('--decimal <mark>', 'table: where 1,234 could be read two ways').choices([
        '.',
        ',',
      ]),
    )
    .addOption(
      new Option('--date-order <order>', 'table: where 01/02/2026 could be').choices(DATE_ORDERS),
    )
    .option('--sheet <name>', 'table: of a workbook (default: the first with a table)')
    .option('--table <n>', 'table: of several in one file or sheet, from 1')
    .option('--header-rows <n>', 'table: 0 if it has no header (default: detected)');
  withPublishOptions(command)
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action((path: string, flags: RenderFlags) => {
      const snakeCased = Object.entries(flags).map(
        ([name, value]) =>
          [name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`), value] as const,
      );
      const intent = Intent.safeParse(
        Object.fromEntries(snakeCased.filter(([name]) => name in Intent.shape)),
      );
      const ending = extname(flags.out ?? '')
        .slice(1)
        .toLowerCase()
        .replace('json', 'chartjs');
      const look = Look.safeParse({ ...flags, format: flags.format ?? (ending || undefined) });
      if (!intent.success || !look.success)
        return command.error(z.prettifyError((intent.error ?? look.error) as z.ZodError));
      return report(flags.json, () => render(path, intent.data, look.data, flags));
    });
}

async function render(
  path: string,
  intent: Intent,
  look: Look,
  flags: RenderFlags,
): Promise<Outcome> {
  const file = await readFile(path).catch(() => {
    throw new Failure('NOT_FOUND', `There is no file ${path}.`);
  });
  const settings = loadSettings();
  const renderer = createRenderer(settings);
  const { bytes, warnings, title } = await withNamedFiles(
    { ...(await sourceOf(path, file, intent)), ...look },
    async () => settings.refreshOrigins,
    renderer,
  )
    .then(renderer.render)
    .finally(renderer.close);
  for (const { detail } of warnings) progress(detail);

  const { name } = parse(path);
  const out = resolve(
    flags.out ?? withExtension(name, look.format === 'chartjs' ? 'chartjs.json' : look.format),
  );
  await mkdir(dirname(out), { recursive: true });
  await writeFile(out, bytes);
  const json = { file: out, format: look.format, width: look.width, height: look.height, warnings };
  if (flags.to === undefined) return { json, lines: [out] };
  const published = await withServices(settings, (services) =>
    publishFiles(
      services,
      settings,
      [{ filename: title.replace(/[\\/]/g, ' ') || name, bytes }],
      flags,
    ),
  );
  return { json: { ...json, published: published.json }, lines: [out, ...published.lines] };
}

async function sourceOf(path: string, file: Buffer, intent: Intent): Promise<FigureContent> {
  const text = /\.(json|m?js)$/i.test(path) ? await decodeText(file, intent.encoding) : '';
  return looksLikeConfig(text)
    ? { chart: text, overrides: { title: intent.title } }
    : { data: file, intent };
}
