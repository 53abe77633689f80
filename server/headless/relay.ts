import { proxyFor } from '../proxy-settings.ts';

export interface Relay {
  /** For a browser's proxy setting. */
  address: string;
  close(): Promise<void>;
}

/**
 * A proxy on loopback, which passes a browser's requests on as the proxy settings say. A browser
 * cannot be given a proxy's password. `originOf` names where a request may go, or refuses it.
 */
export async function startRelay(
  originOf: (endpoint: string, isTunnel: boolean) => string | undefined,
): Promise<Relay> {
  const { RequestError, Server } = await import('proxy-chain');
  const server = new Server({
    host: '127.0.0.1',
    port: 0,
    prepareRequestFunction({ hostname, port, isHttp }) {
      const origin = originOf(`${hostname}:${port || 80}`, !isHttp);
      if (!origin) throw new RequestError('Not in CHARTFERRY_REFRESH_ORIGINS', 403);
      return { upstreamProxyUrl: proxyFor(origin) };
    },
  });
  await server.listen();
  return { address: `127.0.0.1:${server.port}`, close: () => server.close(true) };
}
