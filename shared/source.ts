// What is made of a page's address: the form that may be shown, a chart's key, and its credit line.
import { isoTime } from './table/table.ts';

/** A page's address without credentials, query or fragment, any of which can hold a secret. */
export function publicAddress(address: string): string {
  if (!URL.canParse(address)) return address;
  const { protocol, origin, pathname } = new URL(address);
  if (protocol === 'file:') return pathname.slice(pathname.lastIndexOf('/') + 1);
  return /^https?:$/.test(protocol) ? origin + pathname : address;
}

/** Parameters that change nothing of what a page shows. */
const IDLE_PARAMETER = /^(_|t|ts|refresh|utm_.*|.*(token|session|signature|nonce).*|sig)$/i;
/** Parameters that say when or how a dashboard is viewed, not which one it is. */
const VIEW_PARAMETER = /^(from|to|start|end|since|until|time|timezone|range|theme|kiosk)$/i;

/** Tells one dashboard from another, also where only the query or a route in the fragment does. */
function identityOf(address: string, ...ignored: RegExp[]): string {
  if (!URL.canParse(address)) return address;
  const { origin, pathname, searchParams, hash } = new URL(address);
  const [route = '', routeQuery] = hash.match(/^#!?\/.*/)?.[0].split('?') ?? [];
  const lasting = [...searchParams, ...new URLSearchParams(routeQuery)].filter(
    ([name]) => !ignored.some((pattern) => pattern.test(name)),
  );
  return `${origin}${pathname}?${new URLSearchParams(lasting.sort())}${route}`;
}

/** The same dashboard, over the same stretch of time. */
export function isSameView(a: string, b: string): boolean {
  return identityOf(a, IDLE_PARAMETER) === identityOf(b, IDLE_PARAMETER);
}

/** Names a chart across visits, without giving its address away. `stem` is from its own title. */
export async function chartKey(address: string, stem: string): Promise<string> {
  const digest = await crypto.subtle.digest(
    'SHA-256',
    new TextEncoder().encode(`${identityOf(address, IDLE_PARAMETER, VIEW_PARAMETER)} ${stem}`),
  );
  return [...new Uint8Array(digest, 0, 16)]
    .map((byte) => byte.toString(16).padStart(2, '0'))
    .join('');
}

/** The line under a chart that says where it is from, and of which day. */
export function creditOf(source: string, moment: string): string {
  const day = isoTime(Date.parse(moment)).slice(0, 10);
  return `Source: ${source.replace(/^https?:\/\/(www\.)?|\/$/g, '')} · ${day}`;
}
