import { unlessOutage } from '../store/outage.ts';
import type { Database } from '../store/schema.ts';

/** A write for each request would cost more than most requests do. */
const WRITE_AFTER_MS = 1000;

export interface Usage {
  requests: number;
  lastUsedAt: string | null;
}

export interface KeyUsage {
  count(keyId: string): void;
  /** By key id, over all processes. */
  read(): Promise<Map<string, Usage>>;
  /** Stores what has been counted. */
  flush(): Promise<void>;
}

export function createKeyUsage(database: Database): KeyUsage {
  const counted = new Map<string, { requests: number; last_used_at: string }>();
  let timer: NodeJS.Timeout | undefined;
  let writing = Promise.resolve();

  async function write(): Promise<void> {
    for (const [key_id, { requests, last_used_at }] of [...counted]) {
      await database
        .insertInto('key_usage')
        .values({ key_id, requests, last_used_at })
        .onConflict((conflict) =>
          conflict.column('key_id').doUpdateSet((row) => ({
            last_used_at,
            requests: row('key_usage.requests', '+', requests),
          })),
        )
        .execute();
      const since = counted.get(key_id);
      if (since && since.requests > requests) since.requests -= requests;
      else counted.delete(key_id);
    }
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    writing = writing.then(write).catch(unlessOutage).catch(console.error);
    return writing;
  }

  return {
    flush,

    count(keyId) {
      const requests = (counted.get(keyId)?.requests ?? 0) + 1;
      counted.set(keyId, { requests, last_used_at: new Date().toISOString() });
      timer ??= setTimeout(flush, WRITE_AFTER_MS).unref();
    },

    async read() {
      await flush();
      const rows = await database.selectFrom('key_usage').selectAll().execute();
      return new Map(
        rows.map((row) => [
          row.key_id,
          { requests: Number(row.requests), lastUsedAt: row.last_used_at },
        ]),
      );
    },
  };
}
