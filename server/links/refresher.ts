import type { Jobs } from '../jobs/jobs.ts';
import type { Database } from '../store/schema.ts';
import { loadLinks, REFRESHED, type StoredLink, selectLinks } from './link-records.ts';
import { outcomeOf, settleLinks } from './outcomes.ts';
import { runOf } from './runs.ts';
import { type Dispatch, type Sent, sendPictures } from './send-pictures.ts';
import { reportStale, type WebhookNeeds } from './stale-webhook.ts';
import { type Studio, type Take, takePictures } from './take-pictures.ts';

const CONCURRENCY = 2;

interface Needs extends Studio, Dispatch, WebhookNeeds {
  database: Database;
  jobs: Jobs;
}

/** Makes this process one that refreshes links. A job is the address of a source. */
export function handleRefreshes(needs: Needs): void {
  const { database, jobs, destinations, publishes } = needs;
  const waiting = selectLinks(database).where('requested_at', 'is not', null);
  const runAt = async (address: string): Promise<StoredLink[]> =>
    runOf(destinations, address, await loadLinks(waiting));

  publishes.afterEach((id, result) => settleLinks(database, id, result));

  jobs.handle('refresh', CONCURRENCY, async (address) => {
    // The jobs for all the sources of a run take the same lock, and the first does it all.
    const [first = address] = (await runAt(address)).map(({ row }) => row.url).sort();
    await jobs.exclusively(`source ${first}`, async () => refresh(await runAt(address)));
  });

  async function refresh(run: StoredLink[]): Promise<void> {
    if (run.length === 0) return;
    const takes = await takePictures(needs, run);
    const sent = await sendPictures(needs, takes);
    const now = new Date().toISOString();
    for (const take of takes) await record(take, sent.get(take), now);
    await release(run);
    await jobs.announce(REFRESHED);
  }

  async function record(take: Take, sent: Sent | undefined, now: string): Promise<void> {
    const { row } = take;
    const outcome = { ...outcomeOf(take, sent, now), checked_at: now };
    const imageId = sent?.arrival.name.toLowerCase() ?? row.image_id;
    await database
      .updateTable('links')
      .set(outcome)
      // The image may have been deleted meanwhile.
      .set('image_id', database.selectFrom('images').select('id').where('id', '=', imageId))
      .where('id', '=', row.id)
      // Nor is an edit that came meanwhile overwritten.
      .where('request', '=', row.request)
      .execute();
    if (outcome.state === 'stale' && row.state !== 'stale') await reportStale(needs, row.id);
  }

  /** All at once, as half a run would make another message. A further request that came meanwhile stays. */
  async function release(run: StoredLink[]): Promise<void> {
    const idsAt = (time: string | null): string[] =>
      run.flatMap(({ row }) => (row.requested_at === time ? row.id : []));
    const times = [...new Set(run.map(({ row }) => row.requested_at))];
    await database
      .updateTable('links')
      .set({ requested_at: null })
      .where((row) =>
        row.or(times.map((time) => row('requested_at', '=', time).and('id', 'in', idsAt(time)))),
      )
      .execute();
  }
}
