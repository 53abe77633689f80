import { type Dialect, PostgresDialect, type PostgresPoolClient } from 'kysely';
import pg from 'pg';
import { asOutage, despiteOutage } from './outage.ts';

const CONNECT_LIMIT_MS = 10_000;

export function createPool(connectionString: string, max: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString,
    max,
    keepAlive: true,
    connectionTimeoutMillis: CONNECT_LIMIT_MS,
  });
  // A connection that breaks fails its query and is replaced. It must not end the process.
  return pool.on('error', () => {}).on('connect', (client) => client.on('error', () => {}));
}

export function postgresDialect(connectionString: string): Dialect {
  const pool = createPool(connectionString, 6);
  return new PostgresDialect({
    pool: { connect: async () => patientClient(pool), end: () => pool.end() },
  });
}

/** A lone statement waits a restart out. A transaction dies with it, and only its owner can repeat it. */
function patientClient(pool: pg.Pool): PostgresPoolClient {
  let held: pg.PoolClient | undefined;
  let isBroken = false;

  async function query(text: string, values: unknown[]): Promise<unknown> {
    if (!held && !/^(begin|start transaction)/.test(text))
      return despiteOutage(() => pool.query(text, values));
    held ??= await despiteOutage(() => pool.connect());
    return held.query(text, values).catch((cause) => {
      const outage = asOutage(cause);
      isBroken ||= Boolean(outage);
      throw outage ?? cause;
    });
  }

  return { query: query as PostgresPoolClient['query'], release: () => held?.release(isBroken) };
}
