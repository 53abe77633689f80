import { z } from 'zod';
import { Offers } from '../sources/page/pages.ts';
import { Origin, SignInRequest } from '../sources/sign-ins.ts';
import { DatabaseName, DatabaseUrl } from '../sources/sql/databases.ts';
import { WebAddress } from '../sources/subject.ts';
import type { App, RouteContext } from './context.ts';

const MAX_ORIGINS = 500;
const ByName = z.object({ name: DatabaseName });

export function sourceRoutes(app: App, { signIns, origins, databases, pages }: RouteContext): void {
  const [admin, links] = [{ scope: 'admin' }, { scope: 'links' }] as const;

  app.post(
    '/api/sources/charts',
    {
      config: links,
      schema: {
        summary: "List a page's charts, with thumbnails",
        body: z.object({ url: WebAddress }),
        response: { 200: Offers },
      },
    },
    ({ body }) => pages.offersOf(body.url),
  );

  app.get(
    '/api/sources',
    { config: admin, schema: { summary: 'List the origins that have stored headers' } },
    async () => ({ sources: await signIns.list() }),
  );

  app.put(
    '/api/sources',
    {
      config: admin,
      schema: { summary: "Store an origin's headers or cookies", body: SignInRequest },
    },
    async ({ body }, reply) => reply.code(204).send(await signIns.set(body)),
  );

  app.delete(
    '/api/sources/:origin',
    { config: admin, schema: { summary: 'Forget them', params: z.object({ origin: Origin }) } },
    async ({ params }, reply) => reply.code(204).send(await signIns.remove(params.origin)),
  );

  app.get(
    '/api/origins',
    { config: links, schema: { summary: 'List the allowed origins' } },
    async () => ({ origins: await origins.list(), isFixed: origins.isFixed }),
  );

  app.put(
    '/api/origins',
    {
      config: admin,
      schema: {
        summary: 'Set the allowed origins, unless the environment does',
        body: z.object({ origins: z.array(Origin).max(MAX_ORIGINS) }),
      },
    },
    async ({ body }, reply) => reply.code(204).send(await origins.set(body.origins)),
  );

  app.get(
    '/api/databases',
    { config: links, schema: { summary: 'List the databases that can be queried' } },
    async () => ({ databases: await databases.list() }),
  );

  app.put(
    '/api/databases/:name',
    {
      config: admin,
      schema: {
        summary: 'Test and name a PostgreSQL connection',
        params: ByName,
        body: z.object({ url: DatabaseUrl }),
      },
    },
    async ({ params, body }) => ({ warnings: await databases.set(params.name, body.url) }),
  );

  app.delete(
    '/api/databases/:name',
    { config: admin, schema: { summary: 'Forget a connection', params: ByName } },
    async ({ params }, reply) => reply.code(204).send(await databases.remove(params.name)),
  );
}
