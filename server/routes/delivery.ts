// Reads where a request wants its picture published or shared, and publishes it there.
import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import { Placement } from '../../shared/publishing.ts';
import { assertScope, callerOf } from '../access/key.ts';
import type { IncomingFile } from '../library/image-file.ts';
import type { Outcome } from '../publishes/publishes.ts';
import { SHARE_DAYS } from '../shares/shares.ts';
import type { RouteContext } from './context.ts';
import { parseOrExplain } from './errors.ts';
import { detailsOf, fieldsOf, ignore } from './warnings.ts';

/** How long a caller is kept waiting before it is told that the publish is queued. */
export const PATIENCE_MS = 10_000;

const Flag = z.union([z.boolean(), z.stringbool()], 'must be true or false');

/** What is to become of a picture. These act alike in a body and in a query. */
export const Delivery = z.object({
  to: z
    .union([z.string(), z.int().transform(String)])
    .optional()
    .describe('A Confluence page, couchdb:DATABASE/DOCUMENT or mailto:A,B'),
  ...Placement.shape,
  link: Flag.optional(),
  saveAnyway: Flag.optional().describe("Save the page even over somebody's unpublished changes"),
  share: Flag.optional(),
  expiresInDays: z.coerce.number().positive().max(SHARE_DAYS.max).optional(),
  dryRun: Flag.optional().describe('Say what would change, and change nothing'),
});
export type Delivery = z.infer<typeof Delivery>;

/** `page` is for a route that has one in its path. */
export function readDelivery(request: FastifyRequest, body: object = {}, page?: string): Delivery {
  const [inQuery, inBody] = [parseFilled(request, request.query), parseFilled(request, body)];
  const delivery: Delivery = {};
  const places = { query: inQuery, body: inBody, path: { to: page } };
  for (const [place, given] of Object.entries(places)) {
    for (const [name, value] of Object.entries(given)) {
      if (value === undefined) continue;
      if (name !== 'dryRun' && ![undefined, value].includes(Reflect.get(delivery, name)))
        ignore(request, name, `the ${place} has another, which was taken`);
      Object.assign(delivery, { [name]: value });
    }
  }
  // Either is enough for a dry run, and HEAD never changes anything.
  delivery.dryRun = inQuery.dryRun || inBody.dryRun || request.method === 'HEAD';

  if (request.isViewer && (delivery.share || delivery.to !== undefined))
    throw new Failure(
      'UNAUTHORIZED',
      'Being signed in is not enough to publish or share. Send a key.',
    );
  if (delivery.to !== undefined) assertScope(request.key, 'publish', 'Publishing');
  if (delivery.share) assertScope(request.key, 'render', 'Sharing');
  else if (delivery.expiresInDays) ignore(request, 'expiresInDays', 'it needs "share"');
  if (delivery.heading && ['top', 'end'].includes(delivery.position ?? ''))
    ignore(request, 'heading', `"position" is ${delivery.position}`);
  if (delivery.position === 'heading' && !delivery.heading)
    ignore(request, 'position', 'it needs "heading"');
  ignoreUnlessPublished(request, delivery, delivery, [...fieldsOf(Placement), 'saveAnyway']);
  return delivery;
}

/** Null is as good as absent. So is an empty value, as from an unset variable, but a bare `?dryRun` is on. */
function parseFilled(request: FastifyRequest, given: unknown): Delivery {
  const filled = fieldsOf(Delivery).flatMap((name) => {
    const value = Reflect.get(Object(given), name) ?? undefined;
    // An empty page is refused later, as the caller plainly meant to publish.
    if (value !== '' || name === 'to') return [[name, value]];
    if (name === 'dryRun') return [[name, true]];
    ignore(request, name, 'it is empty');
    return [];
  });
  return parseOrExplain(Delivery, Object.fromEntries(filled));
}

export function ignoreUnlessPublished(
  request: FastifyRequest,
  { to }: Delivery,
  given: object,
  names: string[],
): void {
  if (to !== undefined) return;
  for (const name of names) if (Reflect.get(given, name)) ignore(request, name, 'it needs "to"');
}

/** Publishes as the request's key. A queued publish makes the answer a 202. */
export async function deliverTo(
  { publishes, destinations }: RouteContext,
  reply: FastifyReply,
  to: string,
  files: IncomingFile[],
  { dryRun, position, heading, link, saveAnyway }: Delivery,
): Promise<Outcome> {
  const { request } = reply;
  if (link && !files.some(({ source }) => source))
    ignore(request, 'link', 'there is no "source" to link to');
  const given = Object.assign(
    { position, heading, link, saveAnyway },
    ...files.map(({ extras }) => extras),
  );
  const { ignoredFields, label } = destinations.of(to);
  for (const name of ignoredFields)
    if (given[name]) ignore(request, name, `${label} has no use for it`);
  const options = { position, heading, link, saveAnyway, ...callerOf(request.key) };
  return answerWith(
    reply,
    await (dryRun
      ? publishes.preview(to, files, options)
      : publishes.publish(to, files, options, PATIENCE_MS)),
  );
}

/** Gathers the request's warnings and the publish's, so that the header and the answer have all. */
export function answerWith(reply: FastifyReply, outcome: Outcome): Outcome {
  const { warnings } = reply.request;
  if (!('page' in outcome)) {
    reply.code(202);
    return outcome;
  }
  warnings.push(...outcome.warnings.map((detail) => ({ code: 'PUBLISH', detail })));
  return { ...outcome, warnings: detailsOf(warnings) };
}
