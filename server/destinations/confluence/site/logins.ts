// Remembers which ways of signing in Confluence has taken or refused, so that no account gets locked.
import { scryptSync } from 'node:crypto';
import { Failure } from '../../../../shared/errors.ts';
import { delay, until } from '../../../../shared/waiting.ts';
import type { Credentials } from '../../../settings.ts';
import type { Database, Tables } from '../../../store/schema.ts';

/** A process that dies while it is signing in keeps the others waiting this long. */
const LEASE_MS = 3000;
const NOT_AGAIN =
  'It is not sent again, as that could lock the account. Change it, or test it again on the bridge\'s Settings page or with "chartferry check".';

/** The token with the user's name, alone, or with the name at Atlassian's gateway. */
export type Way = 'basic' | 'bearer' | 'gateway';

/**
 * How Confluence took one set of credentials. Data Center locks an account after three failed
 * logins, so this is kept in the store, where every process sees it and a restart does not end it.
 */
export interface Login {
  /** The way that has worked. */
  accepted(): Promise<Way | undefined>;
  accept(way: Way): Promise<void>;
  /** Sends a request, unless this way has been refused. If it is refused now, that is noted. */
  unlessRefused<Result>(way: Way, send: () => Promise<Result>): Promise<Result>;
  /** Lets each refused way be tried once more. */
  forgive(): Promise<void>;
  /** Runs `work` while no other process tries these credentials. */
  alone<Result>(work: () => Promise<Result>): Promise<Result>;
}

export function isRejection(cause: unknown): cause is Failure {
  return cause instanceof Failure && cause.code === 'CONFLUENCE_TOKEN_REJECTED';
}

export function openLogin(
  database: Database,
  { url, user = '', token = '' }: Credentials,
  secret = '',
): Login {
  // The token may be a password, so its hash is a slow one, and with a secret cannot be guessed at.
  const fingerprint = scryptSync(token, `${url} ${user} ${secret}`, 16).toString('hex');
  async function record(): Promise<Tables['logins']> {
    const row = { fingerprint, accepted: null, refusals: '{}', busy_until: '' };
    await database
      .insertInto('logins')
      .values(row)
      .onConflict((conflict) => conflict.doNothing())
      .execute();
    return row;
  }
  const read = async (): Promise<Tables['logins']> =>
    (await database
      .selectFrom('logins')
      .selectAll()
      .where('fingerprint', '=', fingerprint)
      .executeTakeFirst()) ?? record();
  const own = database.updateTable('logins').where('fingerprint', '=', fingerprint);
  const busyFor = (milliseconds: number) =>
    own.set({ busy_until: new Date(Date.now() + milliseconds).toISOString() });

  async function claim(): Promise<boolean> {
    await read();
    const free = busyFor(LEASE_MS).where('busy_until', '<=', new Date().toISOString());
    return (await free.executeTakeFirst()).numUpdatedRows > 0n;
  }

  return {
    accepted: async () => ((await read()).accepted as Way | null) ?? undefined,
    accept: async (way) => void (await own.set({ accepted: way }).execute()),
    forgive: async () => void (await own.set({ refusals: '{}' }).execute()),

    async unlessRefused(way, send) {
      const refusals: Partial<Record<Way, string>> = JSON.parse((await read()).refusals);
      const refused = (reason: string): Failure =>
        new Failure('CONFLUENCE_TOKEN_REJECTED', `${reason} ${NOT_AGAIN}`);
      if (refusals[way]) throw refused(refusals[way]);
      return send().catch(async (cause) => {
        if (!isRejection(cause)) throw cause;
        await own
          .set({ refusals: JSON.stringify({ ...refusals, [way]: cause.message }) })
          .execute();
        throw refused(cause.message);
      });
    },

    // SQLite has no locks between processes, so this is a lease in the store.
    async alone(work) {
      await until(claim, Number.POSITIVE_INFINITY, () => delay(100));
      const renew = (): Promise<unknown> => busyFor(LEASE_MS).execute();
      const renewing = setInterval(() => renew().catch(() => {}), LEASE_MS / 3).unref();
      try {
        return await work();
      } finally {
        clearInterval(renewing);
        await busyFor(0).execute();
      }
    },
  };
}
