import type { PublishResult } from '../../../shared/publishing.ts';
import type { Arrival } from '../../library/arrivals.ts';
import { type Attached, type Attempt, attach, type Outgoing } from '../attach.ts';
import { countImages, type Embed } from './body/storage-format.ts';
import { type SaveOptions, savePage } from './save-page.ts';

const MAX_COMMENT_LENGTH = 250;
const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export interface PageOptions extends SaveOptions {
  /** On Cloud, point the page at each attachment's new version. */
  raiseStamps: boolean;
}

/** Uploads first and saves last: an image referred to before it exists can be dropped. */
export async function publishToPage(
  attempt: Attempt,
  images: Arrival[],
  options: PageOptions,
): Promise<PublishResult> {
  const { site, page } = attempt;
  const filesOfImage = images.map(filesOf);
  const existing = await site.findAttachments(
    page,
    filesOfImage.flat().map(({ filename }) => filename),
  );
  const attached: Attached[] = [];
  for (const [picture, ...others] of filesOfImage) {
    attached.push(await attach(attempt, picture, existing.get(picture.filename)));
    for (const file of others) await attach(attempt, file, existing.get(file.filename));
  }

  const embeds = images.map(({ width, height, title, source, extras }, index): Embed => {
    const { filename, version, outcome, isSuperseded } = attached[index] as Attached;
    const stamp =
      options.raiseStamps && site.edition === 'cloud' && !isSuperseded ? version : undefined;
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
  const { body, added, warnings, canSaveAnyway } = await savePage(attempt, page, embeds, options);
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
    ...(canSaveAnyway && !attempt.dryRun && { saveAnywayId: attempt.publishId }),
  };
}

function filesOf({
  name,
  turn,
  source,
  mediaType,
  bytes,
  extras,
}: Arrival): [Outgoing, ...Outgoing[]] {
  const comment = `Published by Chartferry from ${source || name}`.slice(0, MAX_COMMENT_LENGTH);
  const common = { comment, imageName: name, turn };
  // Confluence shows an SVG without this line as broken.
  const isBareSvg =
    mediaType === 'image/svg+xml' && !Buffer.from(bytes.subarray(0, 10)).includes('<?xml');
  const picture = {
    ...common,
    filename: name,
    mediaType,
    bytes: isBareSvg ? Buffer.concat([Buffer.from(XML_DECLARATION), bytes]) : bytes,
  };
  if (!extras?.csv) return [picture];
  return [
    picture,
    {
      ...common,
      filename: name.replace(/\w+$/, 'csv'),
      mediaType: 'text/csv',
      bytes: Buffer.from(extras.csv),
    },
  ];
}
