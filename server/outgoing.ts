import { rootCertificates } from 'node:tls';
import { type Dispatcher, EnvHttpProxyAgent } from 'undici';

/** For every request that the bridge makes itself. `certificates` are trusted beside the usual ones. */
export function createDispatcher(certificates?: string): Dispatcher {
  const tls = certificates ? { ca: [...rootCertificates, certificates] } : undefined;
  return new EnvHttpProxyAgent({ connect: tls, requestTls: tls, proxyTls: tls });
}

/** The proxy that the dispatcher would take. undici keeps its rules to itself, and a browser needs them too. */
export function proxyFor(address: string): string | undefined {
  const { protocol, hostname } = new URL(address);
  const isExempt = (entry: string): boolean => {
    const [, name = '', port] = entry.toLowerCase().match(/^(?:\*?\.)?(.+?)(?::(\d+))?$/) ?? [];
    return `.${hostname}`.endsWith(`.${name}`) && (!port || Number(port) === portOf(address));
  };
  const exempt = variable('no_proxy');
  if (
    exempt === '*' ||
    exempt
      .split(/[\s,]+/)
      .filter(Boolean)
      .some(isExempt)
  )
    return undefined;
  return (protocol === 'https:' && variable('https_proxy')) || variable('http_proxy') || undefined;
}

export function hasProxy(): boolean {
  return Boolean(variable('https_proxy') || variable('http_proxy'));
}

export function portOf(address: string): number {
  const { protocol, port } = new URL(address);
  return Number(port || (protocol === 'https:' ? 443 : 80));
}

function variable(name: string): string {
  return process.env[name] ?? process.env[name.toUpperCase()] ?? '';
}
