import { createHash } from 'node:crypto';
import { type Attempt, pageKey } from './attempt.ts';
import { isSameContent } from './body/same-content.ts';
import type { Page } from './site/api.ts';

export interface Draft {
  sha256: string;
  /** Whether it holds work that saving the page could overwrite. */
  hasChanges: boolean;
  /** Notes that the page is being saved past it. */
  pass(): Promise<void>;
}

/**
 * Confluence may keep a draft as it was when we save the page, after which the two differ.
 * So a draft that we have saved past counts as holding nothing, until somebody changes it.
 */
export async function inspectDraft(attempt: Attempt, page: Page): Promise<Draft | undefined> {
  const { database, site } = attempt;
  // A live doc has none: it is published as it is typed.
  const draft = page.isLiveDoc ? undefined : await site.readDraft(page);
  if (!draft) return undefined;
  const { title, body } = draft;
  const sha256 = createHash('sha256').update(`${title}\n${body}`).digest('hex');
  const row = { page: pageKey(attempt), sha256 };
  const passed = await database
    .selectFrom('passed_drafts')
    .select('page')
    .where((given) => given.and(row))
    .executeTakeFirst();
  const isRetitled = title !== '' && title !== page.title;
  return {
    sha256,
    hasChanges: !passed && (isRetitled || !isSameContent(body, page.body)),
    async pass() {
      await database
        .insertInto('passed_drafts')
        .values(row)
        .onConflict((conflict) => conflict.column('page').doUpdateSet(row))
        .execute();
    },
  };
}
