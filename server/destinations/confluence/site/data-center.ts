import { z } from 'zod';
import { type EditionApi, type Page, unusableKind, withQuery } from './api.ts';
import { unless404 } from './refusal.ts';
import { AttachmentList, DraftContent, Identified, listOf, PageContent, toPage } from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ homepage: Identified.nullish() });
const AnyContent = z.union([
  PageContent.extend({ type: z.enum(['page', 'blogpost']) }),
  z.object({ type: z.string().regex(/^(?!page$|blogpost$)/) }),
]);

export function dataCenterApi(http: Transport, siteUrl: string): EditionApi {
  async function read(id: string, status?: string): Promise<Page | undefined> {
    const query = { expand: 'body.storage,version,space', status };
    const content = await unless404(
      http.get(withQuery(`/rest/api/content/${id}`, query), AnyContent),
    );
    if (!content || 'id' in content) return content && toPage(content, content.type, siteUrl);
    throw unusableKind(content.type);
  }

  return {
    readUsual: (id) => read(id),
    // "Any" is documented to mean current or trashed.
    readUnusual: async (id) => (await read(id, 'any')) ?? read(id, 'draft'),

    async savePage({ id, type, title, version }, value, message) {
      const body = { storage: { representation: 'storage', value } };
      const next = { number: version + 1, message, minorEdit: true };
      const page = { id, type, status: 'current', title, body, version: next };
      await http.put(`/rest/api/content/${id}`, page, Identified);
    },

    async findPageId({ spaceKey, title, postedOn }, among) {
      const path = withQuery('/rest/api/content', {
        spaceKey,
        title,
        ...(postedOn && { type: 'blogpost', postingDay: postedOn }),
        ...(among === 'removed' && { status: 'any' }),
      });
      return (await http.get(path, listOf(Identified)))[0]?.id;
    },

    async findHomePageId(spaceKey) {
      const path = withQuery('/rest/api/space', { spaceKey, expand: 'homepage' });
      return (await http.get(path, listOf(Space)))[0]?.homepage?.id;
    },

    listAttachments: ({ id }, filename) =>
      http.get(
        withQuery(`/rest/api/content/${id}/child/attachment`, {
          filename,
          expand: 'version',
          limit: '200',
        }),
        AttachmentList,
      ),

    readDraft: ({ id }) =>
      http.get(`/rest/api/content/${id}?status=draft&expand=body.storage`, DraftContent),

    async createChild({ id, spaceKey: key }, title) {
      const body = { storage: { representation: 'storage', value: '' } };
      return (
        await http.post(
          '/rest/api/content',
          { type: 'page', title, space: { key }, ancestors: [{ id }], body },
          Identified,
        )
      ).id;
    },
  };
}
