import { isMail } from '../../shared/mailto.ts';
import type { PageSummary } from '../../shared/publishing.ts';
import type { OutgoingChart, Published } from './bridge-client.ts';
import { t } from './i18n.ts';
import { type Destination, type Link, loadLinks, saveLinks, withLinksLocked } from './links.ts';
import { placeOf, schemeOf } from './places.ts';
import { loadPreferences, savePreferences } from './preferences.ts';

const MAX_RECENT_PAGES = 6;

export interface Push {
  charts: OutgoingChart[];
  destination: Destination;
  dryRun?: boolean;
  /** Its charts are links already, and each keeps its own destination. */
  isRefresh?: boolean;
}

export function stateAfter(answer: Published): Pick<Link, 'state' | 'detail' | 'saveAnywayId'> {
  if (!('page' in answer))
    return { state: 'fresh', detail: answer.detail, saveAnywayId: undefined };
  const { page, summary, warnings, saveAnywayId } = answer;
  if (saveAnywayId) return { state: 'stale', detail: warnings.join(' '), saveAnywayId };
  const done = (schemeOf(page.id) && summary) || t('published');
  return { state: 'fresh', detail: [done, ...warnings].join(' '), saveAnywayId };
}

/** Makes links of the charts. Resolves to a note for each schedule that this has ended. */
export async function rememberPush(push: Push, answer: Published): Promise<string[]> {
  // The page is known unless the bridge has only queued them.
  const page = 'page' in answer ? answer.page : undefined;
  if (page && !schemeOf(page.id)) await addRecentPage(page);
  const now = new Date().toISOString();
  const outcome = { ...stateAfter(answer), lastGoodAt: now, checkedAt: now };

  return withLinksLocked(async () => {
    const stored = await loadLinks();
    const [links, notes]: [Link[], string[]] = [[], []];
    for (const { key, stem, origin } of push.charts) {
      const earlier = stored.find((link) => link.key === key);
      const destination = destinationAfter(push, page, earlier);
      if (!origin || !destination) continue;
      // A schedule that was set for one place must not start sending to another.
      const keepsSchedule = push.isRefresh || isSamePlace(destination, earlier?.destination);
      if (earlier?.schedule && !keepsSchedule) notes.push(t('scheduleEnded', stem));
      const { schedule, timezone } = (keepsSchedule && earlier) || {};
      links.push({ ...origin, ...outcome, key, stem, destination, schedule, timezone });
    }
    await saveLinks(links);
    return notes;
  });
}

/** Undefined for a link that was removed, or sent elsewhere, while its refresh was on the way. */
function destinationAfter(push: Push, page?: PageSummary, earlier?: Link): Destination | undefined {
  const own = push.isRefresh ? earlier?.destination : push.destination;
  if (!own || schemeOf(own.page) !== schemeOf(push.destination.page)) return undefined;
  if (!page) return own;
  // A mail of several links has the options of them all.
  const address = push.isRefresh && isMail(own.page) ? own.page : page.id;
  return { ...own, page: address, pageTitle: page.title, pageUrl: page.url };
}

function isSamePlace({ page }: Destination, earlier?: Destination): boolean {
  return page === earlier?.pageUrl || placeOf(page) === placeOf(earlier?.page ?? '');
}

async function addRecentPage(page: PageSummary): Promise<void> {
  const others = (await loadPreferences()).recentPages.filter(({ id }) => id !== page.id);
  await savePreferences({ recentPages: [page, ...others].slice(0, MAX_RECENT_PAGES) });
}
