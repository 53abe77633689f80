export interface Page {
  id: string;
  title: string;
  /** `current`, or for example `trashed`, `draft` or `archived`. */
  status: string;
  isLiveDoc: boolean;
  version: number;
  /** In storage format. */
  body: string;
  /** Where people open it. */
  url: string;
}

export interface Attachment {
  id: string;
  filename: string;
  version: number;
  size?: number;
  downloadPath: string;
}

/** What Cloud and Data Center do by different routes. */
export interface EditionApi {
  readPage(id: string): Promise<Page>;
  savePage(page: Page, body: string, message: string): Promise<void>;
  findPageId(spaceKey: string, title: string): Promise<string | undefined>;
  findHomePageId(spaceKey: string): Promise<string | undefined>;
  findAttachment(pageId: string, filename: string): Promise<Attachment | undefined>;
}

export function withQuery(path: string, query: Record<string, string>): string {
  // Spaces go as %20: not every server reads a plus as one.
  return `${path}?${new URLSearchParams(query).toString().replaceAll('+', '%20')}`;
}
