import type { JSX } from 'preact';

/** A link only where there is a web page to open. */
export function PlaceName({ title, url }: { title: string; url?: string | null }): JSX.Element {
  const name = url ? title : nameOfAddress(title);
  return url && /^https?:/.test(url) ? (
    <a href={url} dir="auto">
      {name}
    </a>
  ) : (
    <span dir="auto">{name}</span>
  );
}

/** A place that was never reached is known only by its address. */
function nameOfAddress(to: string): string {
  return /^\d+$/.test(to) ? `Page ${to}` : to.replace(/^couchdb:|^mailto:([^?]*).*/, '$1');
}
