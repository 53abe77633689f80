import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { PublishResult, StoredImage, UploadResult } from '../../shared/bridge.ts';
import type { ImageVersion } from '../library/library.ts';
import type { App, RouteContext } from './context.ts';
import { readUpload } from './read-upload.ts';

export function imageRoutes(app: App, { library, publisher, baseUrl }: RouteContext): void {
  const describe = (request: FastifyRequest, images: ImageVersion[]): StoredImage[] =>
    images.map(({ name, version }) => ({
      filename: name,
      version,
      url: `${baseUrl(request)}/images/${name}`,
    }));

  app.get(
    '/api/images',
    { schema: { response: { 200: z.object({ images: z.array(StoredImage) }) } } },
    async (request) => ({
      images: describe(request, await library.list()),
    }),
  );

  app.post('/api/images', { schema: { response: { 200: UploadResult } } }, async (request) => {
    const files = await readUpload(request);
    return {
      images: describe(request, await library.add(files)),
      gallery: `${baseUrl(request)}/`,
    };
  });

  app.post(
    '/api/images/confluence/:pageId',
    { schema: { params: z.object({ pageId: z.string() }), response: { 200: PublishResult } } },
    async (request) => {
      const files = await readUpload(request);
      return publisher.publish(request.params.pageId, await library.add(files));
    },
  );

  app.get(
    '/images/:name',
    {
      schema: {
        params: z.object({ name: z.string() }),
        querystring: z.object({ version: z.coerce.number().int().positive().optional() }),
      },
    },
    async (request, reply) => {
      const { mediaType, sha256, bytes } = await library.read(
        request.params.name,
        request.query.version,
      );
      const etag = `"${sha256}"`;
      reply.headers({
        etag,
        'cache-control': 'private, no-cache',
        // An SVG opened by itself is a document, and must run no script.
        'content-security-policy':
          "default-src 'none'; style-src 'unsafe-inline'; img-src data:; font-src data:; sandbox",
      });
      if (request.headers['if-none-match'] === etag) return reply.code(304).send();
      return reply.type(mediaType).send(bytes);
    },
  );
}
