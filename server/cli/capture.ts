import { readFile } from 'node:fs/promises';
import { parse } from 'node:path';
import { type Command, Option } from 'commander';
import {
  FRAME_PADDING,
  IMAGE_FORMATS,
  isCard,
  MAX_PADDING,
  MIN_SIDE,
  SCALE_RANGE,
  TEXT_SCALE_RANGE,
} from '../../shared/capture.ts';
import { Failure, toProblem } from '../../shared/errors.ts';
import type { FrameChoices } from '../../shared/framing.ts';
import {
  ARRANGEMENTS,
  type Arrangement,
  CHARTS_PER_PAGE,
  defaultLayout,
  ORIENTATIONS,
  PAPERS,
  type ReportLayout,
} from '../../shared/report/report.ts';
import { chartKey, publicAddress } from '../../shared/source.ts';
import { parsePageReference } from '../destinations/confluence/site/page-reference.ts';
import { type CaptureResult, capturePage } from '../headless/capture-page.ts';
import { FORMATS, type Format } from '../headless/export-chart.ts';
import { withBrowser } from '../headless/launch.ts';
import { toUrl } from '../headless/open-page.ts';
import type { LinkRequest } from '../links/link-records.ts';
import { loadSettings } from '../settings.ts';
import { COMMAND_LINE, type Outcome, progress, report, withStore } from './output.ts';
import { listOf, numberBetween, repeated } from './parsers.ts';
import { type PublishFlags, publishFiles, readImageFile, withPublishOptions } from './publish.ts';

interface CaptureFlags extends Partial<Omit<ReportLayout, 'perPage'>>, PublishFlags, FrameChoices {
  attachData?: boolean;
  perPage: string;
  note?: string[];
  out: string;
  format: Format[];
  width?: number;
  height?: number;
  scale?: number;
  background?: string;
  chart?: string[];
  card?: boolean;
  tiles?: boolean;
  layout?: Arrangement;
  textScale?: number;
  pictures?: boolean;
  json?: boolean;
}

const NOTHING: CaptureResult = { charts: [], failed: [], report: null };
const side = numberBetween(MIN_SIDE, 100_000, 'whole');

const HELP = `
Files of the same name in the output folder are replaced.

Examples:
  chartferry capture http://127.0.0.1:7420/sample --width 1200 --format png,pdf
  chartferry capture http://127.0.0.1:7420/sample --layout page --format pdf,pptx
  chartferry capture report.html --chart Revenue --to 123456`;

export function addCapture(program: Command): void {
  const command = program
    .command('capture')
    .description('export the charts on a page, with a headless Chrome or Chromium')
    .argument('<page>', 'a URL or an HTML file')
    .option('--out <dir>', 'where the files go', 'charts')
    .addOption(
      new Option('--format <list>', `any of ${FORMATS.join(',')}`)
        .argParser(listOf(FORMATS))
        .default(['png'], 'png'),
    )
    .option('--chart <title|n>', 'only this chart, by title or position; repeats', repeated)
    .addOption(new Option('--paper <size>', 'PDF: the paper (default: by locale)').choices(PAPERS))
    .addOption(
      new Option('--orientation <way>', 'PDF: which way up').choices(ORIENTATIONS).default('auto'),
    )
    .addOption(
      new Option('--per-page <n>', 'PDF: charts on a page')
        .choices(CHARTS_PER_PAGE.map(String))
        .default('1'),
    )
    .option('--title <text>', 'PDF: a title at the head of every page')
    .option(
      '--note <text>',
      'PDF and slides: a note under a chart; repeats, in the order of the charts',
      repeated,
    )
    .option('--page-numbers', 'PDF: number the pages')
    .option('--pictures', 'slides: pictures throughout, and no charts that can be edited')
    .option('--attach-data', "with --to: attach each chart's numbers as CSV");
  withPublishOptions(withPictureOptions(command))
    .option('--json', 'print one JSON document')
    .addHelpText('after', HELP)
    .action((target: string, flags: CaptureFlags) =>
      report(flags.json, () => capture(target, flags), NOTHING),
    );
}

export function withPictureOptions(command: Command): Command {
  return command
    .option('--width <px>', 'in CSS pixels (default: as on screen)', side)
    .option('--height <px>', 'in CSS pixels (default: in proportion)', side)
    .option(
      '--scale <n>',
      'picture pixels to a CSS pixel, 1 to 4 (default: 2)',
      numberBetween(SCALE_RANGE.min, SCALE_RANGE.max, 'any'),
    )
    .option('--background <colour>', 'auto, transparent or a CSS colour (default: auto)')
    .option('--card', 'take the surrounding card, with its heading')
    .option('--tiles', 'count number tiles and tables among the charts')
    .addOption(
      new Option(
        '--layout <kind>',
        'page: the whole dashboard as it stands, with its tiles (default: grid)',
      ).choices(ARRANGEMENTS),
    )
    .option('--frame', 'put the title and a margin into the picture')
    .option('--subtitle <text>', 'a line under the title, in a frame')
    .option('--sources', 'show the source and the date, in a frame and in the PDF')
    .option(
      '--padding <px>',
      `the margin, up to ${MAX_PADDING} (default: 0, in a frame ${FRAME_PADDING})`,
      numberBetween(0, MAX_PADDING, 'whole'),
    )
    .option(
      '--text-scale <n>',
      `larger or smaller text and lines, ${TEXT_SCALE_RANGE.min} to ${TEXT_SCALE_RANGE.max} (default: 1)`,
      numberBetween(TEXT_SCALE_RANGE.min, TEXT_SCALE_RANGE.max, 'any'),
    );
}

