import { fetch, type Response } from 'undici';
import { createDispatcher, reasonOf } from '../outgoing.ts';
import { isAllowed } from './origins.ts';
import type { HeadersByOrigin } from './sign-ins.ts';

export interface Bounds {
  origins: string[];
  megabytes: number;
  seconds: number;
  redirects: number;
}

export interface FetchedFile {
  bytes: Buffer;
  contentType: string;
}

/** Never leaves the allowed origins, and each gets its own headers only. An error's message ends a sentence. */
export async function fetchFile(
  address: string,
  { origins, megabytes, seconds, redirects }: Bounds,
  headersFor: (origin: string) => HeadersByOrigin[string] = () => undefined,
): Promise<FetchedFile> {
  const dispatcher = createDispatcher();
  const signal = AbortSignal.timeout(seconds * 1000);
  try {
    let url = new URL(address);
    for (let hop = 0; hop <= redirects; hop++) {
      if (!isAllowed(url.href, origins))
        throw new Error(
          `it leads to ${url.origin}, which neither the settings nor CHARTFERRY_REFRESH_ORIGINS allow`,
        );
      const headers = headersFor(url.origin);
      const response = await fetch(url, { dispatcher, signal, headers, redirect: 'manual' });
      const { ok, status } = response;
      const contentType = response.headers.get('content-type') ?? '';
      if (ok) return { contentType, bytes: await readWithin(megabytes, response) };
      await response.body?.cancel();
      const location = status < 400 && response.headers.get('location');
      if (!location)
        throw new Error(
          `it answered ${status}${[401, 403].includes(status) ? ', so it asks for a login' : ''}`,
        );
      url = Object.assign(new URL(location, url), { username: '', password: '' });
    }
    throw new Error(`it redirects over ${redirects} times`);
  } catch (cause) {
    throw new Error(signal.aborted ? `it took over ${seconds} seconds` : reasonOf(cause));
  } finally {
    await dispatcher.destroy();
  }
}

async function readWithin(megabytes: number, { headers, body }: Response): Promise<Buffer> {
  const assertFits = (size: number): void => {
    if (size > megabytes * 2 ** 20) throw new Error(`it is over ${megabytes} MB`);
  };
  assertFits(Number(headers.get('content-length')));
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body ?? []) {
    size += chunk.length;
    assertFits(size);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
