import { parse } from 'node:querystring';
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Look, MEDIA_TYPES } from '../figures/spec.ts';
import type { SharedChart } from '../shares/share-records.ts';
import type { App, RouteContext } from './context.ts';
import { parseOrExplain, statusOf } from './errors.ts';
import { qrHandler } from './quickchart-qr.ts';
import { sendImage } from './send-image.ts';
import { fieldsOf, ignoreOthers } from './warnings.ts';

const SHORT_NAMES = {
  c: 'chart',
  w: 'width',
  h: 'height',
  bkg: 'backgroundColor',
  v: 'version',
  f: 'format',
};
const UNSUPPORTED_ROUTES = ['/graphviz', '/gchart'];

const Parameters = z.object({
  chart: z.union(
    [z.string(), z.looseObject({})],
    'is needed: a config. Google Image Charts parameters are not supported',
  ),
  width: z.unknown().default(500),
  height: z.unknown().default(300),
  devicePixelRatio: z.unknown().default(2),
  backgroundColor: z.unknown().default('transparent'),
  version: z.coerce.string().default('2'),
  format: z.string().default('png'),
  encoding: z.string().optional(),
});

/** Speaks QuickChart's protocol, so that its clients work with only another host and key. */
export function quickChartRoutes(
  app: App,
  { renderer, orders, shares, baseUrl }: RouteContext,
): void {
  const options = {
    config: { scope: 'render', keyInRequest: true, readsOwnFields: true },
    bodyLimit: 2 * 1024 * 1024,
  } as const;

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

    forms.route({
      ...options,
      method: ['GET', 'POST'],
      url: '/chart',
      schema: { summary: "Draw a chart by QuickChart's protocol" },
      async handler(request, reply) {
        try {
          const { spec, asText } = readRequest(request);
          const rendered = await renderer.render(await orders.withFiles(spec, request.key));
          request.warnings.push(...rendered.warnings);
          if (asText)
            return reply.type('text/plain').send(Buffer.from(rendered.bytes).toString('base64'));
          return sendImage(
            reply,
            { ...rendered, mediaType: MEDIA_TYPES[spec.format] },
            'embeddable',
          );
        } catch (cause) {
          if (cause instanceof Failure) return sendError(reply, cause);
          throw cause;
        }
      },
    });

    forms.post(
      '/chart/create',
      { ...options, schema: { summary: 'Make a short URL for a chart' } },
      async (request) => {
        const spec = await orders.withFiles(readRequest(request).spec, request.key);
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
      url: '/qr',
      schema: { summary: "Draw a QR code by QuickChart's protocol" },
      handler: qrHandler(renderer, sendError),
    });

    for (const url of UNSUPPORTED_ROUTES) {
      forms.route({
        ...options,
        method: ['GET', 'POST'],
        url,
        schema: { hide: true },
        handler() {
          throw new Failure(
            'NOT_FOUND',
            `QuickChart's ${UNSUPPORTED_ROUTES.join(', ')} are not supported. Only Chart.js charts are, at /chart.`,
          );
        },
      });
    }
  });
}

function readRequest(request: FastifyRequest): { spec: SharedChart; asText: boolean } {
  const given = { ...(request.query as object), ...(request.body as object) };
  ignoreOthers(request, given, [...fieldsOf(Parameters), ...Object.keys(SHORT_NAMES)]);
  const named = Object.entries(given).map(([name, value]) => [
    Reflect.get(SHORT_NAMES, name) ?? name,
    value ?? undefined,
  ]);
  const { chart, width, height, devicePixelRatio, backgroundColor, version, format, encoding } =
    parseOrExplain(Parameters, Object.fromEntries(named));
  const asText = format === 'base64';
  const look = parseOrExplain(Look, {
    width,
    height,
    scale: devicePixelRatio,
    background: backgroundColor,
    format: asText ? 'png' : format.toLowerCase(),
  });
  // In a query, a plus has become a space.
  const text =
    encoding === 'base64'
      ? Buffer.from(String(chart).replaceAll(' ', '+'), 'base64').toString()
      : chart;
  return { asText, spec: { ...look, chart: text, quickChart: /^[34]/.test(version) ? 4 : 2 } };
}
