import { z } from 'zod';
import { type EditionApi, withQuery } from './api.ts';
import { Id, Identified, listOf, PageContent, toPage, Version } from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ homepage: Identified.nullish() });
const Listed = z.object({
  id: Id,
  title: z.string(),
  version: Version,
  extensions: z.object({ fileSize: z.number().optional() }).optional(),
  _links: z.object({ download: z.string().startsWith('/') }),
});

export function dataCenterApi(http: Transport): EditionApi {
  return {
    async readPage(id) {
      const path = `/rest/api/content/${id}?expand=body.storage,version,space`;
      return toPage(await http.get(path, PageContent), http.base);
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

    async findAttachment(pageId, filename) {
      const path = withQuery(`/rest/api/content/${pageId}/child/attachment`, {
        filename,
        expand: 'version',
      });
      const [found] = await http.get(path, listOf(Listed));
      return (
        found && {
          id: found.id,
          filename: found.title,
          version: found.version.number,
          size: found.extensions?.fileSize,
          downloadPath: found._links.download,
        }
      );
    },
  };
}
