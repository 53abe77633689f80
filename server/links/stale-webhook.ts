import { fetch } from 'undici';
import { publicAddress } from '../../shared/source.ts';
import { createDispatcher, reasonOf } from '../outgoing.ts';
import type { Settings } from '../settings.ts';
import type { Database } from '../store/schema.ts';
import { describeLink, type Registries } from './describe-link.ts';
import { loadLinks, selectLinks } from './link-records.ts';

const LIMIT_MS = 10_000;

export interface WebhookNeeds extends Registries {
  settings: Settings;
  database: Database;
}

/** A failure is only logged: the link's own state says that it is stale. */
export async function reportStale(needs: WebhookNeeds, id: string): Promise<void> {
  const { staleWebhook } = needs.settings;
  if (!staleWebhook) return;
  const [stored] = await loadLinks(selectLinks(needs.database).where('id', '=', id));
  if (stored?.row.state !== 'stale') return;
  // A figure holds its source's whole address, its query or its data.
  const { figure: _, url, ...link } = describeLink(needs, stored);
  const dispatcher = createDispatcher();
  const failure = await fetch(staleWebhook, {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    // `text` is what chat services show.
    body: JSON.stringify({
      event: 'link.stale',
      text: `The chart "${link.chart}" is stale: ${link.detail}`,
      link: { ...link, url: url && publicAddress(url) },
    }),
    signal: AbortSignal.timeout(LIMIT_MS),
    dispatcher,
  }).then(({ ok, status }) => !ok && `status ${status}`, reasonOf);
  await dispatcher.destroy();
  if (failure) console.error(`The webhook for a stale link failed: ${failure}`);
}
