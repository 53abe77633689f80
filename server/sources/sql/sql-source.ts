import { createHash } from 'node:crypto';
import { Failure } from '../../../shared/errors.ts';
import type { Source } from '../source.ts';
import type { Databases } from './databases.ts';

export interface SqlNeeds {
  databases: Databases;
}

/** The rows of a query on a named database. */
export function createSqlSource({ databases }: SqlNeeds): Source {
  return {
    provenanceOf({ figure }) {
      const { database, sql } = figure?.source ?? {};
      if (!database || !sql) return undefined;
      const address = `sql:${database}:${createHash('sha256').update(sql).digest('base64url')}`;
      return { address, words: `A query on ${database}`, name: database };
    },

    async read(_, wanted) {
      const { database = '', sql = '' } = wanted[0]?.subject.figure?.source ?? {};
      const [columns, ...rows] = await databases.query(database, sql);
      if (rows.length === 0)
        throw new Failure('SOURCE_FAILED', `The query on "${database}" gives no rows.`);
      return wanted.map(({ subject: { figure } }) => ({
        content: { data: { columns, rows }, intent: figure?.intent ?? {} },
      }));
    },
  };
}
