import { z } from 'zod';
import { type EditionApi, withQuery } from './api.ts';
import { Id, Identified, listOf, PageContent, toPage, Version } from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ id: Id, homepageId: Id.nullish() });
const Listed = z.object({
  id: Id,
  title: z.string(),
  version: Version,
  fileSize: z.number().optional(),
});

/** Cloud has retired the v1 routes for pages, spaces and lists. */
export function cloudApi(http: Transport): EditionApi {
  async function findSpace(keys: string): Promise<z.infer<typeof Space> | undefined> {
    return (await http.get(withQuery('/api/v2/spaces', { keys }), listOf(Space)))[0];
  }

  return {
    async readPage(id) {
      return toPage(
        await http.get(`/api/v2/pages/${id}?body-format=storage`, PageContent),
        http.base,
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

    async findAttachment(pageId, filename) {
      const path = withQuery(`/api/v2/pages/${pageId}/attachments`, {
        filename,
        status: 'current',
      });
      const [found] = await http.get(path, listOf(Listed));
      return (
        found && {
          id: found.id,
          filename: found.title,
          version: found.version.number,
          size: found.fileSize,
          // The download links that Cloud itself gives can refuse API tokens.
          downloadPath: `/rest/api/content/${pageId}/child/attachment/${found.id}/download`,
        }
      );
    },
  };
}
