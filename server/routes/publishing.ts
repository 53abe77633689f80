import { z } from 'zod';
import { PageDetails, PageList, PublishResult, QueuedPublish } from '../../shared/publishing.ts';
import { detailsOf, openPage } from '../publish/pages.ts';
import { PublishRecord } from '../publish/publish-records.ts';
import { BaseUrl, Secret } from '../settings.ts';
import { type App, ById, type RouteContext } from './context.ts';
import { UPLOAD_ROUTE } from './images.ts';
import { readUpload } from './read-upload.ts';

/** How long a caller is kept waiting before it is told that the publish is queued. */
export const PATIENCE_MS = 10_000;

export function publishingRoutes(app: App, { library, publishes, connection }: RouteContext): void {
  const config = { scope: 'publish' } as const;
  const params = z.object({ pageId: z.string().describe('An id, or a percent-encoded address') });

  app.post(
    '/api/images/confluence/:pageId',
    {
      ...UPLOAD_ROUTE,
      config,
      schema: {
        ...UPLOAD_ROUTE.schema,
        summary: 'Store images, then publish them',
        params,
        response: { 200: PublishResult, 202: QueuedPublish },
      },
    },
    async (request, reply) => {
      const { files, dryRun, ...placement } = await readUpload(request);
      const options = { ...placement, spaces: request.key.spaces };
      if (dryRun)
        return publishes.preview(request.params.pageId, await library.preview(files), options);
      const outcome = await publishes.publish(
        request.params.pageId,
        await library.add(files),
        options,
        PATIENCE_MS,
      );
      return 'page' in outcome ? outcome : reply.code(202).send(outcome);
    },
  );

  app.get(
    '/api/publishes',
    {
      config: { scope: 'admin' },
      schema: {
        summary: 'List publishes',
        response: { 200: z.object({ publishes: z.array(PublishRecord) }) },
      },
    },
    async () => ({ publishes: await publishes.list() }),
  );

  app.get(
    '/api/publishes/:id',
    {
      config,
      schema: { summary: 'Follow a publish', params: ById, response: { 200: PublishRecord } },
    },
    ({ params }) => publishes.get(params.id),
  );

  app.post(
    '/api/publishes/:id/retry',
    {
      config,
      schema: { summary: 'Try a publish again', params: ById, response: { 202: PublishRecord } },
    },
    async ({ params }, reply) => {
      await publishes.retry(params.id);
      return reply.code(202).send(await publishes.get(params.id));
    },
  );

  app.get(
    '/api/confluence/pages',
    {
      config,
      schema: {
        summary: 'Search for pages by title',
        querystring: z.object({ q: z.string().max(200) }),
        response: { 200: PageList },
      },
    },
    async ({ query, key }) => {
      const found = await (await connection.site()).search(query.q, key.spaces);
      return { pages: found.map(({ spaceKey, ...page }) => ({ ...page, space: spaceKey })) };
    },
  );

  app.get(
    '/api/confluence/pages/:pageId',
    { config, schema: { summary: 'Look a page up', params, response: { 200: PageDetails } } },
    async ({ params, key }) =>
      detailsOf(await openPage(await connection.site(), params.pageId, key.spaces)),
  );

  app.post(
    '/api/confluence/pages',
    {
      config,
      schema: {
        summary: 'Create a child page',
        body: z.object({ parent: z.string(), title: z.string().trim().min(1).max(255) }),
        response: { 200: PageDetails },
      },
    },
    async ({ body, key }) => {
      const site = await connection.site();
      return detailsOf(
        await site.createChild(await openPage(site, body.parent, key.spaces), body.title),
      );
    },
  );

  app.put(
    '/api/confluence',
    {
      config: { scope: 'admin' },
      schema: {
        summary: 'Test and keep a Confluence connection',
        body: z.object({ url: BaseUrl, user: z.string().optional(), token: Secret }),
      },
    },
    async ({ body }, reply) => reply.code(204).send(await connection.change(body)),
  );

  app.delete(
    '/api/confluence',
    { config: { scope: 'admin' }, schema: { summary: 'Forget the Confluence connection' } },
    async (_, reply) => reply.code(204).send(await connection.change(null)),
  );
}
