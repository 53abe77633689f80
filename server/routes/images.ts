import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { StoredImage, UploadResult } from '../../shared/bridge.ts';
import type { ImageVersion } from '../library/library.ts';
import type { App, RouteContext } from './context.ts';
import { JsonUpload, MAX_JSON_BYTES, readUpload } from './read-upload.ts';
import { sendImage } from './send-image.ts';

/** The schema is for the OpenAPI document. `readUpload` checks the body, as it may be a stream. */
export const UPLOAD_ROUTE = {
  bodyLimit: MAX_JSON_BYTES,
  schema: { body: JsonUpload, consumes: ['application/json', 'multipart/form-data'] },
  validatorCompiler: () => () => true,
};

export function imageRoutes(app: App, { library, housekeeping, baseUrl }: RouteContext): void {
  const describe = (request: FastifyRequest, images: ImageVersion[]): StoredImage[] =>
    images.map(({ name, version }) => ({
      filename: name,
      version,
      url: `${baseUrl(request)}/images/${name}`,
    }));

  const params = z.object({ name: z.string() });

  app.get(
    '/api/images',
    {
      config: { scope: 'read' },
      schema: {
        summary: 'List the library',
        response: { 200: z.object({ images: z.array(StoredImage) }) },
      },
    },
    async (request) => ({ images: describe(request, await library.list()) }),
  );

  app.post(
    '/api/images',
    {
      ...UPLOAD_ROUTE,
      config: { scope: 'upload' },
      schema: { ...UPLOAD_ROUTE.schema, summary: 'Store images', response: { 200: UploadResult } },
    },
    async (request) => {
      const { files, dryRun } = await readUpload(request);
      return {
        images: describe(request, await library[dryRun ? 'preview' : 'add'](files)),
        gallery: `${baseUrl(request)}/`,
      };
    },
  );

  app.delete(
    '/api/images/:name',
    { config: { scope: 'admin' }, schema: { summary: 'Delete an image and its versions', params } },
    async (request, reply) => reply.code(204).send(await housekeeping.remove(request.params.name)),
  );

  app.get(
    '/images/:name',
    {
      config: { scope: 'read' },
      schema: {
        summary: 'Get an image',
        params,
        querystring: z.object({ version: z.coerce.number().int().positive().optional() }),
      },
    },
    async (request, reply) => {
      const image = await library.read(request.params.name, request.query.version);
      return sendImage(reply, { ...image, etag: `"${image.sha256}"` }, 'private');
    },
  );
}
