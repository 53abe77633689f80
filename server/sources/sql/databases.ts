import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import type { Values } from '../../store/values.ts';
import { loginUrl } from '../../variables.ts';

const STORED = 'databases';
const IS_PRIVILEGED = 'select rolsuper from pg_roles where rolname = current_user';

export const DatabaseName = z
  .string()
  .regex(/^[\p{L}\d][\p{L}\d_. -]{0,59}$/u, 'must be up to 60 letters, digits, dashes and spaces');
export const DatabaseUrl = loginUrl(/^postgres(ql)?$/, 'a postgres://');

/** The PostgreSQL connections that an admin has named. Their logins go in, and never come out. */
export interface Databases {
  list(): Promise<{ name: string; place: string }[]>;
  /** Tests the connection, and keeps it only if it works. Resolves to warnings. */
  set(name: string, url: string): Promise<string[]>;
  remove(name: string): Promise<void>;
  /** The names of the columns, and then the rows. */
  query(name: string, sql: string): Promise<unknown[][]>;
}

export function createDatabases(values: Values): Databases {
  const all = async (): Promise<Map<string, string>> =>
    new Map(await values.read<[string, string][]>(STORED));
  const ask = async (name: string, url: string, sql: string): Promise<unknown[][]> =>
    (await import('./query.ts')).runQuery(name, url, sql);

  function assertKnown(name: string, known: Map<string, string>): string {
    const url = known.get(name);
    if (url) return url;
    const names =
      [...known.keys()].join(', ') || "none. An admin names them in the bridge's settings";
    throw new Failure('NOT_FOUND', `There is no database "${name}". The bridge has: ${names}.`);
  }

  return {
    query: async (name, sql) => ask(name, assertKnown(name, await all()), sql),

    list: async () =>
      [...(await all())].map(([name, url]) => {
        const { host, pathname } = new URL(url);
        return { name, place: host + pathname };
      }),

    async set(name, url) {
      const [, [isSuperuser] = []] = await ask(name, url, IS_PRIVILEGED);
      await values.write(STORED, [...(await all()).set(name, url)]);
      return isSuperuser
        ? [
            "This login is a superuser, whose queries can read the server's files. Use one that may only select.",
          ]
        : [];
    },

    async remove(name) {
      const known = await all();
      assertKnown(name, known);
      known.delete(name);
      await values.write(STORED, [...known]);
    },
  };
}
