import { randomUUID } from 'node:crypto';
import { Failure, toProblem } from '../../shared/errors.ts';
import type { PublishResult, QueuedPublish } from '../../shared/publishing.ts';
import { delay, until } from '../../shared/waiting.ts';
import type { Connection } from '../confluence/connection.ts';
import { parsePageReference } from '../confluence/page-reference.ts';
import { isTransient, Refusal } from '../confluence/refusal.ts';
import type { Jobs } from '../jobs/jobs.ts';
import type { Image, Library } from '../library/library.ts';
import type { Database, Tables } from '../store/schema.ts';
import { openPage } from './pages.ts';
import {
  type PublishOptions,
  type PublishRecord,
  type PublishRequest,
  toRecord,
} from './publish-records.ts';
import { publishToPage } from './publish-to-page.ts';

/** With the waits doubling from a quarter of a second up to ten minutes, about 100 minutes. */
const MAX_ATTEMPTS = 20;
const FIRST_WAIT_MS = 250;
const MAX_WAIT_MS = 600_000;
/** Cloud's quotas are hourly, so no honest `Retry-After` is longer. */
const MAX_RETRY_AFTER_MS = 3_600_000;
const CONCURRENCY = 8;
const POLL_MS = 20;
const PATIENCE_MS = 60_000;

export interface Publishes {
  /** Stores the publish, then waits up to `patienceMs` for it. After that it goes on unattended. */
  publish(
    to: string,
    images: Image[],
    options: PublishOptions,
    patienceMs: number,
  ): Promise<PublishResult | QueuedPublish>;
  /** For callers with nobody to hand a queued publish to. */
  publishNow(to: string, images: Image[], options?: PublishOptions): Promise<PublishResult>;
  /** Reads, and says what would change. */
  preview(to: string, images: Image[], options: PublishOptions): Promise<PublishResult>;
  get(id: string): Promise<PublishRecord>;
  /** The newest first, all unfinished ones included. */
  list(): Promise<PublishRecord[]>;
  retry(id: string): Promise<void>;
  /** Takes up what an earlier process left unfinished. */
  resume(): Promise<void>;
}

interface Needs {
  database: Database;
  library: Library;
  connection: Connection;
  jobs: Jobs;
  raiseStamps: boolean;
}

