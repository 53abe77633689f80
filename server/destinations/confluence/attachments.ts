import type { Arrival } from '../../library/arrivals.ts';
import { attach } from '../attach.ts';
import { filesOf, type Outgoing } from '../files.ts';
import type { Outcome } from '../ledger.ts';
import { type Attempt, pageKey } from './attempt.ts';
import type { Attachment } from './site/api.ts';
import type { Confluence } from './site/client.ts';
import { isTransient } from './site/refusal.ts';

const MAX_COMMENT_LENGTH = 250;
const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

type Found = Attachment & { pageId: string };

export interface AttachedPicture extends Pick<Attachment, 'filename' | 'version'> {
  outcome: Outcome;
  isSuperseded?: boolean;
}

/** Attaches each picture, and its numbers if they go with it. */
export async function attachPictures(attempt: Attempt): Promise<AttachedPicture[]> {
  const { site, page, pictures } = attempt;
  const names = pictures.flatMap(filesOf).map(({ filename }) => filename);
  const existing = await site.findAttachments(page, names);
  const attached: AttachedPicture[] = [];
  for (const picture of pictures) {
    const send = (file: Outgoing): Promise<AttachedPicture> =>
      attachFile(attempt, picture, file, existing.get(file.filename));
    const [image, ...others] = filesOf(picture);
    attached.push(await send(withDeclaration(image)));
    for (const file of others) await send(file);
  }
  return attached;
}

async function attachFile(
  attempt: Attempt,
  { source, name }: Arrival,
  file: Outgoing,
  existing?: Found,
): Promise<AttachedPicture> {
  const { database, site, page, publishId } = attempt;
  const comment = `Published by Chartferry from ${source || name}`.slice(0, MAX_COMMENT_LENGTH);
  const { held, ...result } = await attach<Attachment>(
    database,
    file,
    {
      place: pageKey(attempt),
      held: existing,
      versionOf: ({ id, version }) => `${id} ${version}`,
      hasBytes: () => hasBytes(site, existing as Found, file.bytes),
      upload: () => site.upload(page, { ...file, comment }, existing),
    },
    publishId,
  );
  const foreseen = { filename: file.filename, version: (existing?.version ?? 0) + 1 };
  return { ...(held ?? foreseen), ...result };
}

async function hasBytes(site: Confluence, attachment: Found, bytes: Uint8Array): Promise<boolean> {
  if (attachment.size !== undefined && attachment.size !== bytes.length) return false;
  // A token may be allowed to upload but not to download.
  const held = await site
    .download(attachment)
    .catch((cause) => (isTransient(cause) ? Promise.reject(cause) : undefined));
  return held !== undefined && Buffer.compare(held, bytes) === 0;
}

/** Confluence shows an SVG without this line as broken. */
function withDeclaration(file: Outgoing): Outgoing {
  const { mediaType, bytes } = file;
  const isBare =
    mediaType === 'image/svg+xml' && !Buffer.from(bytes.subarray(0, 10)).includes('<?xml');
  return isBare ? { ...file, bytes: Buffer.concat([Buffer.from(XML_DECLARATION), bytes]) } : file;
}
