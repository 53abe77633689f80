import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { languagesOf } from '../figures/languages.ts';
import { readText } from '../figures/read-text.ts';
import { AskedLook } from '../figures/spec.ts';
import { ChartContent, contentOf, languageAmong, Naming, TextFields } from '../sources/subject.ts';
import type { App, RouteContext } from './context.ts';
import { Delivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { type Asked, fillOrder, hasJsonBody, ORDER_OPTIONS } from './order.ts';
import { fieldsOf, ignoreOthers } from './warnings.ts';

const MAX_BODY_BYTES = 10 * 1024 * 1024;
/** In a query, `style.margin=2` stands for `"style": { "margin": 2 }`. */
const OF_STYLE = 'style.';

const { type, text, style } = TextFields.shape;
const { source, prompt } = ChartContent.shape;
const diagrams = languageAmong(languagesOf('diagram'));
const labels = languageAmong(languagesOf('label'));

const ROUTES = {
  '/api/diagrams': {
    noun: 'a diagram',
    Fields: z
      .object({ language: diagrams.optional(), text, source, prompt, style })
      .refine((given) => given.language ?? given.prompt, {
        path: ['language'],
        error: `must be one of ${languagesOf('diagram').join(', ')}`,
      }),
  },
  '/api/codes': {
    noun: 'a QR code or a barcode',
    Fields: z.object({ type: type.default('qr'), text: text.unwrap(), style }),
  },
  '/api/labels': {
    noun: "a printer's label",
    Fields: z.object({ language: labels.default('zpl'), text, source, style }),
  },
};

/** The figures that are written as text. */
export function textFigureRoutes(app: App, context: RouteContext): void {
  void app.register(async (files) => {
    files.removeContentTypeParser('text/plain');
    files.addContentTypeParser(
      /^text\/|^application\/octet-stream/,
      { parseAs: 'buffer' },
      async (_: unknown, bytes: Buffer) => bytes,
    );

    for (const [url, { noun, Fields }] of Object.entries(ROUTES)) {
      const Request = z.object({
        ...Fields.shape,
        ...AskedLook.shape,
        ...Delivery.shape,
        ...Naming.shape,
      });
      const draw = async (request: FastifyRequest, reply: FastifyReply): Promise<object> =>
        fillOrder(context, reply, await readRequest(request, Fields, fieldsOf(Request)));
      files.post(
        url,
        {
          ...ORDER_OPTIONS,
          bodyLimit: MAX_BODY_BYTES,
          schema: { summary: `Draw ${noun}`, body: Request, querystring: Delivery },
        },
        draw,
      );
      files.get(
        url,
        {
          ...ORDER_OPTIONS,
          config: { ...ORDER_OPTIONS.config, keyInRequest: true },
          schema: { summary: `Draw ${noun}, for an image tag`, querystring: Request },
        },
        draw,
      );
    }
  });
}

/** A request is a JSON body, or a query with or without the text as the body. */
async function readRequest(
  request: FastifyRequest,
  Fields: z.ZodType<object>,
  known: string[],
): Promise<Asked> {
  const { body, query } = request;
  if (hasJsonBody(request) && (typeof body !== 'object' || !body))
    throw new Failure(
      'BAD_REQUEST',
      'Send JSON, or the text as the whole body with the type text/plain.',
    );
  const given = {
    ...withStyleGathered(Object(query)),
    ...(Buffer.isBuffer(body) ? { text: await readText(body) } : Object(body)),
  };
  ignoreOthers(request, given, known);
  return {
    content: contentOf(parseOrExplain(Fields, given)),
    look: parseOrExplain(AskedLook, given),
  };
}

function withStyleGathered(query: object): object {
  const fields = Object.entries(query);
  const styles = fields.filter(([name]) => name.startsWith(OF_STYLE));
  if (styles.length === 0) return query;
  return {
    ...Object.fromEntries(fields.filter((field) => !styles.includes(field))),
    style: Object.fromEntries(styles.map(([name, value]) => [name.slice(OF_STYLE.length), value])),
  };
}
