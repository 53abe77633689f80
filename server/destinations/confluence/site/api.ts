// What `cloud.ts` and `data-center.ts` each provide, and the pages and attachments that they give.
import { Failure } from '../../../../shared/errors.ts';
import type { PageSummary } from '../../../../shared/publishing.ts';

export type ContentType = 'page' | 'blogpost';

/** A page, or a blog post, which works the same. */
export interface Page extends PageSummary {
  type: ContentType;
  /** `current`, or for example `trashed`, `draft` or `archived`. */
  status: string;
  isLiveDoc: boolean;
  version: number;
  /** In storage format. */
  body: string;
  spaceKey: string;
  spaceId?: string;
}

export interface Attachment {
  id: string;
  filename: string;
  version: number;
  size?: number;
  /** Where Data Center serves it. */
  downloadPath?: string;
}

export interface Titled {
  spaceKey: string;
  title: string;
  /** For a blog post: its day, as 2026-01-31. */
  postedOn?: string;
}

/** What Cloud and Data Center do by different routes. */
export interface EditionApi {
  /** One request, which finds a published page, or a blog post that is known to be one. */
  readUsual(id: string, type: ContentType): Promise<Page | undefined>;
  /** Looks wherever else it may be. Throws if the id is of some other kind of content. */
  readUnusual(id: string): Promise<Page | undefined>;
  /** The page as its editor has it. Throws a 404 if there is none. */
  readDraft(page: Page): Promise<Pick<Page, 'title' | 'body'>>;
  savePage(page: Page, body: string, message: string): Promise<void>;
  /** Resolves to the new page's id. */
  createChild(parent: Page, title: string): Promise<string>;
  findPageId(titled: Titled, among: 'current' | 'removed'): Promise<string | undefined>;
  findHomePageId(spaceKey: string): Promise<string | undefined>;
  /** The first of a page's attachments, or the one with `filename`. */
  listAttachments(
    page: Pick<Page, 'id' | 'type'>,
    filename?: string,
  ): Promise<{ results: Attachment[]; hasMore: boolean }>;
}

export function unusableKind(type: string): Failure {
  const kind = type.replace(/^(footer|inline)-/, '');
  return new Failure(
    'BAD_PAGE',
    `That is ${/^[aeiou]/.test(kind) ? 'an' : 'a'} ${kind}. Images can only go on a page or a blog post.`,
  );
}

export function withQuery(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  // Spaces go as %20: not every server reads a plus as one.
  return `${path}?${new URLSearchParams(given).toString().replaceAll('+', '%20')}`;
}
