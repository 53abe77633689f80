import { BridgeStatus } from '../../shared/bridge.ts';
import { VERSION } from '../built-files.ts';
import type { App, RouteContext } from './context.ts';

export function statusRoutes(app: App, { connection }: RouteContext): void {
  app.get(
    '/healthz',
    { config: { scope: 'open' }, schema: { summary: 'See that it is up', security: [] } },
    () => ({ status: 'ok' }),
  );

  app.get(
    '/api/status',
    {
      config: { scope: 'any' },
      schema: { summary: 'Test the key and Confluence', response: { 200: BridgeStatus } },
    },
    async () => ({
      version: VERSION,
      confluence: await connection.status(),
    }),
  );

  app.get('/openapi.json', { config: { scope: 'any' }, schema: { hide: true } }, () =>
    app.swagger(),
  );
}
