import { BridgeStatus } from '../../shared/bridge.ts';
import { VERSION } from '../built-files.ts';
import type { App, RouteContext } from './context.ts';

export function statusRoutes(app: App, { publisher }: RouteContext): void {
  app.get('/healthz', { config: { open: true } }, () => ({ status: 'ok' }));

  app.get('/api/status', { schema: { response: { 200: BridgeStatus } } }, async () => ({
    version: VERSION,
    confluence: await publisher.status(),
  }));
}
