import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { BrowserLink } from '../../shared/browser-links.ts';
import { callerOf } from '../access/key.ts';
import { assertOnBridge } from '../links/browser-links.ts';
import { Link, LinkRequest } from '../links/link-records.ts';
import { ChartMemory } from '../sources/page/page-source.ts';
import { fieldsTakenBy, PageOptions } from '../sources/subject.ts';
import { Intent } from '../tables/intent.ts';
import { type App, ById, type RouteContext } from './context.ts';
import { fieldsOf, ignore, ignoreOthers } from './warnings.ts';

/** A figure may hold its table. */
const MAX_LINK_BYTES = 10 * 1024 * 1024;

const NewLink = LinkRequest.extend({
  memory: ChartMemory.optional().describe('From the extension, when it hands a link over'),
  another: z.boolean().optional().describe('Make a link even where one like it exists'),
});

export function linkRoutes(app: App, { links, refreshes, browserLinks }: RouteContext): void {
  const config = { scope: 'links' } as const;
  const saving = { config, bodyLimit: MAX_LINK_BYTES, preValidation: warnOfIdleFields };
  const [one, many] = [{ 200: Link }, { 200: z.object({ links: z.array(Link) }) }];

  app.get(
    '/api/links',
    { config, schema: { summary: 'List links', response: many } },
    async ({ key }) => ({ links: await links.list(key.spaces) }),
  );

  app.post(
    '/api/links',
    {
      ...saving,
      schema: { summary: 'Link a chart to its destinations', body: NewLink, response: one },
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
      ...saving,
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
      assertOnBridge(await links.get(params.id, key.spaces));
      await refreshes.refresh([params.id]);
      return links.get(params.id);
    },
  );

  app.post(
    '/api/links/refresh',
    { config, schema: { summary: 'Refresh every link, and wait', response: many } },
    async ({ key }) => ({
      links: await refreshes.refresh((await links.list(key.spaces)).map(({ id }) => id)),
    }),
  );

  const ofBrowser = { config: { scope: 'publish' } } as const;
  const ByKey = z.object({ key: z.string().max(200).describe("The `chart` of the link's pushes") });

  app.put(
    '/api/browser-links/:key',
    {
      ...ofBrowser,
      schema: {
        summary: 'Tell of a link that a browser updates',
        params: ByKey,
        body: BrowserLink,
      },
    },
    async ({ params, body, key }, reply) =>
      reply.code(204).send(await browserLinks.report(key, params.key, body)),
  );

  app.delete(
    '/api/browser-links/:key',
    { ...ofBrowser, schema: { summary: 'Tell that it no longer does', params: ByKey } },
    async ({ params, key }, reply) =>
      reply.code(204).send(await browserLinks.forget(key, params.key)),
  );
}

/** Runs before the schema takes unknown fields out. */
async function warnOfIdleFields(request: FastifyRequest): Promise<void> {
  const body = Object(request.body);
  if (!body.figure) return;
  ignoreOthers(request, body.figure, fieldsTakenBy(body.figure), {
    'beside "figure"': fieldsOf(LinkRequest),
    'in "intent"': fieldsOf(Intent),
  });
  for (const name of ['chart', ...fieldsOf(PageOptions)])
    if (body[name] !== undefined) ignore(request, name, "it is for a page's chart");
}
