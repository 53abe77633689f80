import { FormData } from 'undici';
import { z } from 'zod';
import { Failure } from '../../../../shared/errors.ts';
import { delay } from '../../../../shared/waiting.ts';
import { type Attachment, type ContentType, type EditionApi, type Page, withQuery } from './api.ts';
import { cloudApi } from './cloud.ts';
import { dataCenterApi } from './data-center.ts';
import type { Discovered } from './discover.ts';
import { parsePageReference } from './page-reference.ts';
import { Refusal, refusedWith, unless404 } from './refusal.ts';
import { AttachmentContent, listOf, PageListing, toListedPage } from './shapes.ts';

/** Cloud can deny for a moment that a page it has just made exists. */
const NEW_PAGE_PAUSES_MS = [300, 1000, 2000];
const MAX_MATCHES = 10;

/** A new file is answered as a list of one, a new version bare or, on some servers, as a list. */
const UploadAnswer = z.union([
  AttachmentContent,
  z.object({ results: z.tuple([AttachmentContent]) }).transform(({ results }) => results[0]),
]);

export interface AttachmentFile {
  filename: string;
  mediaType: string;
  bytes: Uint8Array;
  comment: string;
}

export interface Confluence extends Omit<Discovered, 'http'>, Pick<EditionApi, 'savePage'> {
  /** Takes an id or a pasted address. */
  resolvePageId(pasted: string): Promise<string>;
  /** In whatever state it is. Knowing its type saves requests. */
  readPage(id: string, type?: ContentType): Promise<Page>;
  readDraft(page: Page): Promise<Pick<Page, 'title' | 'body'> | undefined>;
  createChild(parent: Page, title: string): Promise<Page>;
  search(words: string, spaceKeys: string[]): Promise<ReturnType<typeof toListedPage>[]>;
  /** By the names asked for. */
  findAttachments(
    page: Pick<Page, 'id' | 'type'>,
    filenames: string[],
  ): Promise<Map<string, Attachment & { pageId: string }>>;
  /** Creates the attachment, or adds a version to `existing`. */
  upload(page: Page, file: AttachmentFile, existing?: Attachment): Promise<Attachment>;
  download(attachment: Attachment & { pageId: string }): Promise<Uint8Array>;
}

