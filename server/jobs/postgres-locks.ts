import type pg from 'pg';
import { despiteOutage } from '../store/outage.ts';
import { createPool } from '../store/postgres.ts';
import type { Jobs } from './jobs.ts';
import { createLocks } from './locks.ts';

/** Each job in hand holds up to two locks, each on a connection of its own. */
const CONNECTIONS = 24;
const LOCK = 'select pg_advisory_lock(hashtextextended($1, 0))';
/** A restart frees every lock. For its first two seconds, only those who held one may take it. */
const LOCK_AFTER_GRACE = `${LOCK}
  from pg_sleep(2 - extract(epoch from clock_timestamp() - pg_postmaster_start_time()))`;

export interface PostgresLocks extends Pick<Jobs, 'exclusively'> {
  close(): Promise<void>;
}

/** Named locks across processes. PostgreSQL frees one by itself when its holder dies. */
export function createPostgresLocks(connectionString: string): PostgresLocks {
  const pool = createPool(connectionString, CONNECTIONS);
  const locally = createLocks();

  const take = (statement: string, name: string): Promise<pg.PoolClient> =>
    despiteOutage(async () => {
      const client = await pool.connect();
      await client.query(statement, [name]).catch((cause) => {
        client.release(true);
        throw cause;
      });
      return client;
    });

  /** Resolves to a function that lets go. Until then, a lock that is lost is taken again. */
  async function hold(name: string, statement: string): Promise<() => Promise<void>> {
    const client = await take(statement, name);
    let retaking: ReturnType<typeof hold> | undefined;
    const retake = (): void => {
      client.release(true);
      retaking = hold(name, LOCK).catch(() => async () => {});
    };
    client.once('error', retake);
    return async () => {
      client.off('error', retake);
      if (retaking) return void retaking.then((letGo) => letGo());
      await client.query('select pg_advisory_unlock_all()').then(
        () => client.release(),
        () => client.release(true),
      );
    };
  }

  return {
    close: () => pool.end(),
    exclusively: (name, work) =>
      locally(name, async () => {
        const letGo = await hold(name, LOCK_AFTER_GRACE);
        return work().finally(letGo);
      }),
  };
}
