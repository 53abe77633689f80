// Updates this browser's links: when asked to, when they are due, and when their page is visited.
import type { Tabs } from 'webextension-polyfill';
import { messageOf } from '../../../shared/errors.ts';
import { isSameView } from '../../../shared/source.ts';
import { createQueue } from '../../../shared/waiting.ts';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import { hostPattern, isDue, type Link, loadLinks } from '../../platform/links.ts';
import { loadPreferences } from '../../platform/preferences.ts';
import { stayAwake } from '../stay-awake.ts';
import { inOwnTab, isOwnTab, type Showing } from './own-tab.ts';
import { type Retake, retakeLinks } from './retake-links.ts';
import { markStale, sendRetakes } from './send-retakes.ts';

const queue = createQueue();

/** One refresh or hand-over at a time, each of which starts from the links as the last left them. */
export function inTurn<Result>(work: (links: Link[]) => Promise<Result>): Promise<Result> {
  return stayAwake(() => queue(async () => work(await loadLinks())));
}

export function updateLinks(keys: string[]): Promise<void> {
  return inTurn((links) =>
    openAndRefresh(
      links.filter(({ key }) => keys.includes(key)),
      'in-front',
    ),
  );
}

/** However many runs a link has missed, it is due once. */
export function updateDueLinks(): Promise<void> {
  return inTurn(async (links) => {
    // A browser can run on with no window, and then has nowhere to put a tab.
    if ((await browser.windows.getAll({ windowTypes: ['normal'] })).length === 0) return;
    await openAndRefresh(links.filter(isDue), 'unseen');
  });
}

/** The browser tells us a tab's address only on sites that the user has allowed. */
export async function updateOnVisit(
  tabId: number,
  { status }: Tabs.OnUpdatedChangeInfoType,
  { url }: Tabs.Tab,
): Promise<void> {
  if (status !== 'complete' || !url || isOwnTab(tabId)) return;
  if (!(await loadPreferences()).updateOnVisit.includes(new URL(url).origin)) return;
  await inTurn(async (links) => {
    const shown = links.filter((link) => isSameView(link.url, url));
    if (shown.length > 0) await sendRetakes(await retakeLinks(tabId, shown, 'visited'), 'visit');
  });
}

/** Every page is read before anything is sent, since one mail may hold charts of several. */
async function openAndRefresh(links: Link[], showing: Showing): Promise<void> {
  const retakes: Retake[] = [];
  for (const url of new Set(links.map((link) => link.url))) {
    const onPage = links.filter((link) => link.url === url);
    try {
      if (!(await browser.permissions.contains({ origins: [hostPattern(url)] })))
        throw new Error(t('permissionIsGone', new URL(url).host));
      retakes.push(...(await inOwnTab(url, showing, (id) => retakeLinks(id, onPage, showing))));
    } catch (cause) {
      await markStale(onPage, messageOf(cause));
    }
  }
  await sendRetakes(retakes, 'run');
}
