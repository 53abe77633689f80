import { Failure } from '../../shared/errors.ts';
import type { Jobs } from '../jobs/jobs.ts';
import { unlessOutage } from '../store/outage.ts';
import type { Database } from '../store/schema.ts';
import { describeLink, type Registries } from './describe-link.ts';
import { type Link, loadLinks, REFRESHED, type StoredLink, selectLinks } from './link-records.ts';
import { withCompanions } from './runs.ts';
import { nextRunOf, scheduleKeyOf } from './schedule.ts';

/** Lets requests that come together share one reading of their source. */
const GATHER_MS = 50;
const WAIT_LIMIT_MS = 300_000;

/** Asks for refreshes, which any process may then do. Links that a browser updates are left alone. */
export interface Refreshes {
  /** Waits until each has been tried. */
  refresh(ids: string[]): Promise<Link[]>;
  /** Starts the scheduled refreshes that are due. Any number of processes may call it. */
  startDue(): Promise<void>;
  /** Takes up what an earlier process left unfinished. */
  resume(): Promise<void>;
}

export function createRefreshes(needs: Registries & { database: Database; jobs: Jobs }): Refreshes {
  const { database, jobs, destinations } = needs;
  const own = selectLinks(database).where('browser', 'is', null);
  const request = (links: StoredLink[]) =>
    database
      .updateTable('links')
      .set({ requested_at: new Date().toISOString() })
      .where(
        'id',
        'in',
        links.map(({ row }) => row.id),
      );

  async function wake(links: StoredLink[], delayMs = 0): Promise<void> {
    for (const url of new Set(links.map(({ row }) => row.url)))
      await jobs.add('refresh', url, delayMs);
  }

  return {
    resume: async () => wake(await loadLinks(own.where('requested_at', 'is not', null))),

    async refresh(ids) {
      if (ids.length === 0) return [];
      const run = withCompanions(destinations, ids, await loadLinks(own));
      if (run.length > 0) await request(run).execute();
      await wake(run, GATHER_MS).catch(unlessOutage);
      const waiting = database
        .selectFrom('links')
        .select('id')
        .where('id', 'in', ids)
        .where('requested_at', 'is not', null);
      const isOver = async (): Promise<boolean> => !(await waiting.executeTakeFirst());
      if (!(await jobs.waitFor(REFRESHED, isOver, WAIT_LIMIT_MS))) {
        throw new Failure(
          'BUSY',
          'The refresh has not ended yet, and stays queued. On PostgreSQL, see that a bridge or worker is running.',
        );
      }
      const tried = await loadLinks(selectLinks(database).where('id', 'in', ids));
      return tried.map((link) => describeLink(needs, link));
    },

    async startDue() {
      const now = new Date().toISOString();
      const due = await loadLinks(own.where('next_run_at', '<=', now));
      const claimed: StoredLink[] = [];
      for (const key of new Set(due.map((link) => scheduleKeyOf(link.request)))) {
        const together = due.filter((link) => scheduleKeyOf(link.request) === key);
        // Only the process that moves the time on starts the run. One statement, so that it gets all.
        const { numUpdatedRows } = await request(together)
          .set({ next_run_at: nextRunOf((together[0] as StoredLink).request) })
          .where('next_run_at', '<=', now)
          .executeTakeFirst();
        if (numUpdatedRows > 0n) claimed.push(...together);
      }
      await wake(claimed);
    },
  };
}
