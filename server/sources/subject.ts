// The fields of a request that say what to show: a page's chart, or a figure and its source.
import { z } from 'zod';
import { MAX_PADDING, MIN_SIDE, SCALE_RANGE, TEXT_SCALE_RANGE } from '../../shared/capture.ts';
import { Appearance } from '../../shared/publishing.ts';
import { ARRANGEMENTS } from '../../shared/report/report.ts';
import { familyOf, LANGUAGE_NAMES, type Language, languageCalled } from '../figures/languages.ts';
import { assertShallow } from '../figures/plain-json.ts';
import { AskedLook } from '../figures/spec.ts';
import { Intent } from '../tables/intent.ts';

const MAX_PROMPT_LENGTH = 4000;
const MAX_TEXT_LENGTH = 20_000;
const Side = z.int().min(MIN_SIDE).max(16_000);
export const WebAddress = z.url({ protocol: /^https?$/, abort: true });

/** How a page's chart is found and drawn. */
export const PageOptions = z.object({
  card: z.boolean().optional(),
  tiles: z.boolean().optional().describe('`chart` may name a number tile or a table'),
  layout: z
    .enum(ARRANGEMENTS)
    .optional()
    .describe('`page` links the whole dashboard, and `chart` names its picture'),
  cards: z
    .array(z.string())
    .min(1)
    .optional()
    .describe('With `page`: only the cards of these titles'),
  frame: z.boolean().optional().describe('The title and a margin in the picture'),
  subtitle: z.string().max(400).optional(),
  sources: z
    .boolean()
    .optional()
    .describe('The source and the date of the last change, in a frame'),
  padding: z.int().min(0).max(MAX_PADDING).optional(),
  textScale: z.number().min(TEXT_SCALE_RANGE.min).max(TEXT_SCALE_RANGE.max).optional(),
});

/** Where a table is to be fetched. */
const TableOrigin = z
  .strictObject({
    url: WebAddress.refine(
      (url) => !new URL(url).username && !new URL(url).password,
      "must hold no user or password. Store them as the origin's Authorization header",
    ).describe("Of JSON, CSV or XLSX, or of a diagram's text"),
    rows: z.string().max(MAX_TEXT_LENGTH).describe('A JSONata expression that gives the rows'),
    database: z.string().min(1).describe('A connection that an admin has named'),
    sql: z.string().trim().min(1).max(MAX_TEXT_LENGTH),
  })
  .partial()
  .refine(
    ({ url, rows, database, sql }) => (url ? !database && !sql : database && sql && !rows),
    'must be { url, rows } or { database, sql }',
  );

const Prompt = z.string().trim().min(1).max(MAX_PROMPT_LENGTH);

/** What a chart is drawn from: one of the first three. */
export const ChartContent = z.object({
  chart: z.union([z.string(), z.looseObject({})]).optional(),
  data: z
    .union([
      z.string(),
      z.custom<unknown[]>(Array.isArray).meta({ type: 'array' }),
      z.looseObject({}),
    ])
    .optional()
    .describe('Rows, an object that holds them, text such as CSV, or a data URL of a file'),
  source: TableOrigin.optional().describe('In place of `data`. It needs the scope `links`'),
  intent: Intent.optional(),
  prompt: Prompt.optional().describe(
    'A sentence, in place of `intent`. With no table, it gives a diagram',
  ),
});

/** One that the bridge lacks gets the list of `known` ones. */
export const languageAmong = (known: Language[]) =>
  z.preprocess(
    (given) => (typeof given === 'string' && languageCalled(given)) || given,
    z.enum(known, `must be one of ${known.join(', ')}`),
  );

/** What a diagram, a code or a label is drawn from. */
export const TextFields = z.object({
  language: languageAmong(LANGUAGE_NAMES).optional(),
  type: z.string().optional().describe("A code's symbology, such as qr, ean13 or code128"),
  text: z
    .union(
      [z.string(), z.int().transform(String), z.looseObject({}).transform(asJson)],
      'must be text',
    )
    .optional(),
  style: z.looseObject({}).optional(),
});

/** A Vega-Lite spec is JSON already, and need not be quoted. */
function asJson(spec: object): string {
  assertShallow(spec, 'diagram');
  return JSON.stringify(spec, null, 1);
}

export const Content = ChartContent.extend(TextFields.shape);
export type Content = Omit<z.infer<typeof Content>, 'data'> & { data?: object | string };

/** How a figure is named and shown once it is published. */
export const Naming = z.object({
  filename: z.string().optional(),
  caption: Appearance.shape.caption,
  alt: Appearance.shape.alt,
});
export type Naming = z.infer<typeof Naming>;

const { width, height, scale, background, format } = AskedLook.shape;

/** Without defaults, so that what a link says beside it can count. */
const FigureFields = z.object({
  ...Content.shape,
  ...Naming.shape,
  width,
  height,
  scale: scale.unwrap().optional(),
  background: background.unwrap().optional(),
  format: format
    .unwrap()
    .refine(
      (name) => !['pdf', 'chartjs'].includes(name),
      'must be png, jpeg, webp or svg, as a link publishes a picture',
    )
    .optional(),
});

export const Figure = z.preprocess((given) => {
  if (typeof given !== 'object' || !given) return given;
  const taken = fieldsTakenBy(given);
  return Object.fromEntries(Object.entries(given).filter(([name]) => taken.includes(name)));
}, FigureFields);

/** Those of a text mean nothing to a chart, whatever they hold. */
export function fieldsTakenBy({ chart, data, source, language, text }: Content): string[] {
  const isChart =
    (chart ?? data) !== undefined || (source && text === undefined && language === undefined);
  return Object.keys(FigureFields.shape).filter((name) => !(isChart && name in TextFields.shape));
}

/** What a link shows: a page's chart, or a figure that the bridge draws. */
export const Subject = z.object({
  url: WebAddress.optional(),
  chart: z
    .union([z.string().trim().min(1), z.int().positive()])
    .transform(String)
    .optional()
    .describe('Its title, or its position from 1'),
  figure: Figure.optional().describe(
    'In place of `url` and `chart`: a request to /api/charts, /api/diagrams, /api/codes or /api/labels',
  ),
  width: Side.optional(),
  height: Side.optional(),
  scale: z.number().min(SCALE_RANGE.min).max(SCALE_RANGE.max).optional(),
  background: z.string().optional(),
  ...PageOptions.shape,
});
export type Subject = Omit<z.infer<typeof Subject>, 'figure'> & {
  figure?: Omit<z.infer<typeof Figure>, 'data'> & Content;
};

/** A figure's content, without its look and its names. */
export function contentOf(figure: Content): Content {
  const fields = Object.entries(figure).filter(([name]) => name in Content.shape);
  return Object.fromEntries(fields);
}

/** A diagram, a code or a label. */
export function isText(content: Content): boolean {
  return familyOf(content) !== 'chart';
}
