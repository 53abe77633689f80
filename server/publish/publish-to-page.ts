import { Failure } from '../../shared/errors.ts';
import type { Placement, PublishResult } from '../../shared/publishing.ts';
import { delay } from '../../shared/waiting.ts';
import type { Page } from '../confluence/api.ts';
import { refusedWith } from '../confluence/refusal.ts';
import type { Image } from '../library/library.ts';
import { type Attached, type Attempt, attach, type Outgoing } from './attach.ts';
import {
  countImages,
  type Edit,
  type Embed,
  embedImages,
  isSameContent,
} from './storage-format.ts';

const SAVE_ATTEMPTS = 4;
const CONFLICT_PAUSE_MS = 150;
const MAX_COMMENT_LENGTH = 250;
const XML_DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>\n';

export interface PageOptions extends Placement {
  /** On Cloud, point the page at each attachment's new version. */
  raiseStamps: boolean;
}

/** Uploads first and saves last: an image referred to before it exists can be dropped. */
export async function publishToPage(
  attempt: Attempt,
  images: Image[],
  options: PageOptions,
): Promise<PublishResult> {
  const { site, page } = attempt;
  if (!['current', 'draft'].includes(page.status)) {
    throw new Failure(
      'BAD_PAGE',
      `"${page.title}" is ${page.status}, so nothing was changed. Restore it, or choose another page.`,
    );
  }
  const filesOfImage = images.map(filesOf);
  const existing = await site.findAttachments(
    page.id,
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
  const { body, added, warnings } = await save(attempt, page, embeds, options);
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
  };
}

function filesOf({
  name,
  version,
  source,
  mediaType,
  bytes,
  extras,
}: Image): [Outgoing, ...Outgoing[]] {
  const comment = `Published by Chartferry from ${source || name}`.slice(0, MAX_COMMENT_LENGTH);
  const common = { comment, imageName: name, imageVersion: version };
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

/** On a conflict it reads again and reapplies. An old body is never sent with a new number. */
async function save(
  attempt: Attempt,
  page: Page,
  embeds: Embed[],
  options: Placement,
  tries = 1,
): Promise<Edit> {
  const { site, dryRun } = attempt;
  const edit = embedImages(page.body, embeds, options, site.edition);
  if (edit.body === page.body) return edit;
  const danger = await dangerOfSaving(attempt, page);
  if (danger)
    return {
      body: page.body,
      added: [],
      warnings: [`${danger} The images are attached, but the page was not edited.`],
    };
  try {
    if (!dryRun)
      await site.savePage(
        page,
        edit.body,
        `Charts ${edit.added.length > 0 ? 'added' : 'updated'} by Chartferry`,
      );
    return edit;
  } catch (cause) {
    if (!refusedWith(cause, 409) || tries === SAVE_ATTEMPTS) throw cause;
    await delay(CONFLICT_PAUSE_MS * tries);
    return save(attempt, await site.readPage(page.id), embeds, options, tries + 1);
  }
}

async function dangerOfSaving({ site }: Attempt, page: Page): Promise<string | undefined> {
  if (page.status === 'draft')
    return 'The page has never been published, and saving would publish it.';
  if (page.status !== 'current')
    return `The page is now ${page.status}, and saving would restore it.`;
  if (page.isLiveDoc)
    return page.body.trim()
      ? undefined
      : 'This live doc reads back empty, so saving could erase it.';
  const draft = await site.readDraft(page.id);
  if (draft === undefined || isSameContent(draft, page.body)) return undefined;
  // The two may differ only because somebody saved the page between our two reads.
  if ((await site.readPage(page.id)).version !== page.version) return undefined;
  return 'Somebody has unpublished changes to the page, which saving could overwrite. Push again once they are published.';
}
