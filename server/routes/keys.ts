import { z } from 'zod';
import { connectionLink } from '../../shared/bridge.ts';
import { Key, KeyRequest } from '../access/keys.ts';
import { type App, ById, type RouteContext } from './context.ts';

export function keyRoutes(app: App, { keys, baseUrl }: RouteContext): void {
  const config = { scope: 'admin' } as const;

  app.get(
    '/api/keys',
    {
      config,
      schema: { summary: 'List keys', response: { 200: z.object({ keys: z.array(Key) }) } },
    },
    async () => ({ keys: await keys.list() }),
  );

  app.post(
    '/api/keys',
    {
      config,
      schema: {
        summary: 'Make a key',
        body: KeyRequest,
        response: { 200: Key.extend({ key: z.string(), link: z.string() }) },
      },
    },
    async (request) => {
      const made = await keys.create(request.body);
      return { ...made, link: connectionLink({ url: baseUrl(request), key: made.key }) };
    },
  );

  app.delete(
    '/api/keys/:id',
    { config, schema: { summary: 'Revoke a key', params: ById } },
    async ({ params }, reply) => reply.code(204).send(await keys.revoke(params.id)),
  );
}
