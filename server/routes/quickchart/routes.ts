import { parse } from 'node:querystring';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Failure } from '../../../shared/errors.ts';
import { Look, MEDIA_TYPES } from '../../figures/spec.ts';
import type { App, RouteContext } from '../context.ts';
import { statusOf } from '../errors.ts';
import { sendImage } from '../send-image.ts';
import { readChart } from './read-chart.ts';
import { readGraphviz } from './read-graphviz.ts';
import { readQr } from './read-qr.ts';
import type { Reading } from './reading.ts';

const FIGURES = [
  { url: '/chart', noun: 'chart', read: readChart },
  { url: '/qr', noun: 'QR code', read: readQr },
  { url: '/graphviz', noun: 'graph', read: readGraphviz },
];

/** Speaks QuickChart's protocol, so that its clients work with only another host and key. */
export function quickChartRoutes(
  app: App,
  { renderer, orders, shares, baseUrl }: RouteContext,
): void {
  const options = {
    config: { scope: 'render', keyInRequest: true, readsOwnFields: true },
    bodyLimit: 2 * 1024 * 1024,
  } as const;

  async function draw(
    reply: FastifyReply,
    read: (request: FastifyRequest) => Reading,
  ): Promise<FastifyReply> {
    const { request } = reply;
    const { spec, asText } = read(request);
    const rendered = await renderer.render(await orders.withFiles(spec, request.key));
    request.warnings.push(...rendered.warnings);
    if (asText)
      return reply.type('text/plain').send(Buffer.from(rendered.bytes).toString('base64'));
    return sendImage(reply, { ...rendered, mediaType: MEDIA_TYPES[spec.format] }, 'embeddable');
  }

  /** An image tag can show nothing else, so the error is a picture too. */
  async function sendError(reply: FastifyReply, failure: Failure): Promise<FastifyReply> {
    const title = {
      display: true,
      color: '#b42318',
      text: `Chart error: ${failure.message}`.slice(0, 500).match(/\S.{0,68}(?=\s|$)|\S{69}/g),
    };
    const chart = { type: 'pie', options: { plugins: { title } } };
    const { bytes } = await renderer.render({ ...Look.parse({ width: 500, height: 300 }), chart });
    const headers = {
      'x-quickchart-error': failure.message.replace(/[^ -~]/g, ' ').slice(0, 1000),
      'cross-origin-resource-policy': 'cross-origin',
    };
    return reply
      .code(statusOf(failure.code))
      .headers(headers)
      .type('image/png')
      .send(Buffer.from(bytes));
  }

  void app.register(async (forms) => {
    forms.addContentTypeParser(
      'application/x-www-form-urlencoded',
      { parseAs: 'string' },
      async (_: unknown, text: string) => parse(text),
    );

    for (const { url, noun, read } of FIGURES)
      forms.route({
        ...options,
        method: ['GET', 'POST'],
        url,
        schema: { summary: `Draw a ${noun} by QuickChart's protocol` },
        handler: (_, reply) =>
          draw(reply, read).catch((cause) =>
            cause instanceof Failure ? sendError(reply, cause) : Promise.reject(cause),
          ),
      });

    forms.post(
      '/chart/create',
      { ...options, schema: { summary: 'Make a short URL for a chart' } },
      async (request) => {
        const spec = await orders.withFiles(readChart(request).spec, request.key);
        const { title, warnings } = await renderer.render(spec);
        request.warnings.push(...warnings);
        const { id } = await shares.create(
          { chart: spec },
          title || 'Chart',
          undefined,
          request.key,
        );
        return { success: true, url: `${baseUrl(request)}/chart/render/${id}` };
      },
    );

    forms.route({
      ...options,
      method: ['GET', 'POST'],
      url: '/gchart',
      schema: { hide: true },
      handler() {
        throw new Failure(
          'NOT_FOUND',
          "QuickChart's /gchart is not supported. Only Chart.js charts are, at /chart.",
        );
      },
    });
  });
}
