import { z } from 'zod';
import { PublishResult, QueuedPublish } from '../../shared/publishing.ts';
import { callerOf } from '../access/key.ts';
import { PublishRecord } from '../publishes/publish-records.ts';
import { type App, ById, type RouteContext } from './context.ts';
import { answerWith, PATIENCE_MS } from './delivery.ts';

export function publishingRoutes(app: App, { publishes }: RouteContext): void {
  const config = { scope: 'publish' } as const;

  app.get(
    '/api/publishes',
    {
      config: { scope: 'admin' },
      schema: {
        summary: 'List publishes',
        response: { 200: z.object({ publishes: z.array(PublishRecord) }) },
      },
    },
    async ({ key }) => ({ publishes: await publishes.list(key.spaces) }),
  );

  app.get(
    '/api/publishes/:id',
    {
      config,
      schema: { summary: 'Follow a publish', params: ById, response: { 200: PublishRecord } },
    },
    ({ params, key }) => publishes.get(params.id, key.spaces),
  );

  app.post(
    '/api/publishes/:id/retry',
    {
      config,
      schema: { summary: 'Try a publish again', params: ById, response: { 202: PublishRecord } },
    },
    async ({ params, key }, reply) => {
      await publishes.retry(params.id, callerOf(key));
      return reply.code(202).send(await publishes.get(params.id));
    },
  );

  app.post(
    '/api/publishes/:id/save-anyway',
    {
      config,
      schema: {
        summary: "Try a publish again, and save the page even over somebody's unpublished changes",
        params: ById,
        response: { 200: PublishResult, 202: QueuedPublish },
      },
    },
    async ({ params, key }, reply) => {
      await publishes.retry(params.id, { ...callerOf(key), saveAnyway: true });
      return answerWith(reply, await publishes.outcomeOf(params.id, PATIENCE_MS));
    },
  );
}
