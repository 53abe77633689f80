import type { FastifyReply, FastifyRequest } from 'fastify';
import type { TableContent } from '../tables/intent.ts';
import type { App, RouteContext } from './context.ts';
import { Delivery } from './delivery.ts';
import { fillOrder, ORDER_OPTIONS } from './order.ts';
import { ChartQuery, ChartRequest, readChart, readTable, TableRequest } from './read-chart.ts';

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

export function chartRoutes(app: App, context: RouteContext): void {
  const { orders, renderer } = context;
  const tableIn = async (request: FastifyRequest): Promise<TableContent> =>
    (await orders.fetch(readTable(request), request.key)) as TableContent;

  const draw = (request: FastifyRequest, reply: FastifyReply): Promise<object> =>
    fillOrder(context, reply, readChart(request));

  void app.register(async (files) => {
    files.removeContentTypeParser('text/plain');
    files.addContentTypeParser(
      FILE_TYPES,
      { parseAs: 'buffer' },
      async (_: unknown, bytes: Buffer) => bytes,
    );
    const options = { ...ORDER_OPTIONS, bodyLimit: MAX_TABLE_BYTES };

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
      ...ORDER_OPTIONS,
      config: { ...ORDER_OPTIONS.config, keyInRequest: true },
      schema: { summary: 'Draw a chart, for an image tag', querystring: ChartQuery },
    },
    draw,
  );
}
