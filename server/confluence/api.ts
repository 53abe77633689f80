import type { PageSummary } from '../../shared/publishing.ts';

export interface Page extends PageSummary {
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

/** What Cloud and Data Center do by different routes. */
export interface EditionApi {
  readPage(id: string): Promise<Page>;
  /** The body in the editor. Throws a 404 if there is none. */
  readDraft(id: string): Promise<string>;
  savePage(page: Page, body: string, message: string): Promise<void>;
  /** Resolves to the new page's id. */
  createChild(parent: Page, title: string): Promise<string>;
  findPageId(spaceKey: string, title: string): Promise<string | undefined>;
  findHomePageId(spaceKey: string): Promise<string | undefined>;
  /** The first of a page's attachments, or the one with `filename`. */
  listAttachments(
    pageId: string,
    filename?: string,
  ): Promise<{ results: Attachment[]; hasMore: boolean }>;
}

export function withQuery(path: string, query: Record<string, string | undefined>): string {
  const given = Object.entries(query).filter(
    (entry): entry is [string, string] => entry[1] !== undefined,
  );
  // Spaces go as %20: not every server reads a plus as one.
  return `${path}?${new URLSearchParams(given).toString().replaceAll('+', '%20')}`;
}
