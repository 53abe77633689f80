// What the bridge's own HTTP requests share: the proxy, the certificates, and the reason for a failure.
import { rootCertificates } from 'node:tls';
import { type Dispatcher, EnvHttpProxyAgent } from 'undici';
import { messageOf } from '../shared/errors.ts';

/** Why a request got no answer. `fetch` wraps that in errors of its own. */
export function reasonOf(error: unknown): string {
  const { cause, code } = Object(error);
  if (cause) return reasonOf(cause);
  return messageOf(error).replace(/^Proxy response \((\d+)\).*/, 'the proxy answered $1') || code;
}

/** For every request that the bridge makes itself. `certificates` are trusted beside the usual ones. */
export function createDispatcher(certificates?: string): Dispatcher {
  const tls = certificates ? { ca: [...rootCertificates, certificates] } : undefined;
  return new EnvHttpProxyAgent({ connect: tls, requestTls: tls, proxyTls: tls });
}