export function createClient({ http, ...facts }: Discovered): Confluence {
  const { edition, siteUrl, assertSignedIn } = facts;
  const api = (edition === 'cloud' ? cloudApi : dataCenterApi)(http, siteUrl);

  /** A revoked token looks like a missing page or a lack of permission, until we ask who we are. */
  async function unlessTokenIsBad(failure: Failure): Promise<never> {
    await assertSignedIn();
    throw failure;
  }
  const notFound = (what: string): never => {
    throw new Failure(
      'PAGE_NOT_FOUND',
      `Confluence has no ${what}, or the bridge's user may not see it.`,
    );
  };
  /** Cloud answers 404 to a write that is not permitted. */
  const writing = <Result>(write: Promise<Result>): Promise<Result> =>
    write.catch((cause) =>
      refusedWith(cause, 403, 404)
        ? unlessTokenIsBad(new Refusal(403, cause.said))
        : Promise.reject(cause),
    );

  async function readPage(id: string, type: ContentType = 'page'): Promise<Page> {
    const page = await api.readUsual(id, type);
    if (page) return page;
    await assertSignedIn();
    return (await api.readUnusual(id)) ?? notFound(`page ${id}`);
  }

  async function upload(
    page: Page,
    file: AttachmentFile,
    existing?: Attachment,
  ): Promise<Attachment> {
    const route = `/rest/api/content/${page.id}/child/attachment`;
    const path = existing
      ? `${route}/${existing.id}/data`
      : route + (page.status === 'draft' ? '?status=draft' : '');
    try {
      const uploaded = await http.post(path, toForm(file), UploadAnswer);
      return { ...uploaded, version: uploaded.version || (existing?.version ?? 0) + 1 };
    } catch (cause) {
      // The list can lag behind an upload. A later attempt will see the file.
      if (refusedWith(cause, 400) && /same file name/i.test(cause.said))
        throw new Refusal(409, cause.said);
      if (refusedWith(cause, 403)) return unlessTokenIsBad(cause);
      if (!refusedWith(cause, 404)) throw cause;
      // 404 is also how Confluence says "too large", so see whether the page is still there.
      await readPage(page.id, page.type);
      throw new Failure(
        'TOO_LARGE',
        `Confluence refused ${file.filename}, most likely as over its attachment size limit.`,
      );
    }
  }

  return {
    ...facts,
    readPage,
    upload,
    savePage: (...args) => writing(api.savePage(...args)),
    readDraft: (page) => unless404(api.readDraft(page)),

    async resolvePageId(pasted) {
      const reference = parsePageReference(pasted);
      if ('id' in reference) return reference.id;
      const { spaceKey, title, postedOn } = reference;
      if (!title)
        return (
          (await unless404(api.findHomePageId(spaceKey))) ??
          assertSignedIn().then(() => notFound(`space ${spaceKey}`))
        );
      const find = (among: 'current' | 'removed'): Promise<string | undefined> =>
        unless404(api.findPageId({ spaceKey, title, postedOn }, among));
      return (
        (await find('current')) ??
        (await assertSignedIn().then(() => find('removed'))) ??
        notFound(`page "${title}" in space ${spaceKey}`)
      );
    },

    async createChild(parent, title) {
      if (parent.type === 'blogpost')
        throw new Failure(
          'BAD_PAGE',
          `"${parent.title}" is a blog post, which has no child pages.`,
        );
      if (await api.findPageId({ spaceKey: parent.spaceKey, title }, 'current')) {
        throw new Failure(
          'BAD_PAGE',
          `The space already has a page titled "${title}". Search for it, or choose another title.`,
        );
      }
      const id = await writing(api.createChild(parent, title));
      for (const pause of NEW_PAGE_PAUSES_MS) {
        const page = await api.readUsual(id, 'page');
        if (page) return page;
        await delay(pause);
      }
      return readPage(id);
    },

    async search(words, spaceKeys) {
      const quoted = (text: string): string => `"${text.replace(/["\\]/g, '\\$&')}"`;
      // Inside the quotes, these would still be operators of the text search.
      const plain = words.replace(/[+\-&|!(){}[\]^"~*?:\\/]+/g, ' ').trim();
      const inSpaces = spaceKeys.length > 0 ? ` and space in (${spaceKeys.map(quoted)})` : '';
      const find = (type: ContentType): Promise<z.infer<typeof PageListing>[]> => {
        const cql = `type = ${type} and title ~ ${quoted(`${plain}*`)}${inSpaces}`;
        const query = { cql, limit: String(MAX_MATCHES), expand: 'space' };
        return http.get(withQuery('/rest/api/content/search', query), listOf(PageListing));
      };
      if (!plain) return [];
      // Pages are the usual choice, so blog posts only fill the list up.
      const pages = await find('page');
      const posts = pages.length < MAX_MATCHES ? await find('blogpost').catch(() => []) : [];
      return [...pages, ...posts].slice(0, MAX_MATCHES).map((page) => toListedPage(page, siteUrl));
    },

    async findAttachments(page, filenames) {
      const { results, hasMore } = await api.listAttachments(page);
      const found = new Map<string, Attachment & { pageId: string }>();
      for (const name of filenames) {
        const listed = results.find(({ filename }) => filename === name);
        const attachment =
          listed ?? (hasMore ? (await api.listAttachments(page, name)).results[0] : undefined);
        if (attachment) found.set(name, { ...attachment, pageId: page.id });
      }
      return found;
    },

    // The download links that Cloud itself gives can refuse API tokens.
    download: ({ id, pageId, downloadPath }) =>
      http.download(
        (edition === 'datacenter' && downloadPath) ||
          `/rest/api/content/${pageId}/child/attachment/${id}/download`,
      ),
  };
}

function toForm({ filename, mediaType, bytes, comment }: AttachmentFile): FormData {
  const form = new FormData();
  form.append('file', new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaType }), filename);
  form.append('minorEdit', 'true');
  // Only a typed part is read as UTF-8, and an empty file name keeps it a plain field.
  form.append('comment', new Blob([comment], { type: 'text/plain; charset=utf-8' }), '');
  return form;
}
