import type { JSX } from 'preact';

/** A link only where there is a web page to open. */
export function PlaceName({ title, url }: { title: string; url?: string | null }): JSX.Element {
  // Until a Confluence page has been reached, only its id is known.
  const name = /^\d+$/.test(title) && !url ? `Page ${title}` : title;
  return url && /^https?:/.test(url) ? (
    <a href={url} dir="auto">
      {name}
    </a>
  ) : (
    <span dir="auto">{name}</span>
  );
}
