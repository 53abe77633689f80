import { randomBytes } from 'node:crypto';
import type { Database } from './schema.ts';

/** Single named values, such as the Confluence connection. */
export interface Values {
  read<Value>(name: string): Promise<Value | undefined>;
  write(name: string, value: unknown): Promise<void>;
  /** A random secret, made on first use and the same for every process on this store. */
  secret(name: string): Promise<string>;
}

export function createValues(database: Database): Values {
  const insert = (name: string, value: unknown) =>
    database.insertInto('named_values').values({ name, json: JSON.stringify(value) });
  const read: Values['read'] = async (name) => {
    const row = await database
      .selectFrom('named_values')
      .select('json')
      .where('name', '=', name)
      .executeTakeFirst();
    return (row && JSON.parse(row.json)) ?? undefined;
  };
  return {
    read,
    async write(name, value) {
      await insert(name, value)
        .onConflict((conflict) =>
          conflict.column('name').doUpdateSet({ json: JSON.stringify(value) }),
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
