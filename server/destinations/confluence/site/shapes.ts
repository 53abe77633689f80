// Validates the parts of Confluence's answers that both editions share.
import { z } from 'zod';
import type { Attachment, ContentType, Page } from './api.ts';

export const Id = z.union([z.string(), z.number()]).transform(String);
export const Identified = z.object({ id: Id });
const Version = z.object({ number: z.number() });
const Links = z
  .object({
    base: z.string(),
    webui: z.string(),
    download: z.string().startsWith('/'),
    next: z.string(),
  })
  .partial()
  .default({});

const StorageBody = z.object({
  body: z.object({ storage: z.object({ value: z.string() }) }),
});

export const DraftContent = StorageBody.extend({ title: z.string().nullish() }).transform(
  ({ title, body }) => ({ title: title ?? '', body: body.storage.value }),
);

export const PageListing = z.object({
  id: Id,
  title: z.string(),
  space: z.object({ key: z.string() }).nullish(),
  _links: Links,
});

export const PageContent = PageListing.extend({
  ...StorageBody.shape,
  status: z.string(),
  subtype: z.string().nullish(),
  spaceId: Id.nullish(),
  version: Version,
});

/** v1 keeps the size under `extensions`, v2 at the top. */
export const AttachmentContent = z
  .object({
    id: Id,
    title: z.string(),
    version: Version.optional(),
    fileSize: z.number().optional(),
    extensions: z.object({ fileSize: z.number().optional() }).optional(),
    _links: Links,
  })
  .transform(
    ({ id, title, version, fileSize, extensions, _links }): Attachment => ({
      id,
      filename: title,
      version: version?.number ?? 0,
      size: fileSize ?? extensions?.fileSize,
      downloadPath: _links.download,
    }),
  );

export const AttachmentList = z
  .object({ results: z.array(AttachmentContent), _links: Links })
  .transform(({ results, _links }) => ({ results, hasMore: Boolean(_links.next) }));

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.object({ results: z.array(item) }).transform(({ results }) => results);
}

export function toListedPage(
  { id, title, space, _links: links }: z.infer<typeof PageListing>,
  siteUrl: string,
): Pick<Page, 'id' | 'title' | 'url' | 'spaceKey'> {
  // Cloud's v2 gives a space's id, but its key only within the page's address.
  const spaceKey =
    space?.key ?? decodeURIComponent(links.webui?.match(/\/spaces\/([^/]+)/)?.[1] ?? '');
  const base = links.base?.includes('/ex/confluence/') ? siteUrl : (links.base ?? siteUrl);
  return {
    id,
    title,
    spaceKey,
    url: base + (links.webui ?? `/pages/viewpage.action?pageId=${id}`),
  };
}

export function toPage(
  content: z.infer<typeof PageContent>,
  type: ContentType,
  siteUrl: string,
): Page {
  const { status, subtype, spaceId, version, body } = content;
  return {
    ...toListedPage(content, siteUrl),
    type,
    status,
    spaceId: spaceId ?? undefined,
    isLiveDoc: subtype === 'live',
    version: version.number,
    body: body.storage.value,
  };
}
