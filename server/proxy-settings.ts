import { Failure } from '../shared/errors.ts';

/** Checks the proxy settings, and puts them where undici looks for them, in the form it needs. */
export function adoptProxySettings(environment: Record<string, string | undefined>): void {
  for (const name of ['HTTP_PROXY', 'HTTPS_PROXY', 'NO_PROXY']) {
    const given = environment[name.toLowerCase()]?.trim() || environment[name]?.trim();
    delete process.env[name.toLowerCase()];
    if (!given) continue;
    // As curl does, take a bare host for HTTP.
    const value = name === 'NO_PROXY' || given.includes('://') ? given : `http://${given}`;
    if (name !== 'NO_PROXY' && !(URL.canParse(value) && /^https?:/i.test(value)))
      throw new Failure('BAD_SETTINGS', `${name} must be an http or https URL.`);
    process.env[name] = value;
  }
}

/** The proxy that the dispatcher in outgoing.ts would take. undici keeps its rules to itself, and a browser needs them too. */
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
