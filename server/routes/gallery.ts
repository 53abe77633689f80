import { z } from 'zod';
import { galleryPage, versionsPage } from '../web/gallery-pages.tsx';
import type { App, RouteContext } from './context.ts';

export function galleryRoutes(app: App, { library }: RouteContext): void {
  app.get('/', async (_, reply) =>
    reply.type('text/html; charset=utf-8').send(galleryPage(await library.list())),
  );

  app.get(
    '/library/:name',
    { schema: { params: z.object({ name: z.string() }) } },
    async (request, reply) =>
      reply
        .type('text/html; charset=utf-8')
        .send(versionsPage(await library.versionsOf(request.params.name))),
  );
}
