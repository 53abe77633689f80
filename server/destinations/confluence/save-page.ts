import { Failure } from '../../../shared/errors.ts';
import { delay } from '../../../shared/waiting.ts';
import type { Attempt } from './attempt.ts';
import { type Edit, type Embed, embedImages } from './body/storage-format.ts';
import { inspectDraft } from './drafts.ts';
import type { Page } from './site/api.ts';
import { refusedWith } from './site/refusal.ts';

const SAVE_ATTEMPTS = 4;
const CONFLICT_PAUSE_MS = 150;
const NOT_EDITED = 'The images are attached, but the page was not edited.';

export interface Saved extends Edit {
  /** It was not saved, for no other reason than unpublished changes. */
  canSaveAnyway?: boolean;
}

/** On a conflict it reads again and reapplies. An old body is never sent with a new number. */
export async function savePage(
  attempt: Attempt,
  page: Page,
  embeds: Embed[],
  tries = 1,
): Promise<Saved> {
  const { site, options, publishId, note } = attempt;
  const edit = embedImages(page.body, embeds, options, site.edition);
  if (edit.body === page.body) return edit;
  const skipped = (warning: string): Saved => ({ body: page.body, added: [], warnings: [warning] });
  const again = (fresh: Page): Promise<Saved> => savePage(attempt, fresh, embeds, tries + 1);

  const danger = dangerOfSaving(page);
  if (danger) return skipped(`${danger} ${NOT_EDITED}`);
  const draft = await inspectDraft(attempt, page);
  if (draft?.hasChanges && !options.saveAnyway && draft.sha256 !== options.overruledDraft) {
    // The two may differ only because somebody saved the page between our two reads.
    const fresh = await site.readPage(page.id, page.type);
    if (fresh.version !== page.version) return again(fresh);
    await note({ draft_sha256: draft.sha256 });
    const warning = `Somebody has ${options.overruledDraft ? 'made further ' : ''}unpublished changes to "${page.title}", which saving could overwrite. ${NOT_EDITED} Push again once they are published, or save anyway.`;
    return { ...skipped(warning), canSaveAnyway: true };
  }
  if (!publishId) return edit;

  try {
    // Noted first, as the save may take effect though its answer is lost.
    await draft?.pass();
    const message = `Charts ${edit.added.length > 0 ? 'added' : 'updated'} by Chartferry`;
    await site.savePage(page, edit.body, message);
    return edit;
  } catch (cause) {
    if (refusedWith(cause, 403)) throw new Failure(cause.code, `${cause.message} ${NOT_EDITED}`);
    if (!refusedWith(cause, 409) || tries >= SAVE_ATTEMPTS) throw cause;
    await delay(CONFLICT_PAUSE_MS * tries);
    return again(await site.readPage(page.id, page.type));
  }
}

function dangerOfSaving({ status, isLiveDoc, body }: Page): string | undefined {
  if (status === 'draft') return 'The page has never been published, and saving would publish it.';
  if (status !== 'current') return `The page is now ${status}, and saving would restore it.`;
  if (isLiveDoc && !body.trim()) return 'This live doc reads back empty, so saving could erase it.';
  return undefined;
}
