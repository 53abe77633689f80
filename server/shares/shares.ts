import { randomBytes } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import { hasScope, type Key } from '../access/key.ts';
import type { Database } from '../store/schema.ts';
import {
  columnsOf,
  FOLLOWING_PATTERN,
  isInteractive,
  type Shared,
  STILL_PATTERN,
  sharedOf,
} from './share-records.ts';

export const SHARE_DAYS = { usual: 30, max: 3650 };

export interface Share {
  /** 144 random bits. Whoever has them can see the picture. */
  id: string;
  title: string;
  isInteractive: boolean;
  followsSource: boolean;
  expiresAt: string;
}

export interface Shares {
  create(subject: Shared, title: string, days?: number, maker?: Key): Promise<Share>;
  list(): Promise<Share[]>;
  open(id: string): Promise<Shared>;
  /** Does nothing to a share that has been revoked meanwhile. */
  update(id: string, subject: Shared): Promise<void>;
  /** A key may revoke what it made, and an admin's key any share. */
  revoke(id: string, by?: Key): Promise<void>;
}

export function createShares(database: Database): Shares {
  const live = () =>
    database.selectFrom('shares').where('expires_at', '>', new Date().toISOString());
  const gone = (): Failure =>
    new Failure('NOT_FOUND', 'This link has expired, was revoked, or never existed.');

  return {
    async create(subject, title, days = SHARE_DAYS.usual, maker = undefined) {
      await database
        .deleteFrom('shares')
        .where('expires_at', '<=', new Date().toISOString())
        .execute();
      const [id, expiresAt] = [
        randomBytes(18).toString('base64url'),
        new Date(Date.now() + days * 86_400_000).toISOString(),
      ];
      await database
        .insertInto('shares')
        .values({
          id,
          title,
          ...columnsOf(subject),
          made_by: maker?.firstId,
          expires_at: expiresAt,
        })
        .execute();
      const followsSource = Boolean(subject.following);
      return { id, title, expiresAt, followsSource, isInteractive: isInteractive(subject) };
    },

    async list() {
      const rows = await live()
        .select(['id', 'title', 'expires_at as expiresAt'])
        .select((row) => [
          row('chart', 'not like', STILL_PATTERN).as('isInteractive'),
          row('chart', 'like', FOLLOWING_PATTERN).as('followsSource'),
        ])
        .orderBy('expires_at')
        .execute();
      return rows.map((row) => ({
        ...row,
        isInteractive: Boolean(row.isInteractive),
        followsSource: Boolean(row.followsSource),
      }));
    },

    async open(id) {
      const row = await live().selectAll().where('id', '=', id).executeTakeFirst();
      if (!row) throw gone();
      return sharedOf(row);
    },

    async update(id, subject) {
      await database.updateTable('shares').set(columnsOf(subject)).where('id', '=', id).execute();
    },

    async revoke(id, by) {
      const row = await database
        .selectFrom('shares')
        .select('made_by')
        .where('id', '=', id)
        .executeTakeFirst();
      if (!row) throw gone();
      if (by && by.firstId !== row.made_by && !hasScope(by, 'admin'))
        throw new Failure(
          'FORBIDDEN',
          'Only the key that made a share, or an admin, may revoke it.',
        );
      await database.deleteFrom('shares').where('id', '=', id).execute();
    },
  };
}
