import type { JSX } from 'preact';

/** A link only where there is a web page to open. */
export function PlaceName({ title, url }: { title: string; url?: string | null }): JSX.Element {
  return url && /^https?:/.test(url) ? (
    <a href={url} dir="auto">
      {title}
    </a>
  ) : (
    <span dir="auto">{title}</span>
  );
}
