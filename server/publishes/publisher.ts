import { toProblem } from '../../shared/errors.ts';
import type { PublishResult } from '../../shared/publishing.ts';
import type { Destinations } from '../destinations/registry.ts';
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
const CONCURRENCY = 8;

export interface Needs {
  database: Database;
  library: Library;
  destinations: Destinations;
  jobs: Jobs;
}

export type Listener = (id: string, result: PublishResult) => Promise<void>;

/** Makes this process one that carries out queued publishes, and tries again while that may help. */
export function handlePublishes(needs: Needs, onDone: Listener): void {
  const { database, library, destinations, jobs } = needs;

  async function complete(
    { id, attempts }: Tables['publishes'],
    request: PublishRequest,
  ): Promise<void> {
    const pictures = await Promise.all(
      request.images.map((image) => loadPicture(needs, id, image)),
    );
    const { to, spaces } = request;
    const result = await destinations.reach(to, spaces).deliver({
      to,
      pictures,
      options: request,
      publishId: id,
      note: (facts) => updatePublish(database, id, facts),
    });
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
    await onDone(id, result).catch(console.error);
  }

  async function attempt(id: string): Promise<void> {
    const row = await database
      .selectFrom('publishes')
      .selectAll()
      .where('id', '=', id)
      .executeTakeFirst();
    if (row?.state !== 'queued') return;
    const request: PublishRequest = JSON.parse(row.request);
    const { transient, pauseMs = () => 0 } = destinations.of(request.to);
    const tooEarlyBy = Math.max(pauseMs(), Date.parse(row.due_at) - Date.now());
    if (tooEarlyBy > 0) return jobs.add('publish', id, tooEarlyBy);
    try {
      await complete(row, request);
    } catch (cause) {
      // That is no fault of the publish. The job is run again.
      if (cause instanceof Outage) throw cause;
      const problem = toProblem(cause);
      const attempts = row.attempts + 1;
      const goesOn = transient.includes(problem.error) && attempts < MAX_ATTEMPTS;
      const backOff =
        Math.min(MAX_WAIT_MS, FIRST_WAIT_MS * 2 ** row.attempts) * (0.75 + Math.random() / 2);
      const wait = Math.max(backOff, pauseMs());
      await updatePublish(database, id, {
        state: goesOn ? 'queued' : 'failed',
        attempts,
        problem: JSON.stringify(problem),
        due_at: new Date(Date.now() + wait).toISOString(),
      });
      if (goesOn) return jobs.add('publish', id, wait);
    }
    await jobs.announce(id);
  }

  // The lock keeps a retry by hand from running beside a retry that was due.
  jobs.handle('publish', CONCURRENCY, (id) => jobs.exclusively(`publish ${id}`, () => attempt(id)));
}
