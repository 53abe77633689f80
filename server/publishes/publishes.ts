// Queues publishes and reports on them, which `publisher.ts` then carries out.
import { randomUUID } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import type { PublishResult, QueuedPublish } from '../../shared/publishing.ts';
import { type Caller, limitAfter } from '../access/spaces.ts';
import type { DeliveryOptions } from '../destinations/destination.ts';
import type { Arriving } from '../library/arrivals.ts';
import { unlessOutage } from '../store/outage.ts';
import type { Tables } from '../store/schema.ts';
import { recordPublish } from './held-images.ts';
import {
  isOfSpaces,
  type PublishRecord,
  type PublishRequest,
  toRecord,
  updatePublish,
} from './publish-records.ts';
import { handlePublishes, type Listener, type Needs } from './publisher.ts';
import { withdraw } from './withdraw.ts';

const PATIENCE_MS = 60_000;

export interface PublishOptions extends DeliveryOptions, Pick<PublishRequest, 'owners'> {
  /** A publish that has this id already is waited for, and not made again. */
  id?: string;
}

export type Outcome = PublishResult | QueuedPublish;

/** `spaces` are those that the caller's key is limited to. It sees no publish of any other. */
export interface Publishes {
  /** Stores the publish, then waits up to `patienceMs` for it. After that it goes on unattended. */
  publish(
    to: string,
    files: Arriving[],
    options: PublishOptions,
    patienceMs: number,
  ): Promise<Outcome>;
  /** For callers with nobody to hand a queued publish to. */
  publishNow(to: string, files: Arriving[], options?: PublishOptions): Promise<PublishResult>;
  /** Reads, and says what would change. */
  preview(to: string, files: Arriving[], options: PublishOptions): Promise<PublishResult>;
  get(id: string, spaces?: string[]): Promise<PublishRecord>;
  /** The newest first, all unfinished ones included. */
  list(spaces?: string[]): Promise<PublishRecord[]>;
  /** With `saveAnyway`, it overrules the draft that it was stopped by, and no later one. */
  retry(id: string, caller?: Caller & Pick<DeliveryOptions, 'saveAnyway'>): Promise<void>;
  /** Throws its problem if it has failed. */
  outcomeOf(id: string, patienceMs: number): Promise<Outcome>;
  /** Fails the queued publishes that no other owner still wants. */
  withdraw(owners: string[], reason: string): Promise<void>;
  /** Tells of each publish that this process completes. */
  afterEach(listener: Listener): void;
  /** Takes up what an earlier process left unfinished. */
  resume(): Promise<void>;
}

export function createPublishes(needs: Needs): Publishes {
  const { database, library, destinations, jobs } = needs;
  const listeners: Listener[] = [];
  handlePublishes(needs, async (id, result) => {
    for (const listener of listeners) await listener(id, result);
  });
  const rows = database.selectFrom('publishes').selectAll();
  /** After an outage, `resume` adds it. */
  const wake = (id: string): Promise<void> => jobs.add('publish', id).catch(unlessOutage);

  async function rowOf(id: string, spaces: string[] = []): Promise<Tables['publishes']> {
    const row = await rows.where('id', '=', id).executeTakeFirst();
    if (row && isOfSpaces(row, spaces)) return row;
    throw new Failure('NOT_FOUND', `There is no publish ${id}.`);
  }

  const outcomeOf: Publishes['outcomeOf'] = async (id, patienceMs) => {
    const state = database.selectFrom('publishes').select('state').where('id', '=', id);
    const isOver = async (): Promise<boolean> =>
      (await state.executeTakeFirst())?.state !== 'queued';
    await jobs.waitFor(id, isOver, patienceMs);
    const record = await rowOf(id).then(toRecord, unlessOutage);
    if (record?.result) return record.result;
    if (record?.problem && record.state === 'failed')
      throw new Failure(record.problem.error, record.problem.detail);
    const reason =
      record?.problem?.detail ??
      `${record ? destinations.of(record.to).label : 'The database'} is slow to answer.`;
    return { id, state: 'queued', detail: `${reason} The bridge has the images and keeps trying.` };
  };

  /** A bridge that is not connected yet is a library, and keeps what would replace nothing there. */
  async function keepIfNew(files: Arriving[], cause: unknown): Promise<never> {
    if ((await library.preview(files)).every(({ version }) => version === 1))
      await library.add(files);
    throw cause;
  }

  const publish: Publishes['publish'] = async (to, files, given, patienceMs) => {
    const { id = randomUUID(), ...options } = given;
    await destinations
      .reach(to, options.spaces)
      .assertSetUp?.()
      .catch((cause) =>
        /NOT_SET_UP$/.test(cause.code) ? keepIfNew(files, cause) : Promise.reject(cause),
      );
    await library.change((transaction) =>
      recordPublish(transaction, id, { ...options, to }, files),
    );
    await wake(id);
    return outcomeOf(id, patienceMs);
  };

  return {
    publish,
    outcomeOf,
    withdraw: (owners, reason) => withdraw(needs, owners, reason),
    afterEach: (listener) => void listeners.push(listener),
    preview: async (to, files, options) =>
      destinations
        .reach(to, options.spaces)
        .deliver({ to, pictures: await library.preview(files), options, note: async () => {} }),
    get: async (id, spaces) => toRecord(await rowOf(id, spaces)),

    async publishNow(to, files, options = {}) {
      const outcome = await publish(to, files, options, PATIENCE_MS);
      if ('page' in outcome) return outcome;
      throw new Failure(
        destinations.of(to).transient[0],
        outcome.detail.replace('keeps trying', 'tries again while it runs'),
      );
    },

    async list(spaces = []) {
      const newest = rows.orderBy('created_at', 'desc');
      const found = [
        ...(await newest.where('state', '!=', 'done').limit(500).execute()),
        ...(await newest.where('state', '=', 'done').limit(100).execute()),
      ];
      return found
        .filter((row) => isOfSpaces(row, spaces))
        .map(toRecord)
        .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
    },

    async retry(id, { spaces = [], askedBy, saveAnyway } = {}) {
      await rowOf(id, spaces);
      // An attempt in hand would write its own copy of the request over this one.
      await jobs.exclusively(`publish ${id}`, async () => {
        const row = await rowOf(id);
        const before: PublishRequest = JSON.parse(row.request);
        const request: PublishRequest = {
          ...before,
          spaces: limitAfter(before.spaces ?? [], spaces),
          retriedBy: askedBy && saveAnyway ? `${askedBy}, saving anyway` : askedBy,
          // An earlier choice was about the draft of that moment, and does not carry over.
          saveAnyway: undefined,
          overruledDraft: (saveAnyway && row.draft_sha256) || undefined,
        };
        await updatePublish(database, id, {
          request: JSON.stringify(request),
          state: 'queued',
          attempts: 0,
          result: null,
          due_at: new Date().toISOString(),
        });
      });
      await wake(id);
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
