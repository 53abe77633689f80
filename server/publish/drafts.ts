import { createHash } from 'node:crypto';
import type { Page } from '../confluence/api.ts';
import { type Attempt, pageKey } from './attach.ts';
import { isSameContent } from './same-content.ts';

export interface Draft {
  /** Whether it holds work that saving the page could overwrite. */
  hasChanges: boolean;
  /** Notes that the page is being saved past it. */
  pass(): Promise<void>;
}

/**
 * Confluence may keep a draft as it was when we save the page, after which the two differ.
 * So a draft that we have saved past counts as holding nothing, until somebody changes it.
 */
export async function inspectDraft(attempt: Attempt, page: Page): Promise<Draft> {
  const { database, site } = attempt;
  const body = await site.readDraft(page);
  if (!body?.trim()) return { hasChanges: false, async pass() {} };
  const row = { page: pageKey(attempt), sha256: createHash('sha256').update(body).digest('hex') };
  const passed = await database
    .selectFrom('passed_drafts')
    .select('page')
    .where((given) => given.and(row))
    .executeTakeFirst();
  return {
    hasChanges: !passed && !isSameContent(body, page.body),
    async pass() {
      await database
        .insertInto('passed_drafts')
        .values(row)
        .onConflict((conflict) => conflict.column('page').doUpdateSet(row))
        .execute();
    },
  };
}
