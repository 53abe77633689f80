import type { AddressInfo } from 'node:net';
import type { BridgeConnection } from '../shared/bridge.ts';
import { Failure, messageOf } from '../shared/errors.ts';
import { adminKey } from './access/admin-key.ts';
import { buildApp } from './app.ts';
import { openServices, type Services } from './services.ts';
import { bridgeUrl, type Settings } from './settings.ts';

export interface Bridge extends BridgeConnection {
  services: Services;
  /** Lets requests under way finish first. */
  close(): Promise<void>;
}

export async function startBridge(settings: Settings): Promise<Bridge> {
  const services = await openServices(settings);
  const key = await adminKey(settings);
  const app = await buildApp(settings, services, key);
  app.addHook('onClose', services.close);
  const { host, port } = settings;
  await app.listen({ host, port }).catch(async (cause) => {
    await app.close();
    const reason =
      cause.code === 'EADDRINUSE'
        ? 'the port is in use. Is a bridge already running? Else set CHARTFERRY_PORT'
        : messageOf(cause);
    throw new Failure('BAD_SETTINGS', `The bridge cannot listen on ${host}:${port}: ${reason}.`);
  });
  const url = bridgeUrl(settings, (app.server.address() as AddressInfo).port);
  return { url, key, services, close: () => app.close() };
}
