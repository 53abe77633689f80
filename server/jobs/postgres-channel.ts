import type pg from 'pg';
import { messageOf } from '../../shared/errors.ts';
import { despiteOutage, unlessOutage } from '../store/outage.ts';
import { createPool } from '../store/postgres.ts';
import type { Jobs } from './jobs.ts';
import { createWaiters } from './waiters.ts';

const CHANNEL = 'chartferry';
const RECONNECT_MS = 500;

export type PostgresChannel = Pick<Jobs, 'announce' | 'waitFor' | 'afterOutage' | 'close'>;

/** Carries announcements between processes, by LISTEN and NOTIFY. */
export function openPostgresChannel(connectionString: string): PostgresChannel {
  const pool = createPool(connectionString, 2);
  const waiters = createWaiters();
  const recoveries: (() => void)[] = [];
  let listener: pg.PoolClient | undefined;
  let timer: NodeJS.Timeout | undefined;
  let isAway = false;
  let isClosed = false;

  function hangUp(): void {
    listener?.off('error', listenAgain).release(true);
    listener = undefined;
    clearTimeout(timer);
  }

  function listenAgain(cause: unknown): void {
    hangUp();
    if (isClosed) return;
    if (!isAway) console.error(`PostgreSQL has gone away: ${messageOf(cause)}`);
    isAway = true;
    timer = setTimeout(() => listen().catch(listenAgain), RECONNECT_MS);
  }

  async function listen(): Promise<void> {
    listener = await pool.connect();
    if (isClosed) return hangUp();
    listener.once('error', listenAgain).on('notification', ({ payload }) => waiters.wake(payload));
    await listener.query(`listen ${CHANNEL}`);
    // Whatever was announced meanwhile went unheard.
    waiters.wake();
    if (!isAway) return;
    isAway = false;
    console.error('PostgreSQL is back.');
    for (const recover of recoveries) recover();
  }
  listen().catch(listenAgain);

  return {
    waitFor: waiters.waitFor,
    afterOutage: (recover) => void recoveries.push(recover),

    async announce(topic) {
      const notify = (): Promise<unknown> =>
        pool.query('select pg_notify($1, $2)', [CHANNEL, topic]);
      await despiteOutage(notify).catch(unlessOutage);
    },

    close() {
      isClosed = true;
      hangUp();
      return pool.end();
    },
  };
}
