import type { FastifyReply, FastifyRequest } from 'fastify';
import { MEDIA_TYPES } from '../figures/spec.ts';
import { warningsOfSharing } from '../shares/shareable.ts';
import type { TableContent } from '../tables/intent.ts';
import type { App, RouteContext } from './context.ts';
import { Delivery, deliverTo } from './delivery.ts';
import { ChartQuery, ChartRequest, readChart, readTable, TableRequest } from './read-chart.ts';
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

export function chartRoutes(app: App, context: RouteContext): void {
  const { orders, renderer, baseUrl } = context;
  const tableIn = async (request: FastifyRequest): Promise<TableContent> =>
    (await orders.fetch(readTable(request), request.key)) as TableContent;

  /** Publishing comes before sharing, so that a refusal leaves no share behind. */
  async function draw(request: FastifyRequest, reply: FastifyReply): Promise<object> {
    const { content, look, delivery, naming } = readChart(request);
    const { to, share, dryRun, expiresInDays } = delivery;
    const { key, warnings } = request;
    const drawn = await orders.draw(content, look, key);
    warnings.push(...drawn.warnings);
    if (to === undefined && !share)
      return sendImage(reply, { ...drawn, mediaType: MEDIA_TYPES[look.format] }, 'embeddable');

    const published =
      to === undefined
        ? undefined
        : await deliverTo(context, reply, to, [drawn.toFile(naming)], delivery);
    if (!share) return { ...published, ...(dryRun && { dryRun }) };
    warnings.push(...warningsOfSharing(content.chart));
    if (dryRun) return { dryRun, title: drawn.title || 'Chart', published, warnings };
    return {
      ...describeShare(baseUrl(request), await drawn.share(expiresInDays)),
      published,
      warnings,
    };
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
      async (request) => renderer.describe(await tableIn(request)),
    );

    files.post(
      '/api/charts/table',
      {
        ...options,
        schema: {
          summary: 'Read a source once, to send back as `data` and `intent`',
          body: TableRequest,
        },
      },
      async (request) => renderer.freeze(await tableIn(request)),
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
