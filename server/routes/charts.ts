import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Placement } from '../../shared/publishing.ts';
import { hasScope } from '../access/keys.ts';
import {
  type ChartSource,
  Intent,
  Look,
  MEDIA_TYPES,
  type RenderSpec,
  type TableSource,
} from '../render/spec.ts';
import { SHARE_DAYS } from '../share/shares.ts';
import type { App, RouteContext } from './context.ts';
import { parseOrExplain } from './errors.ts';
import { PATIENCE_MS } from './publishing.ts';
import { sendImage } from './send-image.ts';
import { describeShare } from './shares.ts';

const MAX_TABLE_BYTES = 100 * 1024 * 1024;
const FILE_TYPES = [
  'text/csv',
  'text/tab-separated-values',
  'text/plain',
  'application/octet-stream',
  'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
];

const Data = z
  .union([z.string(), z.custom<unknown[]>(Array.isArray).meta({ type: 'array' })])
  .describe('Rows, CSV or TSV text, or a data URL of a file');
const TableRequest = z.object({ data: Data, intent: Intent.default({}) });
const ChartRequest = z.object({
  ...Look.shape,
  ...TableRequest.partial({ data: true }).shape,
  ...Placement.shape,
  chart: z.union([z.string(), z.looseObject({})]).optional(),
  share: z.boolean().optional(),
  expiresInDays: z.number().positive().max(SHARE_DAYS.max).optional(),
  to: z.string().optional().describe('A Confluence page to publish it to'),
  filename: z.string().optional(),
});
const ChartQuery = z.looseObject({
  ...Look.shape,
  ...Intent.shape,
  chart: z.string().optional(),
  data: z.string().optional(),
});

export function chartRoutes(app: App, context: RouteContext): void {
  const { renderer, shares, library, publishes } = context;
  const config = { scope: 'render' } as const;

  async function sendRendered(reply: FastifyReply, spec: RenderSpec): Promise<FastifyReply> {
    return sendImage(
      reply,
      { ...(await renderer.render(spec)), mediaType: MEDIA_TYPES[spec.format] },
      'embeddable',
    );
  }

  async function share(request: FastifyRequest, spec: RenderSpec, days?: number): Promise<object> {
    const { title, warnings } = await renderer.render(spec);
    // Of a table, only what the chart shows is kept.
    const source =
      'data' in spec
        ? {
            chart: JSON.parse(
              Buffer.from((await renderer.render({ ...spec, format: 'chartjs' })).bytes).toString(),
            ).config,
          }
        : { chart: spec.chart };
    return {
      ...describeShare(
        context.baseUrl(request),
        await shares.create({ ...source, ...Look.parse(spec) }, title || 'Chart', days),
      ),
      warnings,
    };
  }

  void app.register(async (files) => {
    const routes = files.withTypeProvider() as App;
    files.removeContentTypeParser('text/plain');
    files.addContentTypeParser(
      FILE_TYPES,
      { parseAs: 'buffer' },
      async (_: unknown, bytes: Buffer) => bytes,
    );
    // The body may be a table's file, and then all else comes from the query.
    const options = { config, bodyLimit: MAX_TABLE_BYTES, validatorCompiler: () => () => true };

    routes.post(
      '/api/charts',
      { ...options, schema: { summary: 'Draw a config or a table', body: ChartRequest } },
      async (request, reply) => {
        if (Buffer.isBuffer(request.body))
          return sendRendered(reply, fromQuery(request.query, request.body));
        const body = parseOrExplain(ChartRequest, request.body);
        const spec = { ...sourceOf(body), ...Look.parse(body) };
        if (body.share) return share(request, spec, body.expiresInDays);
        if (body.to === undefined) return sendRendered(reply, spec);

        if (!hasScope(request.key, 'publish'))
          throw new Failure('FORBIDDEN', 'Publishing needs a key with the scope "publish".');
        const { bytes, title, warnings } = await renderer.render(spec);
        const filename = body.filename ?? title.replace(/[\\/]/g, ' ');
        if (!filename)
          throw new Failure(
            'BAD_REQUEST',
            'To publish a chart, give it a title or a "filename". That is how it is found again next time.',
          );
        const { position, heading } = body;
        const outcome = await publishes.publish(
          body.to,
          await library.add([{ filename, bytes }]),
          { position, heading, spaces: request.key.spaces },
          PATIENCE_MS,
        );
        return 'page' in outcome
          ? { ...outcome, warnings: [...warnings.map(({ detail }) => detail), ...outcome.warnings] }
          : reply.code(202).send(outcome);
      },
    );

    routes.post(
      '/api/charts/recommend',
      { ...options, schema: { summary: 'Rank the charts that suit a table', body: TableRequest } },
      async ({ body, query }) => {
        const { data, intent } = Buffer.isBuffer(body)
          ? { data: body, intent: parseOrExplain(Intent, query) }
          : parseOrExplain(TableRequest, body);
        return { recommendations: await renderer.recommend(tableOf(data), intent) };
      },
    );
  });

  app.get(
    '/api/charts',
    {
      config: { ...config, keyInRequest: true },
      schema: { summary: 'Draw a chart, for an image tag', querystring: ChartQuery },
    },
    ({ query }, reply) => sendRendered(reply, fromQuery(query)),
  );
}

function fromQuery(query: unknown, file?: Buffer): RenderSpec {
  const given = parseOrExplain(ChartQuery, query);
  const intent = Object.fromEntries(Object.entries(given).filter(([name]) => name in Intent.shape));
  return {
    ...sourceOf({ chart: given.chart, data: file ?? given.data, intent }),
    ...Look.parse(given),
  };
}

function sourceOf({
  chart,
  data,
  intent,
}: {
  chart?: object | string;
  data?: TableSource;
  intent: Intent;
}): ChartSource {
  if (chart !== undefined && data === undefined) return { chart };
  if (data !== undefined && chart === undefined) return { data: tableOf(data), intent };
  throw new Failure('BAD_REQUEST', 'Give either "chart", a Chart.js config, or "data", a table.');
}

function tableOf(data: TableSource): TableSource {
  const header = typeof data === 'string' && data.slice(0, 200).match(/^data:[^,]*;base64,/)?.[0];
  return header ? Buffer.from(data.slice(header.length) as string, 'base64') : data;
}
