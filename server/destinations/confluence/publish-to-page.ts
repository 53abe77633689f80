import type { PublishResult } from '../../../shared/publishing.ts';
import type { Settings } from '../../settings.ts';
import { type AttachedPicture, attachPictures } from './attachments.ts';
import type { Attempt } from './attempt.ts';
import { countImages, type Embed } from './body/storage-format.ts';
import { savePage } from './save-page.ts';

/** Uploads first and saves last: an image referred to before it exists can be dropped. */
export async function publishToPage(
  attempt: Attempt,
  { raiseStamps }: Settings,
): Promise<PublishResult> {
  const { site, page, pictures, publishId } = attempt;
  const attached = await attachPictures(attempt);
  const embeds = pictures.map(({ width, height, title, source, extras }, index): Embed => {
    const { filename, version, outcome, isSuperseded } = attached[index] as AttachedPicture;
    const stamp = raiseStamps && site.edition === 'cloud' && !isSuperseded ? version : undefined;
    return {
      ...extras,
      alt: extras?.alt ?? title,
      filename,
      size: { width, height },
      source,
      stamp,
      isNew: outcome !== 'unchanged',
    };
  });
  const { body, added, warnings, canSaveAnyway } = await savePage(attempt, page, embeds);
  return {
    page: { id: page.id, title: page.title, url: page.url },
    images: attached.map(({ filename, outcome }) => ({
      filename,
      attachment: outcome,
      embed: added.includes(filename)
        ? 'added'
        : countImages(body, filename) > 0
          ? 'present'
          : 'skipped',
    })),
    warnings: [
      ...attached.flatMap(({ filename, isSuperseded }) =>
        isSuperseded ? `The page has a newer ${filename} already, and keeps it.` : [],
      ),
      ...warnings,
    ],
    summary: `${publishId ? 'Published' : 'It will be published'} to ${page.title}.`,
    ...(canSaveAnyway && publishId && { saveAnywayId: publishId }),
  };
}
