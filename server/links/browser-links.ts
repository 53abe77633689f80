import { createHash } from 'node:crypto';
import type { BrowserLink } from '../../shared/browser-links.ts';
import { Failure } from '../../shared/errors.ts';
import { publicAddress } from '../../shared/source.ts';
import { callerOf, type Key } from '../access/key.ts';
import type { Link, PlaceStates } from './link-records.ts';
import { nextRunOf } from './schedule.ts';
import { reportStale, type WebhookNeeds } from './stale-webhook.ts';

/** A browser that opens a little late makes its run up before anybody is alarmed. */
const GRACE_MS = 3_600_000;

/** The links that somebody's extension keeps current. The bridge only lists them, and watches the clock. */
export interface BrowserLinks {
  report(owner: Key, chartKey: string, link: BrowserLink): Promise<void>;
  forget(owner: Key, chartKey: string): Promise<void>;
  /** Any number of processes may call it. */
  markOverdue(): Promise<void>;
}

export function assertOnBridge({ browser }: Pick<Link, 'browser'>): void {
  if (browser === null) return;
  throw new Failure(
    'IN_USE',
    `The browser of ${browser} updates this link. Change it in that extension, or hand it to the bridge there.`,
  );
}

export function createBrowserLinks(needs: WebhookNeeds): BrowserLinks {
  const { database, destinations } = needs;
  const idOf = ({ firstId }: Key, chartKey: string): string =>
    createHash('sha256').update(`${firstId} ${chartKey}`).digest('hex').slice(0, 16);

  return {
    async report(owner, chartKey, link) {
      const { chart, to, schedule, timezone, state, detail } = link;
      destinations.reach(to, owner.spaces);
      const [id, url] = [idOf(owner, chartKey), publicAddress(link.url)];
      const [checkedAt, lastGoodAt] = [notAfterNow(link.checkedAt), notAfterNow(link.lastGoodAt)];
      const places: PlaceStates = {
        [to]: { state, detail, isCurrent: state === 'fresh', title: link.toTitle, url: link.toUrl },
      };
      const columns = {
        url,
        state,
        detail,
        request: JSON.stringify({ url, chart, to, schedule, timezone }),
        places: JSON.stringify(places),
        spaces: JSON.stringify(owner.spaces),
        browser: owner.name,
        saved_by: callerOf(owner).askedBy,
        image_id: database
          .selectFrom('images')
          .select('id')
          .where('chart_key', '=', `${chartKey}.png`),
        next_run_at: nextRunOf(link, checkedAt),
        checked_at: checkedAt.toISOString(),
        last_good_at: lastGoodAt.toISOString(),
      };
      const before = await database
        .selectFrom('links')
        .select('state')
        .where('id', '=', id)
        .executeTakeFirst();
      await database
        .insertInto('links')
        .values({ ...columns, id, chart_key: chartKey, created_at: new Date().toISOString() })
        .onConflict((conflict) => conflict.column('id').doUpdateSet(columns))
        .execute();
      if (state === 'stale' && before?.state !== 'stale') await reportStale(needs, id);
    },

    async forget(owner, chartKey) {
      await database.deleteFrom('links').where('id', '=', idOf(owner, chartKey)).execute();
    },

    async markOverdue() {
      const overdue = await database
        .updateTable('links')
        .set({
          state: 'stale',
          detail:
            'Its update is overdue. The browser that makes it has not been open, or cannot reach the bridge.',
        })
        .where('browser', 'is not', null)
        .where('state', '!=', 'stale')
        .where('next_run_at', '<', new Date(Date.now() - GRACE_MS).toISOString())
        .returning('id')
        .execute();
      for (const { id } of overdue) await reportStale(needs, id);
    },
  };
}

/** A browser whose clock runs ahead would never be overdue. */
function notAfterNow(moment: string): Date {
  return new Date(Math.min(Date.parse(moment), Date.now()));
}
