// What the routes that draw a figure have in common.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { Failure } from '../../shared/errors.ts';
import { type AskedLook, MEDIA_TYPES } from '../figures/spec.ts';
import { warningsOfSharing } from '../shares/shareable.ts';
import { type Content, Naming } from '../sources/subject.ts';
import type { RouteContext } from './context.ts';
import { deliverTo, ignoreUnlessPublished, readDelivery } from './delivery.ts';
import { parseOrExplain } from './errors.ts';
import { tellWritten } from './prompts.ts';
import { sendImage } from './send-image.ts';
import { describeShare } from './shares.ts';
import { fieldsOf } from './warnings.ts';

/** The schemas are for the OpenAPI document. A request has several forms, which the reader checks. */
export const ORDER_OPTIONS = {
  config: { scope: 'render', readsOwnFields: true },
  validatorCompiler: () => () => true,
} as const;

export interface Asked {
  content: Content;
  look: AskedLook;
}

export function hasJsonBody({ method, body }: FastifyRequest): boolean {
  return method === 'POST' && !Buffer.isBuffer(body);
}

/** Draws a figure, and sends, publishes or shares it, as the request says. */
export async function fillOrder(
  context: RouteContext,
  reply: FastifyReply,
  { content, look }: Asked,
): Promise<object> {
  const { request } = reply;
  const { key, warnings } = request;
  const body = hasJsonBody(request) ? Object(request.body) : {};
  const delivery = readDelivery(request, body);
  const naming = parseOrExplain(Naming, { ...Object(request.query), ...body });
  ignoreUnlessPublished(request, delivery, naming, fieldsOf(Naming));

  // An image tag would ask the model at every view, and a cookie can be set off by any site.
  if (content.prompt && request.method !== 'POST')
    throw new Failure('BAD_REQUEST', 'Send a "prompt" by POST.');
  const { to, share, dryRun, expiresInDays } = delivery;
  const drawn = await context.orders.draw(content, look, key);
  warnings.push(...drawn.warnings);
  const { written } = drawn;
  if (to === undefined && !share) {
    if (written) tellWritten(reply, written);
    return sendImage(reply, { ...drawn, mediaType: MEDIA_TYPES[look.format] }, 'embeddable');
  }

  // Publishing comes before sharing, so that a refusal leaves no share behind.
  const published =
    to === undefined
      ? undefined
      : await deliverTo(context, reply, to, [drawn.toFile(naming)], delivery);
  if (!share) return { ...published, ...written, ...(dryRun && { dryRun }) };
  warnings.push(...warningsOfSharing(content.chart));
  if (dryRun) return { dryRun, title: drawn.title || 'Chart', ...written, published, warnings };
  return {
    ...describeShare(context.baseUrl(request), await drawn.share(expiresInDays)),
    ...written,
    published,
    warnings,
  };
}
