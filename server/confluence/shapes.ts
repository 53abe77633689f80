import { z } from 'zod';
import type { Page } from './api.ts';

/** The parts of Confluence's answers that both editions share. */
export const Id = z.union([z.string(), z.number()]).transform(String);
export const Version = z.object({ number: z.number() });
export const Identified = z.object({ id: Id });

export const PageContent = z.object({
  id: Id,
  title: z.string(),
  status: z.string(),
  subtype: z.string().nullish(),
  version: Version,
  body: z.object({ storage: z.object({ value: z.string() }) }),
  _links: z.object({ base: z.string().optional(), webui: z.string().optional() }).default({}),
});

export function listOf<Item>(item: z.ZodType<Item>): z.ZodType<Item[]> {
  return z.object({ results: z.array(item) }).transform(({ results }) => results);
}

export function toPage(content: z.infer<typeof PageContent>, base: string): Page {
  const { id, title, status, subtype, version, body, _links: links } = content;
  return {
    id,
    title,
    status,
    isLiveDoc: subtype === 'live',
    version: version.number,
    body: body.storage.value,
    url: (links.base ?? base) + (links.webui ?? `/pages/viewpage.action?pageId=${id}`),
  };
}
