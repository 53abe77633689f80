import { Server } from 'proxy-chain';
import { onTestFinished, vi } from 'vitest';

/** An outgoing proxy that wants a password, set in the environment for one test. It reaches loopback only. */
export async function useProxy(noProxy = '') {
  const seen = [];
  const server = new Server({
    host: '127.0.0.1',
    port: 0,
    prepareRequestFunction({ password, hostname, port }) {
      if (password === 'p@ss') seen.push(`${hostname}:${port}`);
      return {
        requestAuthentication: password !== 'p@ss',
        dnsLookup: (_, { all }, found) =>
          all ? found(null, [{ address: '127.0.0.1', family: 4 }]) : found(null, '127.0.0.1', 4),
      };
    },
  });
  await server.listen();
  const url = `http://user:p%40ss@127.0.0.1:${server.port}`;
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY']) vi.stubEnv(name, url);
  vi.stubEnv('NO_PROXY', noProxy);
  onTestFinished(() => {
    vi.unstubAllEnvs();
    return server.close(true);
  });
  return { url, seen };
}
