import { randomBytes } from 'node:crypto';
import type { Database } from './schema.ts';
import type { Secrets } from './secrets.ts';

/** Single named values, such as the Confluence connection. All are secrets. */
export interface Values {
  read<Value>(name: string): Promise<Value | undefined>;
  write(name: string, value: unknown): Promise<void>;
  /** A random secret, made on first use and the same for every process on this store. */
  secret(name: string): Promise<string>;
}

export function createValues(database: Database, { seal, open }: Secrets): Values {
  const insert = (name: string, value: unknown) =>
    database.insertInto('named_values').values({ name, json: seal(name, JSON.stringify(value)) });
  const read: Values['read'] = async (name) => {
    const row = await database
      .selectFrom('named_values')
      .selectAll()
      .where('name', '=', name)
      .executeTakeFirst();
    return (row && JSON.parse(open(row))) ?? undefined;
  };
  return {
    read,
    async write(name, value) {
      await insert(name, value)
        .onConflict((conflict) =>
          conflict.column('name').doUpdateSet((row) => ({ json: row.ref('excluded.json') })),
        )
        .execute();
    },
    async secret(name) {
      await insert(name, randomBytes(32).toString('base64url'))
        .onConflict((conflict) => conflict.doNothing())
        .execute();
      return (await read<string>(name)) as string;
    },
  };
}
