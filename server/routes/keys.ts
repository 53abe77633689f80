import type { FastifyRequest } from 'fastify';
import { z } from 'zod';
import { connectionLink } from '../../shared/bridge.ts';
import { Key, KeyRequest, ListedKey, OVERLAP_HOURS } from '../access/key.ts';
import type { NewKey } from '../access/keys.ts';
import { type App, ById, type RouteContext } from './context.ts';

const MadeKey = Key.extend({ key: z.string(), link: z.string() });

export function keyRoutes(app: App, { keys, baseUrl }: RouteContext): void {
  const config = { scope: 'admin' } as const;
  const withLink = <Made extends NewKey>(
    request: FastifyRequest,
    made: Made,
  ): Made & { link: string } => ({
    ...made,
    link: connectionLink({ url: baseUrl(request), key: made.key }),
  });

  app.get(
    '/api/keys',
    {
      config,
      schema: { summary: 'List keys', response: { 200: z.object({ keys: z.array(ListedKey) }) } },
    },
    async ({ key }) => ({ keys: await keys.list(key.spaces) }),
  );

  app.post(
    '/api/keys',
    {
      config,
      schema: {
        summary: 'Make a key',
        body: KeyRequest,
        response: { 200: MadeKey },
      },
    },
    async (request) => withLink(request, await keys.create(request.body, request.key.spaces)),
  );

  app.post(
    '/api/keys/:id/rotate',
    {
      config,
      schema: {
        summary: 'Replace a key, which goes on working for the overlap',
        params: ById,
        body: z
          .object({ overlapHours: z.number().min(0).max(OVERLAP_HOURS.max).optional() })
          .nullish(),
        response: { 200: MadeKey.extend({ replaces: Key }) },
      },
    },
    async (request) => {
      const { params, body, key } = request;
      return withLink(request, await keys.rotate(params.id, body?.overlapHours, key.spaces));
    },
  );

  app.delete(
    '/api/keys/:id',
    { config, schema: { summary: 'Revoke a key', params: ById } },
    async ({ params, key }, reply) =>
      reply.code(204).send(await keys.revoke(params.id, key.spaces)),
  );
}
