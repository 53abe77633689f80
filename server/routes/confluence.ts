import { z } from 'zod';
import { PageDetails, PageList } from '../../shared/publishing.ts';
import { detailsOf, openPage } from '../destinations/confluence/pages.ts';
import { BaseUrl, Secret } from '../variables.ts';
import { type App, ByPage, type RouteContext } from './context.ts';

export function confluenceRoutes(app: App, { connection }: RouteContext): void {
  const config = { scope: 'publish' } as const;
  const lookUp = async (page: string, spaces: string[]): Promise<PageDetails> =>
    detailsOf(await openPage(await connection.site(), page, spaces));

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
    {
      config,
      schema: { summary: 'Look a page up', params: ByPage, response: { 200: PageDetails } },
    },
    ({ params, key }) => lookUp(params.pageId, key.spaces),
  );

  app.get(
    '/api/confluence/page',
    {
      config,
      schema: {
        summary: 'Look a page up, by an address in the query',
        querystring: z.object({ to: z.string() }),
        response: { 200: PageDetails },
      },
    },
    ({ query, key }) => lookUp(query.to, key.spaces),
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

  app.post(
    '/api/confluence/test',
    {
      config: { scope: 'admin' },
      schema: { summary: 'Test the connection, even if its login was refused' },
    },
    async (_, reply) => {
      await connection.tryAgain();
      return reply.code(204).send();
    },
  );

  app.delete(
    '/api/confluence',
    { config: { scope: 'admin' }, schema: { summary: 'Forget the Confluence connection' } },
    async (_, reply) => reply.code(204).send(await connection.change(null)),
  );
}
