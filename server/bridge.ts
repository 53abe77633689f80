// Starts a bridge: its services, its port, its first key and its background work.
import type { AddressInfo } from 'node:net';
import { Failure, messageOf } from '../shared/errors.ts';
import { buildApp } from './app.ts';
import { startBackgroundWork } from './background.ts';
import { openServices, type Services } from './services.ts';
import { bridgeUrl, type Settings } from './settings.ts';

export interface Bridge {
  url: string;
  /** The admin key, if this start was the first and made one. It cannot be shown again. */
  newKey?: string;
  services: Services;
  /** Lets requests under way finish first. */
  close(): Promise<void>;
}

export async function startBridge(settings: Settings): Promise<Bridge> {
  const services = await openServices(settings, settings.doesJobs ? 'worker' : 'client');
  const app = await buildApp(settings, services).catch((cause) =>
    services.close().then(() => Promise.reject(cause)),
  );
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
  const needsKey = !settings.apiKey && (await services.keys.list()).length === 0;
  const made = needsKey
    ? await services.keys.create({ name: 'First admin', scopes: ['admin'] })
    : undefined;

  const stopBackgroundWork = await startBackgroundWork(services, settings);
  return {
    url,
    newKey: made?.key,
    services,
    close() {
      stopBackgroundWork();
      return app.close();
    },
  };
}
