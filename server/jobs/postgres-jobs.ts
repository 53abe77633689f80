import {
  type createPostgresBackend,
  DEFAULT_SCHEMA,
  PostgresConnection,
  PostgresQueueBackend,
  Queue,
  runMigrations,
  Worker,
} from 'bullmq';
import type pg from 'pg';
import { asOutage, despiteOutage } from '../store/outage.ts';
import { createPool } from '../store/postgres.ts';
import type { JobKind, Jobs } from './jobs.ts';
import { openPostgresChannel } from './postgres-channel.ts';
import { createPostgresLocks } from './postgres-locks.ts';

/** A dead worker's job is taken over after about this long. */
const LEASE_MS = 6000;
const RETRIES = {
  attempts: 10,
  backoff: { type: 'exponential', delay: 1000 },
  removeOnComplete: true,
  removeOnFail: true,
};
/** Each of the two workers keeps one to listen on. */
const CONNECTIONS = 8;

/** BullMQ checks its tables once, and keeps a failure for good. We have made sure of them already. */
class PreparedConnection extends PostgresConnection {
  override async waitUntilReady(): Promise<void> {}
}

/** Jobs shared by every process on one PostgreSQL database. Unless `works`, this one only adds them. */
export async function openPostgresJobs(connectionString: string, works: boolean): Promise<Jobs> {
  const pool = createPool(inQueueSchema(connectionString), CONNECTIONS);
  await despiteOutage(() => createQueueTables(pool)).catch(async (cause) => {
    await pool.end();
    throw cause;
  });
  // On most errors a worker tries again without a pause, so the pauses are made here.
  const connection = Object.assign(Object.create(pool), {
    connect: () => despiteOutage(() => pool.connect()),
    query: (text: string, values: unknown[]) => despiteOutage(() => pool.query(text, values)),
  });
  const backend: typeof createPostgresBackend = (name, options) =>
    new PostgresQueueBackend(new PreparedConnection(connection), name, options, true);

  const locks = createPostgresLocks(connectionString);
  const channel = openPostgresChannel(connectionString);
  const queueOf = (kind: JobKind) => new Queue(kind, { connection }, backend).on('error', logError);
  const queues = { publish: queueOf('publish'), refresh: queueOf('refresh') };
  const workers: { close(): Promise<void> }[] = [];

  return {
    ...channel,
    exclusively: locks.exclusively,

    handle(kind, concurrency, handler) {
      if (!works) return;
      const options = {
        connection,
        concurrency,
        lockDuration: LEASE_MS,
        stalledInterval: LEASE_MS / 3,
        maxStalledCount: 10,
        runRetryDelay: 500,
      };
      const worker = new Worker(kind, ({ data }) => handler(String(data)), options, backend);
      workers.push(worker.on('error', logError));
    },

    async add(kind, id, delay = 0) {
      await queues[kind].add(kind, id, { ...RETRIES, delay: Math.ceil(delay) });
    },

    async close() {
      // A refresh in hand still needs its publish, so the kinds stop one after another.
      for (const worker of workers.reverse()) await worker.close();
      await Promise.all(Object.values(queues).map((queue) => queue.close()));
      await Promise.all([pool.end(), locks.close(), channel.close()]);
    },
  };
}

/** The URL's own `options` win over any given beside it, so ours are added there. */
function inQueueSchema(connectionString: string): string {
  const [address, query] = connectionString.split(/\?(.*)/s);
  const parameters = new URLSearchParams(query);
  const given = parameters.get('options') ?? process.env.PGOPTIONS ?? '';
  parameters.set('options', `${given} -c search_path=${DEFAULT_SCHEMA}`.trim());
  return `${address}?${parameters}`;
}

async function createQueueTables(pool: pg.Pool): Promise<void> {
  const client = await pool.connect();
  await runMigrations(client).finally(() => client.release(true));
}

/** The channel reports an outage, once. */
function logError(error: Error): void {
  if (!asOutage(error)) console.error(`PostgreSQL: ${error.message}`);
}
