import { z } from 'zod';
import { StoredImage } from '../../shared/bridge.ts';
import { describeImages } from '../library/describe-images.ts';
import type { App, RouteContext } from './context.ts';
import { sendImage } from './send-image.ts';

export function imageRoutes(app: App, { library, housekeeping, baseUrl }: RouteContext): void {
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
    async (request) => ({ images: describeImages(baseUrl(request), await library.list()) }),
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
