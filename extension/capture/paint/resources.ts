// Fetches the images, fonts and stylesheets that a copy must carry with it.
import { fromDataUrl, toDataUrl } from '../../../shared/data-url.ts';

const FETCH_LIMIT_MS = 5000;

const dataUrls = new Map<string, Promise<string | undefined>>();

/** Something that the page has loaded already. Undefined when its site does not share it. */
export function fetchAsDataUrl(url: string): Promise<string | undefined> {
  if (url.startsWith('data:')) return Promise.resolve(url);
  const fetching =
    dataUrls.get(url) ??
    fetch(url, { cache: 'force-cache', signal: AbortSignal.timeout(FETCH_LIMIT_MS) })
      .then(async (response) => (response.ok ? toDataUrl(await response.blob()) : undefined))
      .catch(() => undefined);
  dataUrls.set(url, fetching);
  return fetching;
}

/** Empty when it cannot be had. */
export async function fetchText(url: string): Promise<string> {
  const dataUrl = await fetchAsDataUrl(url);
  return dataUrl?.includes(';base64,') ? fromDataUrl(dataUrl).text() : '';
}

/** The page shows something that scripts may not read. Only a screenshot can have it. */
export class Unreadable extends Error {}
