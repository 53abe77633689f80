import type { FastifyReply, FastifyRequest } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import { Look, MEDIA_TYPES, type Rendered, type RenderSpec } from '../figures/spec.ts';
import type { IncomingFile } from '../library/image-file.ts';
import type { SharedChart } from '../shares/shares.ts';
import type { App, RouteContext } from './context.ts';
import { Delivery, deliverToPage } from './delivery.ts';
import { withFilesFor } from './named-files.ts';
import {
  type ChartOrder,
  ChartQuery,
  ChartRequest,
  readChart,
  readTable,
  TableRequest,
} from './read-chart.ts';
import { sendImage } from './send-image.ts';
import { describeShare } from './shares.ts';

const MAX_TABLE_BYTES = 100 * 1024 * 1024;
const FILE_TYPES = [
  'text/csv',
  'text/tab-separated-values',
  'text/plain',
  'text/markdown',
  'application/x-ndjson',
  'application/jsonl',
  'application/octet-stream',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
];
/** The schemas are for the OpenAPI document. A request has several forms, which the reader checks. */
const OPTIONS = {
  config: { scope: 'render', readsOwnFields: true },
  validatorCompiler: () => () => true,
} as const;

export function chartRoutes(
  app: App,
  { renderer, shares, publishes, baseUrl }: RouteContext,
): void {
  /** Publishing comes before sharing, so that a refusal leaves no share behind. */
  async function draw(request: FastifyRequest, reply: FastifyReply): Promise<object> {
    const { spec: asked, delivery, naming } = readChart(request);
    const spec = await withFilesFor(request.key, renderer, asked);
    const { to, share, dryRun, expiresInDays } = delivery;
    const rendered = await renderer.render(spec);
    const { key, warnings } = request;
    warnings.push(...rendered.warnings);
    const published =
      to === undefined
        ? undefined
        : await deliverToPage(publishes, reply, to, [fileOf(rendered, naming)], delivery);
    if (dryRun && published && !share) return { ...published, dryRun };
    if (!share)
      return (
        published ??
        sendImage(reply, { ...rendered, mediaType: MEDIA_TYPES[spec.format] }, 'embeddable')
      );

    const title = rendered.title || 'Chart';
    if (dryRun) return { dryRun, title, published, warnings };
    const made = await shares.create(await shareable(spec), title, expiresInDays, key);
    return { ...describeShare(baseUrl(request), made), published, warnings };
  }

  /** Of a table, only what the chart shows is kept. */
  async function shareable(spec: RenderSpec): Promise<SharedChart> {
    if ('chart' in spec) return spec;
    const { bytes } = await renderer.render({ ...spec, format: 'chartjs' });
    return { chart: JSON.parse(Buffer.from(bytes).toString()).config, ...Look.parse(spec) };
  }

  void app.register(async (files) => {
    files.removeContentTypeParser('text/plain');
    files.addContentTypeParser(
      FILE_TYPES,
      { parseAs: 'buffer' },
      async (_: unknown, bytes: Buffer) => bytes,
    );
    const options = { ...OPTIONS, bodyLimit: MAX_TABLE_BYTES };

    files.post(
      '/api/charts',
      {
        ...options,
        schema: { summary: 'Draw a config or a table', body: ChartRequest, querystring: Delivery },
      },
      draw,
    );

    files.post(
      '/api/charts/recommend',
      { ...options, schema: { summary: 'Rank the charts that suit a table', body: TableRequest } },
      async (request) => {
        const { data, intent } = readTable(request);
        return { recommendations: await renderer.recommend(data, intent) };
      },
    );
  });

  app.get(
    '/api/charts',
    {
      ...OPTIONS,
      config: { ...OPTIONS.config, keyInRequest: true },
      schema: { summary: 'Draw a chart, for an image tag', querystring: ChartQuery },
    },
    draw,
  );
}

function fileOf(
  { bytes, title }: Rendered,
  { filename, ...extras }: ChartOrder['naming'],
): IncomingFile {
  const name = filename ?? title.replace(/[\\/]/g, ' ');
  if (name) return { filename: name, bytes, extras };
  throw new Failure(
    'BAD_REQUEST',
    'To publish a chart, give it a title or a "filename". That is how it is found again next time.',
  );
}
