import { toDataUrl } from '../../../shared/data-url.ts';

const FETCH_LIMIT_MS = 5000;

const dataUrls = new Map<string, Promise<string | undefined>>();

/** Fetches something that the page has loaded already, so mostly from the browser's cache. */
export async function fetchFromPage(url: string): Promise<Response> {
  const response = await fetch(url, {
    cache: 'force-cache',
    signal: AbortSignal.timeout(FETCH_LIMIT_MS),
  });
  if (!response.ok) throw new Error(`${url} answered ${response.status}`);
  return response;
}

/** Undefined when its site does not share it. */
export function fetchAsDataUrl(url: string): Promise<string | undefined> {
  if (url.startsWith('data:')) return Promise.resolve(url);
  const fetching =
    dataUrls.get(url) ??
    fetchFromPage(url)
      .then(async (response) => toDataUrl(await response.blob()))
      .catch(() => undefined);
  dataUrls.set(url, fetching);
  return fetching;
}

/** The page shows something that scripts may not read. Only a screenshot can have it. */
export class Unreadable extends Error {}
