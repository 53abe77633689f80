import type { BridgeStatus, PublishResult } from '../../shared/bridge.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { createQueue, type Queue } from '../../shared/waiting.ts';
import { type Confluence, connect } from '../confluence/client.ts';
import { parsePageReference } from '../confluence/page-reference.ts';
import type { ConfluenceSettings } from '../confluence/transport.ts';
import type { Image } from '../library/library.ts';
import { publishToPage } from './publish-to-page.ts';

export interface Publisher {
  /** Tests the connection afresh. */
  status(): Promise<BridgeStatus['confluence']>;
  /** `page` is an id or a pasted URL. A dry run reads, and says what would change. */
  publish(page: string, images: Image[], options?: { dryRun?: boolean }): Promise<PublishResult>;
}

export function createPublisher(settings: ConfluenceSettings | undefined): Publisher {
  const queueOfPage = new Map<string, Queue>();
  let confluence: Confluence | undefined;

  return {
    async status() {
      if (!settings) return { state: 'none' };
      const { url } = settings;
      return connect(settings).then(
        ({ userName }) => ({ state: 'connected', url, user: userName }),
        (cause) => ({ state: 'failing', url, detail: messageOf(cause) }),
      );
    },

    async publish(page, images, { dryRun = false } = {}) {
      const reference = parsePageReference(page);
      if (!settings) {
        throw new Failure(
          'CONFLUENCE_NOT_SET_UP',
          'The bridge has no Confluence set up. Set CONFLUENCE_URL and CONFLUENCE_TOKEN, and on Cloud CONFLUENCE_USER.',
        );
      }
      confluence ??= await connect(settings);
      const site = confluence;
      const pageId = await site.resolvePageId(reference);
      const inTurn = queueOfPage.get(pageId) ?? createQueue();
      queueOfPage.set(pageId, inTurn);
      return inTurn(async () => {
        const current = await site.readPage(pageId);
        assertSameSite(reference.host, [settings.url, current.url]);
        return publishToPage(site, current, images, dryRun);
      });
    },
  };
}

/** An id from another Confluence would name an unrelated page here. */
function assertSameSite(pastedHost: string | undefined, ownUrls: string[]): void {
  const ownHosts = ownUrls.map((url) => new URL(url).hostname);
  if (!pastedHost || ownHosts.includes(pastedHost)) return;
  throw new Failure(
    'BAD_PAGE',
    `That page is on ${pastedHost}, but the bridge publishes to ${ownHosts.at(-1)}.`,
  );
}
