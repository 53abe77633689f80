import { FormData } from 'undici';
import { z } from 'zod';
import { Failure } from '../../shared/errors.ts';
import type { Attachment, EditionApi, Page } from './api.ts';
import { cloudApi } from './cloud.ts';
import { dataCenterApi } from './data-center.ts';
import type { PageReference } from './page-reference.ts';
import { Id } from './shapes.ts';
import {
  type ConfluenceSettings,
  createTransport,
  refusedWith,
  type Transport,
  tokenAdvice,
} from './transport.ts';

const User = z.object({
  type: z.string(),
  displayName: z.string().nullish(),
  accountId: z.string().nullish(),
});
const Uploaded = z.object({ id: Id, title: z.string() });
/** A new file is answered as a list of one, a new version bare or, on some servers, as a list. */
const UploadAnswer = z.union([
  Uploaded,
  z.object({ results: z.tuple([Uploaded]) }).transform(({ results }) => results[0]),
]);

export interface AttachmentFile {
  filename: string;
  mediaType: string;
  bytes: Uint8Array;
  comment: string;
}

export interface Confluence extends Pick<EditionApi, 'savePage' | 'findAttachment'> {
  userName: string;
  resolvePageId(reference: PageReference): Promise<string>;
  readPage(id: string): Promise<Page>;
  /** Creates the attachment, or adds a version to `existing`. Resolves to its stored name. */
  upload(pageId: string, file: AttachmentFile, existing?: Attachment): Promise<string>;
  download(attachment: Attachment): Promise<Uint8Array>;
}

/** Checks the token and tells the edition, in one request. */
export async function connect(settings: ConfluenceSettings): Promise<Confluence> {
  const http = createTransport(settings);
  const user = await currentUser(http);
  const isCloud =
    settings.edition === 'auto' ? Boolean(user.accountId) : settings.edition === 'cloud';
  const api = isCloud ? cloudApi(http) : dataCenterApi(http);

  async function notFound(what: string): Promise<never> {
    // A revoked token gets a 404 too.
    await currentUser(http);
    throw new Failure(
      'PAGE_NOT_FOUND',
      `Confluence has no ${what}, or the bridge's user may not see it.`,
    );
  }

  return {
    userName: user.displayName ?? 'an unnamed user',
    savePage: api.savePage,
    findAttachment: api.findAttachment,
    download: (attachment) => http.download(attachment.downloadPath),

    async resolvePageId(reference) {
      if ('id' in reference) return reference.id;
      const { spaceKey, title } = reference;
      const finding = title ? api.findPageId(spaceKey, title) : api.findHomePageId(spaceKey);
      const id = await finding.catch((cause) =>
        refusedWith(cause, 404) ? undefined : Promise.reject(cause),
      );
      return id ?? notFound(title ? `page "${title}" in space ${spaceKey}` : `space ${spaceKey}`);
    },

    readPage: (id) =>
      api
        .readPage(id)
        .catch((cause) =>
          refusedWith(cause, 404) ? notFound(`page ${id}`) : Promise.reject(cause),
        ),

    async upload(pageId, file, existing) {
      const path = `/rest/api/content/${pageId}/child/attachment${existing ? `/${existing.id}/data` : ''}`;
      try {
        return (await http.upload(path, toForm(file), UploadAnswer)).title;
      } catch (cause) {
        if (!refusedWith(cause, 404)) throw cause;
        // The page was read a moment ago, and 404 is also how Confluence says "too large".
        throw new Failure(
          'TOO_LARGE',
          `Confluence refused ${file.filename}, most likely as over its attachment size limit.`,
        );
      }
    },
  };
}

async function currentUser(http: Transport): Promise<z.infer<typeof User>> {
  const user = await http.get('/rest/api/user/current', User).catch((cause) => {
    if (refusedWith(cause, 403))
      throw new Failure('CONFLUENCE_TOKEN_REJECTED', tokenAdvice('(403)'));
    if (!refusedWith(cause, 404)) throw cause;
    throw new Failure(
      'CONFLUENCE_REFUSED',
      `There is no Confluence API at ${http.base}. CONFLUENCE_URL needs /wiki or the context path.`,
    );
  });
  if (user.type === 'known') return user;
  throw new Failure('CONFLUENCE_TOKEN_REJECTED', tokenAdvice('and treats it as anonymous'));
}

function toForm({ filename, mediaType, bytes, comment }: AttachmentFile): FormData {
  const form = new FormData();
  form.append('file', new Blob([bytes as Uint8Array<ArrayBuffer>], { type: mediaType }), filename);
  form.append('minorEdit', 'true');
  // Only a typed part is read as UTF-8, and an empty file name keeps it a plain field.
  form.append('comment', new Blob([comment], { type: 'text/plain; charset=utf-8' }), '');
  return form;
}
