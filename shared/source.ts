/** A page's address without credentials, query or fragment, any of which can hold a secret. */
export function publicAddress(address: string): string {
  if (!URL.canParse(address)) return address;
  const { protocol, origin, pathname } = new URL(address);
  if (protocol === 'file:') return pathname.slice(pathname.lastIndexOf('/') + 1);
  return /^https?:$/.test(protocol) ? origin + pathname : address;
}

/** Parameters that say when or how a dashboard is viewed, not which one it is. */
const PASSING_PARAMETER =
  /^(from|to|start|end|since|until|time|timezone|range|refresh|t|ts|_|theme|kiosk|utm_.*|.*(token|session|sig|signature|nonce).*)$/i;

/** Tells one dashboard from another, also where only the query or a route in the fragment does. */
export function pageIdentity(address: string): string {
  if (!URL.canParse(address)) return address;
  const { origin, pathname, searchParams, hash } = new URL(address);
  const lasting = [...searchParams].filter(([name]) => !PASSING_PARAMETER.test(name)).sort();
  return `${origin}${pathname}?${new URLSearchParams(lasting)}${hash.match(/^#!?\/[^?]*/)?.[0] ?? ''}`;
}

/** Names a chart across visits, without giving its address away. `stem` is from its own title. */
export async function chartKey(address: string, stem: string): Promise<string> {
  const digest = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(`${pageIdentity(address)} ${stem}`),
  );
  return [...new Uint8Array(digest, 0, 16)]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
}
