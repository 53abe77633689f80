import { toProblem } from '../../shared/errors.ts';
import type { PublishResult } from '../../shared/publishing.ts';
import type { Connection } from '../destinations/confluence/connection.ts';
import { openPage } from '../destinations/confluence/pages.ts';
import { publishToPage } from '../destinations/confluence/publish-to-page.ts';
import { isTransient, Refusal } from '../destinations/confluence/site/refusal.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Arrival } from '../library/arrivals.ts';
import type { Library } from '../library/library.ts';
import { Outage } from '../store/outage.ts';
import type { Database, Tables } from '../store/schema.ts';
import { loadPicture, release } from './held-images.ts';
import { type PublishRequest, type RequestedImage, updatePublish } from './publish-records.ts';

/** With the waits doubling from a quarter of a second up to ten minutes, about 100 minutes. */
const MAX_ATTEMPTS = 20;
const FIRST_WAIT_MS = 250;
const MAX_WAIT_MS = 600_000;
/** Cloud's quotas are hourly, so no honest `Retry-After` is longer. */
const MAX_RETRY_AFTER_MS = 3_600_000;
const CONCURRENCY = 8;

export interface Needs {
  database: Database;
  library: Library;
  connection: Connection;
  jobs: Jobs;
  raiseStamps: boolean;
}

/** One attempt. Without the id of a stored publish, it is a dry run. */
export type CarryOut = (
  request: Omit<PublishRequest, 'images'>,
  pictures: Arrival[],
  publishId?: string,
) => Promise<PublishResult>;

/** Makes this process one that carries out queued publishes, and tries again while that may help. */
export function handlePublishes(needs: Needs): CarryOut {
  const { database, library, connection, jobs, raiseStamps } = needs;
  /** `Retry-After` holds for every publish, not only the one that was told. */
  let pausedUntil = 0;

  const carryOut: CarryOut = async ({ to, spaces = [], ...options }, pictures, publishId = '') => {
    const site = await connection.site();
    const pageId = await site.resolvePageId(to);
    return jobs.exclusively(`page ${pageId}`, async () => {
      if (Date.now() < pausedUntil)
        throw new Refusal(429, 'it asked for a pause', pausedUntil - Date.now());
      const page = await openPage(site, to, spaces, pageId);
      if (publishId) await updatePublish(database, publishId, { space: page.spaceKey });
      const attempt = { database, site, page, publishId, dryRun: !publishId };
      return publishToPage(attempt, pictures, { ...options, raiseStamps }).catch((cause) =>
        Promise.reject(notingPause(cause)),
      );
    });
  };

  function notingPause(cause: unknown): unknown {
    if (cause instanceof Refusal && cause.retryAfterMs) {
      pausedUntil = Math.max(
        pausedUntil,
        Date.now() + Math.min(cause.retryAfterMs, MAX_RETRY_AFTER_MS),
      );
    }
    return cause;
  }

  async function complete({ id, attempts, request: json }: Tables['publishes']): Promise<void> {
    const request: PublishRequest = JSON.parse(json);
    const pictures = await Promise.all(
      request.images.map((image) => loadPicture(needs, id, image)),
    );
    const result = await carryOut(request, pictures, id);
    await library.change(async (transaction) => {
      const images: RequestedImage[] = [];
      for (const [index, image] of request.images.entries())
        images.push(await release(transaction, id, image, pictures[index] as Arrival));
      await updatePublish(transaction, id, {
        state: 'done',
        attempts: attempts + 1,
        request: JSON.stringify({ ...request, images }),
        result: JSON.stringify(result),
        problem: null,
      });
    });
  }

  async function attempt(id: string): Promise<void> {
    const row = await database
      .selectFrom('publishes')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    if (row?.state !== 'queued') return;
    const tooEarlyBy = Math.max(pausedUntil, Date.parse(row.due_at)) - Date.now();
    if (tooEarlyBy > 0) return jobs.add('publish', id, tooEarlyBy);
    try {
      await complete(row);
    } catch (cause) {
      // That is no fault of the publish. The job is run again.
      if (cause instanceof Outage) throw cause;
      notingPause(cause);
      const attempts = row.attempts + 1;
      const goesOn = isTransient(cause) && attempts < MAX_ATTEMPTS;
      const backOff =
        Math.min(MAX_WAIT_MS, FIRST_WAIT_MS * 2 ** row.attempts) * (0.75 + Math.random() / 2);
      const wait = Math.max(backOff, pausedUntil - Date.now());
      await updatePublish(database, id, {
        state: goesOn ? 'queued' : 'failed',
        attempts,
        problem: JSON.stringify(toProblem(cause)),
        due_at: new Date(Date.now() + wait).toISOString(),
      });
      if (goesOn) return jobs.add('publish', id, wait);
    }
    await jobs.announce(id);
  }

  // The lock keeps a retry by hand from running beside a retry that was due.
  jobs.handle('publish', CONCURRENCY, (id) => jobs.exclusively(`publish ${id}`, () => attempt(id)));
  return carryOut;
}