async function capture(target: string, flags: CaptureFlags): Promise<Outcome> {
  const {
    format,
    chart = [],
    note = [],
    to,
    out,
    width,
    height,
    scale = 2,
    background = 'auto',
    card,
  } = flags;
  const url = toUrl(target);
  if (flags.layout === 'page' && note.length > 0 && !format.includes('pptx'))
    throw new Failure('BAD_USAGE', 'The page layout has no room for a --note. Use --layout grid.');
  // A mistyped page should not cost a whole capture.
  if (to !== undefined) parsePageReference(to);
  const published =
    IMAGE_FORMATS.find((image) => image !== 'svg' && format.includes(image)) ?? 'png';
  const formats =
    to === undefined
      ? format
      : [...new Set<Format>([...format, published, ...(flags.attachData ? ['csv' as const] : [])])];

  const settings = loadSettings();
  const request = {
    url,
    out,
    formats,
    width,
    height,
    scale,
    background,
    card,
    textScale: flags.textScale,
    wanted: chart,
    tiles: flags.tiles,
    arrangement: flags.layout,
    framing: flags,
    picturesOnly: flags.pictures,
    layout: layoutOf(flags),
    notes: note,
    onProgress: progress,
  };
  const result = await withBrowser(settings.browser, (browser) => capturePage(browser, request));
  const outcome = describeCapture(result);
  const outgoing = outgoingOf(result, published, flags);
  if (to === undefined || outgoing.length === 0) return outcome;

  try {
    const files = await Promise.all(
      outgoing.map(async ({ path, csv }) => ({
        ...(await readImageFile(path)),
        source: publicAddress(url),
        chartKey: await chartKey(url, parse(path).name),
        extras: { csv: flags.attachData && csv ? await readFile(csv, 'utf8') : undefined },
      })),
    );
    const { json, lines } = await withStore(settings, async (services) => {
      const published = await publishFiles(services, settings, files, flags);
      const { LinkRequest } = await import('../links/link-records.ts');
      const linkable = flags.dryRun || url.startsWith('file:') ? [] : outgoing;
      for (const { link } of linkable)
        await services.links.create(
          LinkRequest.parse({ ...flags, url, ...link }),
          [],
          COMMAND_LINE,
        );
      return published;
    });
    return {
      ...outcome,
      json: { ...result, published: json },
      lines: [...outcome.lines, ...lines],
    };
  } catch (cause) {
    return describeCapture({
      ...result,
      failed: [...result.failed, { title: 'Publishing', ...toProblem(cause) }],
    });
  }
}

interface Outgoing {
  path: string;
  csv?: string;
  link: Pick<LinkRequest, 'chart' | 'tiles' | 'cards'>;
}

/** What is published and linked: each chart, or for the page layout its one picture. */
function outgoingOf(
  { charts, overview }: CaptureResult,
  format: Format,
  flags: CaptureFlags,
): Outgoing[] {
  if (flags.layout === 'page') {
    const cards = flags.chart && charts.map(({ title }) => title);
    return overview ? [{ path: overview, link: { chart: parse(overview).name, cards } }] : [];
  }
  return charts.map((chart) => ({
    path: chart.files[format] ?? '',
    csv: chart.files.csv,
    link: { chart: chart.title, tiles: isCard(chart) || undefined },
  }));
}

function layoutOf({
  paper,
  orientation = 'auto',
  perPage,
  title = '',
  sources = false,
  pageNumbers = false,
}: CaptureFlags): ReportLayout {
  return {
    paper: paper ?? defaultLayout().paper,
    orientation,
    perPage: Number(perPage) as ReportLayout['perPage'],
    title,
    sources,
    pageNumbers,
  };
}

export function describeCapture(result: CaptureResult): Outcome {
  const { charts, failed, report: pdf, deck, overview, warnings = [] } = result;
  const lines = charts.flatMap(({ title, library, method, width, height, files, warnings }) => [
    `${title} (${library}, ${method}, ${width} × ${height})`,
    ...[...Object.values(files), ...warnings].map((line) => `  ${line}`),
  ]);
  const failures = failed.map(({ title, detail }) => `${title}: ${detail}`);
  if (charts.length + failed.length === 0) failures.push('No chart was found on the page.');
  const wholes = Object.entries({ Overview: overview, PDF: pdf, Slides: deck }).flatMap(
    ([kind, path]) => (path ? `${kind}: ${path}` : []),
  );
  return { json: result, lines: [...lines, ...wholes, ...warnings], failures };
}
