import { z } from 'zod';
import { detailsOf, openPage } from '../../destinations/confluence/pages.ts';
import { answerOf, defineTool, ONLY_READS } from '../tool.ts';

export const findConfluencePage = defineTool({
  name: 'find_confluence_page',
  title: 'Find a Confluence page',
  description:
    'With "title", searches the connected Confluence for pages; an id from there is a "to" for publish. With "page", gives that one page with its headings, under which publish can place a picture.',
  annotations: ONLY_READS,
  Input: z
    .strictObject({
      title: z.string().trim().min(1).max(200).describe("Words of the page's title"),
      page: z.string().trim().min(1).describe("A page's id or URL"),
    })
    .partial()
    .refine(({ title, page }) => !title !== !page, 'Give either "title" or "page"'),

  async run({ title = '', page }, { connection }) {
    const site = await connection.site();
    if (page) return answerOf({ pages: [detailsOf(await openPage(site, page, []))] });
    const found = await site.search(title, []);
    return answerOf({
      pages: found.map(({ spaceKey, ...rest }) => ({ ...rest, space: spaceKey })),
    });
  },
});
