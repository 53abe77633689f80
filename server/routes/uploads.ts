import type { FastifyReply, FastifyRequest } from 'fastify';
import { z } from 'zod';
import { extend } from 'zod/mini';
import { UploadResult } from '../../shared/bridge.ts';
import { Failure } from '../../shared/errors.ts';
import { Appearance, PublishResult, QueuedPublish } from '../../shared/publishing.ts';
import { assertScope } from '../access/key.ts';
import { describeImages } from '../library/describe-images.ts';
import type { IncomingFile } from '../library/image-file.ts';
import { type App, ByPage, type RouteContext } from './context.ts';
import { Delivery, deliverTo, ignoreUnlessPublished, readDelivery } from './delivery.ts';
import { JsonUpload, MAX_JSON_BYTES, readUpload } from './read-upload.ts';
import { describeShare, ShareAnswer } from './shares.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

const Delivered = { shares: z.array(ShareAnswer).optional(), dryRun: z.boolean().optional() };
const PUBLISHED = { 200: extend(PublishResult, Delivered), 202: extend(QueuedPublish, Delivered) };

export function uploadRoutes(app: App, context: RouteContext): void {
  const { library, shares, baseUrl } = context;

  async function receive(
    request: FastifyRequest,
    reply: FastifyReply,
    mustPublish: boolean,
  ): Promise<object> {
    const { files, fields } = await readUpload(request);
    ignoreOthers(request, request.query, fieldsOf(Delivery));
    const delivery = readDelivery(request, fields, ByPage.safeParse(request.params).data?.pageId);
    if (mustPublish && delivery.to === undefined)
      throw new Failure('BAD_REQUEST', 'Give the destination in "to".');
    for (const { extras = {} } of files)
      ignoreUnlessPublished(request, delivery, extras, [...fieldsOf(Appearance), 'csv']);
    // A share follows its image's later versions, whoever stores them.
    if (delivery.share) assertScope(request.key, 'read', 'Sharing an image');

    const { answer, names } = await deliver(reply, files, delivery);
    if (delivery.dryRun) return { ...answer, dryRun: true };
    if (!delivery.share) return answer;
    const made: ShareAnswer[] = [];
    for (const name of names) {
      const share = await shares.create({ image: name }, name, delivery.expiresInDays, request.key);
      made.push(describeShare(baseUrl(request), share));
    }
    return { ...answer, shares: made };
  }

  async function deliver(
    reply: FastifyReply,
    files: IncomingFile[],
    delivery: Delivery,
  ): Promise<{ answer: object; names: string[] }> {
    if (delivery.to === undefined) {
      const base = baseUrl(reply.request);
      const images = await library[delivery.dryRun ? 'preview' : 'add'](files);
      const answer = { images: describeImages(base, images), gallery: `${base}/` };
      return { answer, names: images.map(({ name }) => name) };
    }
    const answer = await deliverTo(context, reply, delivery.to, files, delivery);
    if ('page' in answer) return { answer, names: answer.images.map(({ filename }) => filename) };
    // Until it succeeds, a link to those names would show somebody else's pictures.
    if (delivery.share)
      ignore(reply.request, 'share', 'the publish is queued. Share its images once it is done');
    return { answer, names: [] };
  }

  function route(path: string, scope: 'upload' | 'publish', schema: object): void {
    app.post(
      path,
      {
        config: { scope, readsOwnFields: true },
        bodyLimit: MAX_JSON_BYTES,
        // The schema is for the OpenAPI document. `readUpload` checks the body, as it may be a stream.
        validatorCompiler: () => () => true,
        schema: {
          body: JsonUpload,
          querystring: Delivery,
          consumes: ['application/json', 'multipart/form-data'],
          ...schema,
        },
      },
      (request, reply) => receive(request, reply, scope === 'publish'),
    );
  }

  route('/api/images', 'upload', {
    summary: 'Store images',
    response: { ...PUBLISHED, 200: z.union([extend(UploadResult, Delivered), PUBLISHED[200]]) },
  });
  route('/api/images/confluence', 'publish', {
    summary: 'Publish images to the place in "to", and store them',
    response: PUBLISHED,
  });
  route('/api/images/confluence/:pageId', 'publish', {
    summary: 'Publish images, and store them',
    params: ByPage,
    response: PUBLISHED,
  });
}
