// Opens the page that a caller has named, and refuses one that may not be published to.
import { Failure } from '../../../shared/errors.ts';
import type { PageDetails } from '../../../shared/publishing.ts';
import { allowsSpace } from '../../access/spaces.ts';
import { outlineOf } from './body/body-outline.ts';
import type { Page } from './site/api.ts';
import type { Confluence } from './site/client.ts';
import { parsePageReference } from './site/page-reference.ts';

/** Reads the page that somebody named, if it is on our site and within their key's spaces, and in use. */
export async function openPage(
  site: Confluence,
  pasted: string,
  spaces: string[],
  id?: string,
): Promise<Page> {
  const page = await site.readPage(id ?? (await site.resolvePageId(pasted)));
  const { host } = parsePageReference(pasted);
  const ownHosts = [site.siteUrl, page.url].map((url) => new URL(url).hostname);
  // An id from another Confluence would name an unrelated page here.
  if (host && !ownHosts.includes(host)) {
    throw new Failure(
      'BAD_PAGE',
      `That page is on ${host}, but the bridge publishes to ${ownHosts.at(-1)}.`,
    );
  }
  if (!allowsSpace(spaces, page.spaceKey))
    throw new Failure('FORBIDDEN', `This key may publish only to the spaces ${spaces.join(', ')}.`);
  if (!['current', 'draft'].includes(page.status)) {
    throw new Failure(
      'BAD_PAGE',
      `"${page.title}" is ${page.status}, so nothing was changed. Restore it, or choose another page.`,
    );
  }
  return page;
}

export function detailsOf({ id, title, url, body }: Page): PageDetails {
  return { id, title, url, headings: outlineOf(body).headings.map(({ text }) => text) };
}
