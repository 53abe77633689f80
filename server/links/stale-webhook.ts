import { fetch } from 'undici';
import { publicAddress } from '../../shared/source.ts';
import { createDispatcher, reasonOf } from '../outgoing.ts';
import type { Link } from './link-records.ts';

const LIMIT_MS = 10_000;

/** A failure is only logged: the link's own state says that it is stale. */
export async function reportStale(webhook: string, link: Link): Promise<void> {
  const dispatcher = createDispatcher();
  const failure = await fetch(webhook, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    // `text` is what chat services show.
    body: JSON.stringify({
      event: 'link.stale',
      text: `The chart "${link.chart}" is stale: ${link.detail}`,
      link: { ...link, url: publicAddress(link.url) },
    }),
    signal: AbortSignal.timeout(LIMIT_MS),
    dispatcher,
  }).then(({ ok, status }) => !ok && `status ${status}`, reasonOf);
  await dispatcher.destroy();
  if (failure) console.error(`The webhook for a stale link failed: ${failure}`);
}
