import type { PublishedImage, PublishResult } from '../../shared/bridge.ts';
import { Failure } from '../../shared/errors.ts';
import { delay } from '../../shared/waiting.ts';
import type { Attachment, Page } from '../confluence/api.ts';
import type { Confluence } from '../confluence/client.ts';
import { refusedWith } from '../confluence/transport.ts';
import type { Image } from '../library/library.ts';
import { type Embed, embedImages, showsImage } from './storage-format.ts';

const SAVE_ATTEMPTS = 4;
const CONFLICT_PAUSE_MS = 250;
const MAX_COMMENT_LENGTH = 250;

type Attached = Embed & Pick<PublishedImage, 'attachment'>;

/** Uploads first and saves last: an image referred to before it exists can be dropped. */
export async function publishToPage(
  site: Confluence,
  page: Page,
  images: Image[],
  dryRun: boolean,
): Promise<PublishResult> {
  if (page.status !== 'current') {
    // Saving would restore a trashed page, or publish a draft.
    throw new Failure(
      'BAD_PAGE',
      `"${page.title}" is not a published page (its status is ${page.status}). Nothing was changed.`,
    );
  }
  const attached: Attached[] = [];
  for (const image of images) attached.push(await attach(site, page.id, image, dryRun));

  const skip = page.isLiveDoc && page.body.trim() === '';
  const before = skip || dryRun ? page : await saveWithImages(site, page, attached);
  return {
    page: { id: page.id, title: page.title, url: page.url },
    images: attached.map(({ filename, attachment }) => ({
      filename,
      attachment,
      embed: skip ? 'skipped' : showsImage(before.body, filename) ? 'present' : 'added',
    })),
    warnings: skip
      ? [
          'This live doc reads back empty, so saving it could erase it. The images are attached: insert them by hand.',
        ]
      : [],
  };
}

async function attach(
  site: Confluence,
  pageId: string,
  image: Image,
  dryRun: boolean,
): Promise<Attached> {
  const { name, title, source, mediaType, bytes, width } = image;
  const existing = await site.findAttachment(pageId, name);
  const embed = { filename: existing?.filename ?? name, alt: title, width };
  if (existing && (await holdsBytes(site, existing, bytes)))
    return { ...embed, attachment: 'unchanged' };

  const comment = `Published by Chartferry from ${source || name}`.slice(0, MAX_COMMENT_LENGTH);
  const file = { filename: embed.filename, mediaType, bytes, comment };
  const filename = dryRun ? embed.filename : await site.upload(pageId, file, existing);
  return { ...embed, filename, attachment: existing ? 'updated' : 'created' };
}

/** Only the bytes are proof: a failed upload can leave a sound comment on a corrupt file. */
async function holdsBytes(
  site: Confluence,
  attachment: Attachment,
  bytes: Uint8Array,
): Promise<boolean> {
  if (attachment.size !== undefined && attachment.size !== bytes.length) return false;
  const held = await site.download(attachment).catch(() => undefined);
  return held !== undefined && Buffer.compare(held, bytes) === 0;
}

/** Resolves to the page as it stood just before. On a conflict it reads again and reapplies. */
async function saveWithImages(
  site: Confluence,
  page: Page,
  embeds: Embed[],
  attempt = 1,
): Promise<Page> {
  const body = embedImages(page.body, embeds);
  if (body === page.body) return page;
  try {
    await site.savePage(page, body, 'Charts added by Chartferry');
    return page;
  } catch (cause) {
    if (!refusedWith(cause, 409) || attempt === SAVE_ATTEMPTS) throw cause;
    await delay(CONFLICT_PAUSE_MS * attempt);
    return saveWithImages(site, await site.readPage(page.id), embeds, attempt + 1);
  }
}
