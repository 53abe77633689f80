// Remembers what was last sent to each place, so that an unchanged or an older file is not sent.
import { createHash } from 'node:crypto';
import type { PublishedImage } from '../../shared/publishing.ts';
import type { Database, Tables } from '../store/schema.ts';
import type { Outgoing } from './files.ts';

export type Outcome = PublishedImage['attachment'];

/** What the bridge last sent to a place under a file's name, held against that file. */
export interface Entry {
  last?: Tables['attachments'];
  isSame: boolean;
  /** A later publish has sent a newer picture, which is to stay. */
  isSuperseded: boolean;
  /** Makes this file the last one. `remoteVersion` is the place's own name for it. */
  write(publishId: string, outcome: Outcome, remoteVersion?: string): Promise<void>;
}

export async function entryOf(database: Database, place: string, file: Outgoing): Promise<Entry> {
  const key = { page: place, filename: file.filename };
  const sha256 = createHash('sha256').update(file.bytes).digest('hex');
  const last = await database
    .selectFrom('attachments')
    .selectAll()
    .where((row) => row.and(key))
    .executeTakeFirst();
  const isSame = last?.sha256 === sha256;
  return {
    last,
    isSame,
    isSuperseded: !isSame && (last?.image_version ?? 0) > file.turn,

    async write(publishId, outcome, remoteVersion) {
      const row = {
        image_id: file.imageName.toLowerCase(),
        image_version: Math.max(file.turn, last?.image_version ?? 0),
        publish_id: publishId,
        outcome,
        sha256,
        remote_version: remoteVersion ?? null,
      };
      await database
        .insertInto('attachments')
        .values({ ...key, ...row })
        .onConflict((conflict) => conflict.columns(['page', 'filename']).doUpdateSet(row))
        .execute();
    },
  };
}
