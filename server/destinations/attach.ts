import { createHash } from 'node:crypto';
import type { PublishedImage } from '../../shared/publishing.ts';
import type { Database } from '../store/schema.ts';
import type { Attachment, Page } from './confluence/site/api.ts';
import type { AttachmentFile, Confluence } from './confluence/site/client.ts';
import { isTransient } from './confluence/site/refusal.ts';

type Outcome = PublishedImage['attachment'];

export interface Outgoing extends AttachmentFile {
  /** The library image that it is, or whose numbers it holds. Its turn says what is newer. */
  imageName: string;
  turn: number;
}

export interface Attached extends Pick<Attachment, 'filename' | 'version'> {
  outcome: Outcome;
  /** A later publish has sent a newer picture, which stays. */
  isSuperseded?: boolean;
}

export interface Attempt {
  database: Database;
  site: Confluence;
  page: Page;
  publishId: string;
  dryRun: boolean;
}

/** Names the page in the store. */
export function pageKey({ site, page }: Attempt): string {
  return `${site.siteUrl} ${page.id}`;
}

/** Makes the page hold `file`, sending it only if it must. Safe to repeat after any failure. */
export async function attach(
  attempt: Attempt,
  file: Outgoing,
  existing?: Attachment & { pageId: string },
): Promise<Attached> {
  const { database, site, page, publishId, dryRun } = attempt;
  const key = { page: pageKey(attempt), filename: file.filename };
  const sha256 = createHash('sha256').update(file.bytes).digest('hex');
  const sent = await database
    .selectFrom('attachments')
    .selectAll()
    .where((row) => row.and(key))
    .executeTakeFirst();
  if (existing && sent && sent.image_version > file.turn && sent.sha256 !== sha256)
    return { ...existing, outcome: 'unchanged', isSuperseded: true };

  const versionOf = ({ id, version }: Attachment): string => `${id} ${version}`;
  async function note(outcome: Outcome, confirmed?: Attachment): Promise<void> {
    if (dryRun) return;
    const row = {
      image_id: file.imageName.toLowerCase(),
      image_version: Math.max(file.turn, sent?.image_version ?? 0),
      publish_id: publishId,
      outcome,
      sha256,
      remote_version: confirmed ? versionOf(confirmed) : null,
    };
    await database
      .insertInto('attachments')
      .values({ ...key, ...row })
      .onConflict((conflict) => conflict.columns(['page', 'filename']).doUpdateSet(row))
      .execute();
  }

  // An earlier attempt of this same publish may have done the work already.
  const earlier = sent?.publish_id === publishId ? sent.outcome : undefined;
  // Our note is proof only of a version that Confluence confirmed. Otherwise only the bytes are.
  const isHeld =
    existing &&
    (sent?.remote_version === versionOf(existing)
      ? sent.sha256 === sha256
      : await holdsBytes(site, existing, file.bytes));
  if (existing && isHeld) {
    await note(earlier ?? 'unchanged', existing);
    return { ...existing, outcome: earlier ?? 'unchanged' };
  }

  const outcome = earlier === 'created' || !existing ? 'created' : 'updated';
  if (dryRun) return { filename: file.filename, version: (existing?.version ?? 0) + 1, outcome };
  await note(outcome);
  const uploaded = await site.upload(page, file, existing);
  await note(outcome, uploaded);
  return { ...uploaded, outcome };
}

async function holdsBytes(
  site: Confluence,
  attachment: Attachment & { pageId: string },
  bytes: Uint8Array,
): Promise<boolean> {
  if (attachment.size !== undefined && attachment.size !== bytes.length) return false;
  // A token may be allowed to upload but not to download.
  const held = await site
    .download(attachment)
    .catch((cause) => (isTransient(cause) ? Promise.reject(cause) : undefined));
  return held !== undefined && Buffer.compare(held, bytes) === 0;
}
