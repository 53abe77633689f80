import { z } from 'zod';
import { callerOf } from '../access/key.ts';
import { Link, LinkRequest } from '../links/link-records.ts';
import { Origin, SourceRequest } from '../sources/sign-ins.ts';
import { type App, ById, type RouteContext } from './context.ts';

export function linkRoutes(app: App, { links, sources }: RouteContext): void {
  const config = { scope: 'links' } as const;
  const [one, many] = [{ 200: Link }, { 200: z.object({ links: z.array(Link) }) }];

  app.get(
    '/api/links',
    { config, schema: { summary: 'List links', response: many } },
    async ({ key }) => ({ links: await links.list(key.spaces) }),
  );

  app.post(
    '/api/links',
    {
      config,
      schema: { summary: 'Link a chart to a Confluence page', body: LinkRequest, response: one },
    },
    ({ body, key }) => links.create(body, key.spaces, callerOf(key).askedBy),
  );

  app.get(
    '/api/links/:id',
    { config, schema: { summary: 'Get a link', params: ById, response: one } },
    ({ params, key }) => links.get(params.id, key.spaces),
  );

  app.patch(
    '/api/links/:id',
    {
      config,
      schema: { summary: 'Edit a link', params: ById, body: LinkRequest.partial(), response: one },
    },
    ({ params, body, key }) => links.edit(params.id, body, key.spaces, callerOf(key).askedBy),
  );

  app.delete(
    '/api/links/:id',
    { config, schema: { summary: 'Delete a link', params: ById } },
    async ({ params, key }, reply) => {
      await links.remove((await links.get(params.id, key.spaces)).id);
      return reply.code(204).send();
    },
  );

  app.post(
    '/api/links/:id/refresh',
    { config, schema: { summary: 'Refresh a link, and wait', params: ById, response: one } },
    async ({ params, key }) => {
      await links.refresh([(await links.get(params.id, key.spaces)).id]);
      return links.get(params.id);
    },
  );

  app.post(
    '/api/links/refresh',
    { config, schema: { summary: 'Refresh every link, and wait', response: many } },
    async ({ key }) => ({
      links: await links.refresh((await links.list(key.spaces)).map(({ id }) => id)),
    }),
  );

  const admin = { scope: 'admin' } as const;

  app.get(
    '/api/sources',
    { config: admin, schema: { summary: 'List the origins that have stored headers' } },
    async () => ({ sources: await sources.list() }),
  );

  app.put(
    '/api/sources',
    {
      config: admin,
      schema: { summary: "Store an origin's headers or cookies", body: SourceRequest },
    },
    async ({ body }, reply) => reply.code(204).send(await sources.set(body)),
  );

  app.delete(
    '/api/sources/:origin',
    { config: admin, schema: { summary: 'Forget them', params: z.object({ origin: Origin }) } },
    async ({ params }, reply) => reply.code(204).send(await sources.remove(params.origin)),
  );
}
