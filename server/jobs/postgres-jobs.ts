import { createPostgresBackend, Queue, Worker } from 'bullmq';
import pg from 'pg';
import type { JobKind, Jobs } from './jobs.ts';
import { createLocks } from './locks.ts';

/** A dead worker's job is taken over after about this long. */
const LEASE_MS = 6000;
const RETRIES = {
  attempts: 10,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: true,
};
/** Each job in hand holds up to two locks, each on a connection of its own. */
const LOCK_CONNECTIONS = 24;

/** Jobs shared by every process on one PostgreSQL database. Unless `works`, this one only adds them. */
export function createPostgresJobs(connectionString: string, works: boolean): Jobs {
  const connection = { connectionString, migrate: true, max: 3 };
  const lockPool = new pg.Pool({ connectionString, max: LOCK_CONNECTIONS }).on('error', logError);
  const locally = createLocks();
  const queues = new Map<
    JobKind,
    { add(name: string, data: string, options: object): Promise<unknown>; close(): Promise<void> }
  >();
  const workers: { close(): Promise<void> }[] = [];

  return {
    handle(kind, concurrency, handler) {
      if (!works) return;
      const options = {
        connection,
        concurrency,
        lockDuration: LEASE_MS,
        stalledInterval: LEASE_MS / 3,
        maxStalledCount: 10,
      };
      workers.push(
        new Worker(kind, ({ data }) => handler(String(data)), options, createPostgresBackend).on(
          'error',
          logError,
        ),
      );
    },

    async add(kind, id, delay = 0) {
      const queue =
        queues.get(kind) ??
        new Queue(kind, { connection }, createPostgresBackend).on('error', logError);
      queues.set(kind, queue);
      await queue.add(kind, id, { ...RETRIES, delay: Math.round(delay) });
    },

    // PostgreSQL frees the lock by itself when its holder dies.
    exclusively: (name, work) =>
      locally(name, async () => {
        const client = (await lockPool.connect()).on('error', logError);
        try {
          await client.query('select pg_advisory_lock(hashtextextended($1, 0))', [name]);
          return await work();
        } finally {
          const failure = await client.query('select pg_advisory_unlock_all()').then(
            () => undefined,
            (error: Error) => error,
          );
          client.off('error', logError).release(failure);
        }
      }),

    async close() {
      // A refresh in hand still needs its publish, so the kinds stop one after another.
      for (const worker of workers.reverse()) await worker.close();
      await Promise.all([...[...queues.values()].map((queue) => queue.close()), lockPool.end()]);
    },
  };
}

function logError({ message }: Error): void {
  console.error(`PostgreSQL: ${message}`);
}
