import { z } from 'zod';
import { type ContentType, type EditionApi, type Page, unusableKind, withQuery } from './api.ts';
import { unless404 } from './refusal.ts';
import {
  AttachmentList,
  DraftContent,
  Id,
  Identified,
  listOf,
  PageContent,
  toPage,
} from './shapes.ts';
import type { Transport } from './transport.ts';

const Space = z.object({ id: Id, homepageId: Id.nullish() });
const Dated = Identified.extend({ createdAt: z.string().default('') });
const TypesById = z.object({ results: z.record(z.string(), z.string().nullable()) });

const ROUTES = { page: '/api/v2/pages', blogpost: '/api/v2/blogposts' };
const OTHER_STATUSES = { page: 'archived,trashed,draft', blogpost: 'trashed,draft' };

/** Cloud has retired the v1 routes for pages, spaces and lists. */
export function cloudApi(http: Transport, siteUrl: string): EditionApi {
  async function findSpace(keys: string): Promise<z.infer<typeof Space> | undefined> {
    return (await http.get(withQuery('/api/v2/spaces', { keys }), listOf(Space)))[0];
  }

  async function read(id: string, type: ContentType, status?: string): Promise<Page | undefined> {
    const path = withQuery(`${ROUTES[type]}/${id}`, { 'body-format': 'storage', status });
    const content = await unless404(http.get(path, PageContent));
    return content && toPage(content, type, siteUrl);
  }

  return {
    readUsual: read,

    async readUnusual(id) {
      const page =
        (await read(id, 'blogpost')) ??
        (await read(id, 'page', OTHER_STATUSES.page)) ??
        (await read(id, 'blogpost', OTHER_STATUSES.blogpost));
      if (page) return page;
      // This only improves a message, and a token may lack the scope for it.
      const type = await http
        .post('/api/v2/content/convert-ids-to-types', { contentIds: [id] }, TypesById)
        .then(
          ({ results }) => results[id],
          () => undefined,
        );
      if (type && !(type in ROUTES)) throw unusableKind(type);
      return undefined;
    },

    async savePage({ id, type, title, version }, value, message) {
      const body = { representation: 'storage', value };
      const next = { number: version + 1, message, minorEdit: true };
      await http.put(
        `${ROUTES[type]}/${id}`,
        { id, status: 'current', title, body, version: next },
        Identified,
      );
    },

    async findPageId({ spaceKey, title, postedOn }, among) {
      const space = await findSpace(spaceKey);
      if (!space) return undefined;
      const removed = postedOn ? 'trashed' : 'archived,trashed';
      const path = withQuery(ROUTES[postedOn ? 'blogpost' : 'page'], {
        'space-id': space.id,
        title,
        status: among === 'current' ? 'current' : removed,
      });
      // Blog posts may share a title. An address has the day in the site's zone, not in UTC.
      const distance = ({ createdAt }: z.infer<typeof Dated>): number =>
        Math.abs(Date.parse(createdAt) - Date.parse(`${postedOn}T12:00Z`)) || 0;
      return (await http.get(path, listOf(Dated))).sort((a, b) => distance(a) - distance(b))[0]?.id;
    },

    findHomePageId: async (spaceKey) => (await findSpace(spaceKey))?.homepageId ?? undefined,

    listAttachments: ({ id, type }, filename) =>
      http.get(
        withQuery(`${ROUTES[type]}/${id}/attachments`, {
          filename,
          status: 'current',
          limit: '250',
        }),
        AttachmentList,
      ),

    readDraft: ({ id, type }) =>
      http.get(`${ROUTES[type]}/${id}?body-format=storage&get-draft=true`, DraftContent),

    async createChild({ id: parentId, spaceId }, title) {
      const page = {
        spaceId,
        parentId,
        title,
        status: 'current',
        body: { representation: 'storage', value: '' },
      };
      return (await http.post(ROUTES.page, page, Identified)).id;
    },
  };
}
