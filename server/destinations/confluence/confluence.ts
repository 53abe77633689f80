import type { Jobs } from '../../jobs/jobs.ts';
import type { Settings } from '../../settings.ts';
import type { Database } from '../../store/schema.ts';
import type { Destination } from '../destination.ts';
import type { Connection } from './connection.ts';
import { openPage } from './pages.ts';
import { publishToPage } from './publish-to-page.ts';
import { parsePageReference } from './site/page-reference.ts';
import { Refusal, TRANSIENT } from './site/refusal.ts';

/** Cloud's quotas are hourly, so no honest `Retry-After` is longer. */
const MAX_RETRY_AFTER_MS = 3_600_000;

export interface ConfluenceNeeds {
  settings: Settings;
  database: Database;
  jobs: Jobs;
  connection: Connection;
}

/** A picture becomes an attachment of a page, and is shown on it. */
export function createConfluence(needs: ConfluenceNeeds): Destination {
  const { settings, database, jobs, connection } = needs;
  /** `Retry-After` holds for every publish, not only the one that was told. */
  let pausedUntil = 0;
  const pauseMs = (): number => pausedUntil - Date.now();

  function notePause(cause: unknown): never {
    if (cause instanceof Refusal && cause.retryAfterMs) {
      const until = Date.now() + Math.min(cause.retryAfterMs, MAX_RETRY_AFTER_MS);
      pausedUntil = Math.max(pausedUntil, until);
    }
    throw cause;
  }

  const deliver: Destination['deliver'] = async (parcel) => {
    const site = await connection.site();
    const pageId = await site.resolvePageId(parcel.to);
    return jobs.exclusively(`page ${pageId}`, async () => {
      if (pauseMs() > 0) throw new Refusal(429, 'it asked for a pause', pauseMs());
      const page = await openPage(site, parcel.to, parcel.options.spaces ?? [], pageId);
      await parcel.note({ space: page.spaceKey });
      // Noted before the lock is let go, or the next publish would not wait.
      return publishToPage({ ...parcel, database, site, page }, settings).catch(notePause);
    });
  };

  return {
    name: 'confluence',
    label: 'Confluence',
    example: 'https://example.atlassian.net/wiki/spaces/OPS/pages/123456',
    claims: () => true,
    hasSpaces: true,
    ignoredFields: [],
    transient: TRANSIENT,
    check: (to) => void parsePageReference(to),
    assertSetUp: connection.assertSetUp,
    deliver: (parcel) => deliver(parcel).catch(notePause),
    pauseMs,

    async status() {
      const url = await connection.url();
      return { isReady: Boolean(url), detail: url ?? "Connect one in the bridge's settings." };
    },

    async lookUp(to, spaces) {
      const { id, title, url, spaceKey } = await openPage(await connection.site(), to, spaces);
      return { id, title, url, space: spaceKey };
    },
  };
}
