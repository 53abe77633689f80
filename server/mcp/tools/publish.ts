import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import { Appearance } from '../../../shared/publishing.ts';
import type { Made } from '../picture.ts';
import { answerOf, type Context, defineTool } from '../tool.ts';
import { CaptureInput, capture } from './capture-chart.ts';
import { draw, FigureInput } from './draw-figure.ts';

/** Who asked, in the record of a publish. */
const ASSISTANT = 'The assistant (MCP)';
/** Leaves time for a capture within the minute that the SDK's client waits. */
const PATIENCE_MS = 20_000;

/** Checked in full, but listed only under its own tool, which keeps the list of tools short. */
const argumentsOf = <Output>(tool: string, Input: z.ZodType<Output, Record<string, unknown>>) =>
  z.looseObject({}).pipe(Input).optional().describe(`The arguments of ${tool}`);

const PublishInput = z
  .strictObject({
    to: z
      .union([z.string(), z.int().transform(String)], 'must be an address')
      .describe("A Confluence page's id or URL, couchdb:DATABASE/DOCUMENT or mailto:A,B"),
    capture: argumentsOf('capture_chart', CaptureInput),
    figure: argumentsOf('draw_figure', FigureInput),
    filename: z.string().min(1).optional().describe("A figure's name. Default: its title"),
    dryRun: z.boolean().default(false).describe('Say what would change, and change nothing'),
    position: z.enum(['end', 'top']).optional().describe('Of a new picture on a Confluence page'),
    heading: z.string().min(1).max(500).optional().describe('Put a new picture under this heading'),
    link: z.boolean().optional().describe('Add a link to the page or URL that it came from'),
    ...Appearance.shape,
    width: Appearance.shape.width.check(z.describe('On the Confluence page, in pixels')),
  })
  .refine(
    ({ position, heading }) => !(position && heading),
    'Give "position" or "heading", not both',
  )
  .refine(
    ({ capture, filename }) => !(capture && filename),
    '"filename" is for a figure. A page\'s chart is named by its title',
  );
type PublishInput = z.infer<typeof PublishInput>;

export const publish = defineTool({
  name: 'publish',
  title: 'Publish a chart or a figure',
  description:
    'Takes a page\'s chart ("capture") or draws a figure ("figure") afresh, stores it in the library, and publishes it where other people see it. The same chart of the same page, or a figure of the same name, replaces its earlier picture where that stands. A mail cannot be taken back. If the answer\'s state is "queued", the place is slow or down and it is retried: do not publish again.',
  annotations: {
    readOnlyHint: false,
    destructiveHint: true,
    // A mail is sent again, and a live chart has changed.
    idempotentHint: false,
    openWorldHint: true,
  },
  Input: PublishInput,

  async run(input, context) {
    const { to, dryRun, filename, position, heading, link, caption, alt, width } = input;
    const { destinations, publishes, signal } = context;
    // A mistyped address should not cost a whole capture.
    const { ignoredFields, label } = destinations.reach(to);
    const { toFile, facts, warnings } = await make(input, context);
    const file = await toFile(filename);
    const files = [{ ...file, extras: { ...file.extras, caption, alt, width } }];
    const options = { position, heading, link, askedBy: ASSISTANT };

    // Whoever cancelled believes that nothing was published.
    signal.throwIfAborted();
    const outcome = await (dryRun
      ? publishes.preview(to, files, options)
      : publishes.publish(to, files, options, PATIENCE_MS));
    return answerOf({
      state: dryRun ? 'dry run: nothing was changed' : 'published',
      ...outcome,
      picture: facts,
      warnings: [
        ...warnings,
        ...ignoredFields
          .filter((name) => Reflect.get(input, name))
          .map((name) => `"${name}" was ignored: ${label} has no use for it.`),
        ...(link && !file.source ? ['"link" was ignored: there is no source to link to.'] : []),
        ...('page' in outcome ? outcome.warnings : []),
      ],
    });
  },
});

function make({ capture: chart, figure }: PublishInput, context: Context): Promise<Made> {
  if (chart && !figure) return capture(chart, context);
  if (figure && !chart) return draw(figure, context);
  throw new Failure('BAD_REQUEST', 'Give either "capture", for a page\'s chart, or "figure".');
}
