import { fetch } from 'undici';
import { Failure } from '../../shared/errors.ts';
import { createDispatcher, reasonOf } from '../outgoing.ts';

const LIMITS = { megabytes: 5, seconds: 10, redirects: 3 };

export const isAllowed = (address: string, origins: string[]): boolean =>
  URL.canParse(address) && origins.includes(new URL(address).origin);

/** A file that a config names. It is asked for without credentials, and never beyond the allowed origins. */
export async function fetchFile(address: string, origins: string[]): Promise<Buffer> {
  const dispatcher = createDispatcher();
  const signal = AbortSignal.timeout(LIMITS.seconds * 1000);
  try {
    let url = new URL(address);
    for (let hop = 0; hop <= LIMITS.redirects; hop++) {
      if (!isAllowed(url.href, origins))
        throw new Error(`it leads to ${url.origin}, which is not in CHARTFERRY_REFRESH_ORIGINS`);
      const { ok, status, headers, body } = await fetch(url, {
        dispatcher,
        signal,
        redirect: 'manual',
      });
      if (ok) return await readWithinLimit(body ?? []);
      const location = headers.get('location');
      if (!location) throw new Error(`it answered ${status}`);
      url = new URL(location, url);
    }
    throw new Error(`it redirects over ${LIMITS.redirects} times`);
  } catch (cause) {
    const reason = signal.aborted ? `it took over ${LIMITS.seconds} seconds` : reasonOf(cause);
    throw new Failure(
      'BAD_CHART',
      `The config names ${address}, which cannot be fetched: ${reason}.`,
    );
  } finally {
    await dispatcher.destroy();
  }
}

async function readWithinLimit(body: AsyncIterable<Uint8Array> | never[]): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of body) {
    size += chunk.length;
    if (size > LIMITS.megabytes * 2 ** 20) throw new Error(`it is over ${LIMITS.megabytes} MB`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}
