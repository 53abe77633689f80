import { randomBytes } from 'node:crypto';
import { Failure } from '../../shared/errors.ts';
import { hasScope, type Key } from '../access/key.ts';
import type { ConfigSpec } from '../figures/spec.ts';
import type { Database } from '../store/schema.ts';

export const SHARE_DAYS = { usual: 30, max: 3650 };

export type SharedChart = ConfigSpec;
/** A library image, always at its latest version, or a config. */
export type Shared = { image: string } | SharedChart;

export interface Share {
  /** 144 random bits. Whoever has them can see the picture. */
  id: string;
  title: string;
  isInteractive: boolean;
  expiresAt: string;
}

export interface Shares {
  create(subject: Shared, title: string, days?: number, maker?: Key): Promise<Share>;
  list(): Promise<Share[]>;
  open(id: string): Promise<Shared>;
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
      const image_id = 'image' in subject ? subject.image.toLowerCase() : null;
      await database
        .insertInto('shares')
        .values({
          id,
          title,
          image_id,
          chart: image_id ? null : JSON.stringify(subject),
          made_by: maker?.firstId,
          expires_at: expiresAt,
        })
        .execute();
      return { id, title, expiresAt, isInteractive: !image_id };
    },

    async list() {
      const rows = await live()
        .select(['id', 'title', 'image_id', 'expires_at as expiresAt'])
        .orderBy('expires_at')
        .execute();
      return rows.map(({ image_id, ...share }) => ({ ...share, isInteractive: !image_id }));
    },

    async open(id) {
      const row = await live().selectAll().where('id', '=', id).executeTakeFirst();
      if (!row) throw gone();
      return row.image_id ? { image: row.image_id } : JSON.parse(row.chart as string);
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
