import { z } from 'zod';
import { DestinationList, PageSummary } from '../../shared/publishing.ts';
import type { App, RouteContext } from './context.ts';

export function destinationRoutes(app: App, { destinations }: RouteContext): void {
  app.get(
    '/api/destinations',
    {
      config: { scope: 'any' },
      schema: {
        summary: 'List the kinds of destination that the key can reach',
        response: { 200: DestinationList },
      },
    },
    async ({ key }) => ({ destinations: await destinations.kinds(key.spaces) }),
  );

  app.get(
    '/api/destinations/check',
    {
      config: { scope: 'publish' },
      schema: {
        summary: 'Look a place up, and change nothing',
        querystring: z.object({ to: z.string() }),
        response: { 200: PageSummary },
      },
    },
    ({ query: { to }, key: { spaces } }) => destinations.reach(to, spaces).lookUp(to, spaces),
  );
}
