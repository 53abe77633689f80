import { z } from 'zod';
import { type EditionApi, withQuery } from './api.ts';
import {
  AttachmentList,
  Id,
  Identified,
  listOf,
  PageContent,
  StorageBody,
  toPage,
} from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ id: Id, homepageId: Id.nullish() });

/** Cloud has retired the v1 routes for pages, spaces and lists. */
export function cloudApi(http: Transport, siteUrl: string): EditionApi {
  async function findSpace(keys: string): Promise<z.infer<typeof Space> | undefined> {
    return (await http.get(withQuery('/api/v2/spaces', { keys }), listOf(Space)))[0];
  }

  return {
    async readPage(id) {
      return toPage(
        await http.get(`/api/v2/pages/${id}?body-format=storage`, PageContent),
        siteUrl,
      );
    },

    async savePage({ id, title, version }, value, message) {
      const body = { representation: 'storage', value };
      const next = { number: version + 1, message, minorEdit: true };
      await http.put(
        `/api/v2/pages/${id}`,
        { id, status: 'current', title, body, version: next },
        Identified,
      );
    },

    async findPageId(spaceKey, title) {
      const space = await findSpace(spaceKey);
      if (!space) return undefined;
      const path = withQuery('/api/v2/pages', { 'space-id': space.id, title, status: 'current' });
      return (await http.get(path, listOf(Identified)))[0]?.id;
    },

    findHomePageId: async (spaceKey) => (await findSpace(spaceKey))?.homepageId ?? undefined,

    listAttachments: (pageId, filename) =>
      http.get(
        withQuery(`/api/v2/pages/${pageId}/attachments`, {
          filename,
          status: 'current',
          limit: '250',
        }),
        AttachmentList,
      ),

    readDraft: async (id) =>
      (await http.get(`/api/v2/pages/${id}?body-format=storage&get-draft=true`, StorageBody)).body
        .storage.value,

    async createChild({ id: parentId, spaceId }, title) {
      const page = {
        spaceId,
        parentId,
        title,
        status: 'current',
        body: { representation: 'storage', value: '' },
      };
      return (await http.post('/api/v2/pages', page, Identified)).id;
    },
  };
}