export function createPublishes({
  database,
  library,
  connection,
  jobs,
  raiseStamps,
}: Needs): Publishes {
  const rows = database.selectFrom('publishes').selectAll();
  const update = (id: string, changes: Partial<Tables['publishes']>): Promise<unknown> =>
    database.updateTable('publishes').set(changes).where('id', '=', id).execute();
  /** `Retry-After` holds for every publish, not only the one that was told. */
  let pausedUntil = 0;

  async function rowOf(id: string): Promise<Tables['publishes']> {
    const row = await rows.where('id', '=', id).executeTakeFirst();
    if (row) return row;
    throw new Failure('NOT_FOUND', `There is no publish ${id}.`);
  }

  async function carryOut(
    publishId: string,
    { to, spaces = [], ...options }: PublishOptions & { to: string },
    images: Image[],
    dryRun: boolean,
  ): Promise<PublishResult> {
    const site = await connection.site();
    const pageId = await site.resolvePageId(to);
    return jobs.exclusively(`page ${pageId}`, async () => {
      if (Date.now() < pausedUntil)
        throw new Refusal(429, 'it asked for a pause', pausedUntil - Date.now());
      const page = await openPage(site, to, spaces, pageId);
      return publishToPage({ database, site, page, publishId, dryRun }, images, {
        ...options,
        raiseStamps,
      }).catch((cause) => Promise.reject(notingPause(cause)));
    });
  }

  function notingPause(cause: unknown): unknown {
    if (cause instanceof Refusal && cause.retryAfterMs) {
      pausedUntil = Math.max(
        pausedUntil,
        Date.now() + Math.min(cause.retryAfterMs, MAX_RETRY_AFTER_MS),
      );
    }
    return cause;
  }

  async function attempt(id: string): Promise<void> {
    const row = await rowOf(id);
    if (row.state !== 'queued') return;
    if (Date.now() < pausedUntil) return jobs.add('publish', id, pausedUntil - Date.now());
    const request: PublishRequest = JSON.parse(row.request);
    const attempts = row.attempts + 1;
    try {
      const images = await Promise.all(
        request.images.map(async (image) => ({
          ...(await library.read(image.name, image.version)),
          ...image,
        })),
      );
      const result = await carryOut(id, request, images, false);
      await update(id, { state: 'done', attempts, result: JSON.stringify(result), problem: null });
    } catch (cause) {
      notingPause(cause);
      const goesOn = isTransient(cause) && attempts < MAX_ATTEMPTS;
      const backOff =
        Math.min(MAX_WAIT_MS, FIRST_WAIT_MS * 2 ** row.attempts) * (0.75 + Math.random() / 2);
      const wait = Math.max(backOff, pausedUntil - Date.now());
      await update(id, {
        state: goesOn ? 'queued' : 'failed',
        attempts,
        problem: JSON.stringify(toProblem(cause)),
        due_at: new Date(Date.now() + wait).toISOString(),
      });
      if (goesOn) await jobs.add('publish', id, wait);
    }
  }
  // The lock keeps a retry by hand from running beside a retry that was due.
  jobs.handle('publish', CONCURRENCY, (id) => jobs.exclusively(`publish ${id}`, () => attempt(id)));

  const publish: Publishes['publish'] = async (to, images, options, patienceMs) => {
    parsePageReference(to);
    await connection.assertSetUp();
    const request: PublishRequest = {
      ...options,
      to,
      images: images.map(({ name, version, source, extras }) => ({
        name,
        version,
        source,
        extras,
      })),
    };
    const [id, now] = [randomUUID(), new Date().toISOString()];
    await database
      .insertInto('publishes')
      .values({
        id,
        request: JSON.stringify(request),
        state: 'queued',
        attempts: 0,
        due_at: now,
        created_at: now,
      })
      .execute();
    await jobs.add('publish', id);

    const state = database.selectFrom('publishes').select('state').where('id', '=', id);
    await until(
      async () => (await state.executeTakeFirst())?.state !== 'queued',
      patienceMs,
      () => delay(POLL_MS),
    );
    const { result, problem, state: reached } = toRecord(await rowOf(id));
    if (result) return result;
    if (problem && reached === 'failed') throw new Failure(problem.error, problem.detail);
    return {
      id,
      state: 'queued',
      detail: `${problem?.detail ?? 'Confluence is slow to answer.'} The bridge has the images and keeps trying.`,
    };
  };

  return {
    publish,
    preview: (to, images, options) => carryOut('', { ...options, to }, images, true),
    get: async (id) => toRecord(await rowOf(id)),

    async publishNow(to, images, options = {}) {
      const outcome = await publish(to, images, options, PATIENCE_MS);
      if ('page' in outcome) return outcome;
      throw new Failure(
        'CONFLUENCE_UNAVAILABLE',
        outcome.detail.replace('keeps trying', 'tries again while it runs'),
      );
    },

    async list() {
      const newest = rows.orderBy('created_at', 'desc');
      const found = [
        ...(await newest.where('state', '!=', 'done').limit(500).execute()),
        ...(await newest.where('state', '=', 'done').limit(100).execute()),
      ];
      return found.map(toRecord).sort((a, b) => b.createdAt.localeCompare(a.createdAt));
    },

    async retry(id) {
      await rowOf(id);
      await update(id, {
        state: 'queued',
        attempts: 0,
        result: null,
        due_at: new Date().toISOString(),
      });
      await jobs.add('publish', id);
    },

    async resume() {
      const waiting = await database
        .selectFrom('publishes')
        .select(['id', 'due_at'])
        .where('state', '=', 'queued')
        .orderBy('created_at')
        .execute();
      for (const { id, due_at } of waiting)
        await jobs.add('publish', id, Math.max(0, Date.parse(due_at) - Date.now()));
    },
  };
}
