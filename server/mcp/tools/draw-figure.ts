import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import { builtInKey } from '../../access/key.ts';
import { AskedLook } from '../../figures/spec.ts';
import { Content, isText } from '../../sources/subject.ts';
import { type Made, PICTURE_LIMIT, PictureFormat, showPicture } from '../picture.ts';
import { type Context, defineTool, ONLY_READS } from '../tool.ts';

/** Sources need this scope. Only routes count requests. */
const KEY = builtInKey('mcp', 'The assistant', 'links', Number.POSITIVE_INFINITY);

const FORMS =
  'Give one of: "data" or "source", a table, with an optional "intent"; "chart", a Chart.js config; "text" or "source" with a "language", for a diagram or a label; "text" with a "type", for a QR code or a barcode.';

const { chart, source, intent, text, style } = Content.shape;

export const FigureInput = z.strictObject({
  ...Content.omit({ prompt: true }).shape,
  chart: chart.describe('A Chart.js config, as an object or as JSON or JavaScript text'),
  source: source.describe('In place of `data` or `text`: { url, rows? } or { database, sql }'),
  intent: intent.describe('What to draw of a table. What is left out is inferred'),
  text: text.describe("A diagram's or a label's source, or what a code holds"),
  style: style.describe('For `text`. An unknown field is answered with the known ones'),
  ...AskedLook.shape,
  format: PictureFormat,
});

export const drawFigure = defineTool({
  name: 'draw_figure',
  title: 'Draw a figure',
  description: `Draws a figure, and stores nothing. ${FORMS} A source's URL must be on an allowed origin. For a table, "choice" says what was drawn. ${PICTURE_LIMIT}`,
  annotations: ONLY_READS,
  Input: FigureInput,
  run: async (input, context) => showPicture(await draw(input, context), input.format),
});

export async function draw(input: z.infer<typeof FigureInput>, { orders }: Context): Promise<Made> {
  const { width, height, scale, background, format, ...content } = input;
  assertOneForm(content);
  const drawn = await orders.draw(content, { width, height, scale, background, format }, KEY);
  const { bytes, title, size, choice, warnings } = drawn;
  return {
    bytes,
    facts: { title, ...size, choice },
    warnings: warnings.map(({ detail }) => detail),
    toFile: async (filename) => drawn.toFile({ filename }),
  };
}

/** Drawing would pass over the fields of another form, such as a `type` that was meant for `intent`. */
function assertOneForm(content: Content): void {
  const given = Object.keys(content);
  if (given.length === 0) throw new Failure('BAD_REQUEST', FORMS);
  const used: string[] = fieldsUsedOf(content);
  const idle = given.find((name) => !used.includes(name));
  if (idle) throw new Failure('BAD_REQUEST', `"${idle}" would do nothing here. ${FORMS}`);
}

function fieldsUsedOf(content: Content): (keyof Content)[] {
  if (isText(content))
    return [content.source ? 'source' : 'text', content.language ? 'language' : 'type', 'style'];
  if (content.chart !== undefined) return ['chart'];
  return [content.source ? 'source' : 'data', 'intent'];
}
