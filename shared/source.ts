/** A page's address without credentials, query or fragment, any of which can hold a secret. */
export function publicAddress(address: string): string {
  if (!URL.canParse(address)) return address;
  const { protocol, origin, pathname } = new URL(address);
  if (protocol === 'file:') return pathname.slice(pathname.lastIndexOf('/') + 1);
  return /^https?:$/.test(protocol) ? origin + pathname : address;
}
