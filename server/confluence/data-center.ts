import { z } from 'zod';
import { type EditionApi, withQuery } from './api.ts';
import { AttachmentList, Identified, listOf, PageContent, StorageBody, toPage } from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ homepage: Identified.nullish() });

export function dataCenterApi(http: Transport, siteUrl: string): EditionApi {
  return {
    async readPage(id) {
      const path = `/rest/api/content/${id}?expand=body.storage,version,space`;
      return toPage(await http.get(path, PageContent), siteUrl);
    },

    async savePage({ id, title, version }, value, message) {
      const body = { storage: { representation: 'storage', value } };
      const next = { number: version + 1, message, minorEdit: true };
      const page = { id, type: 'page', status: 'current', title, body, version: next };
      await http.put(`/rest/api/content/${id}`, page, Identified);
    },

    async findPageId(spaceKey, title) {
      const path = withQuery('/rest/api/content', { spaceKey, title });
      return (await http.get(path, listOf(Identified)))[0]?.id;
    },

    async findHomePageId(spaceKey) {
      const path = withQuery('/rest/api/space', { spaceKey, expand: 'homepage' });
      return (await http.get(path, listOf(Space)))[0]?.homepage?.id;
    },

    listAttachments: (pageId, filename) =>
      http.get(
        withQuery(`/rest/api/content/${pageId}/child/attachment`, {
          filename,
          expand: 'version',
          limit: '200',
        }),
        AttachmentList,
      ),

    readDraft: async (id) =>
      (await http.get(`/rest/api/content/${id}?status=draft&expand=body.storage`, StorageBody)).body
        .storage.value,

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
