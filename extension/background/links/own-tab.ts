import { FRAME_EVENT } from '../../../shared/page-world.ts';
import { delay } from '../../../shared/waiting.ts';
import { browser } from '../../platform/browser.ts';

const FRAME_MS = 30;

/** A tab that is `unseen` opens behind the others, and never takes the focus. */
export type Showing = 'in-front' | 'unseen';

const ownTabs = new Set<number>();

export const isOwnTab = (tabId: number): boolean => ownTabs.has(tabId);

/** Opens the page with the user's own login, and closes it again. */
export async function inOwnTab<Result>(
  url: string,
  showing: Showing,
  work: (tabId: number) => Promise<Result>,
): Promise<Result> {
  const isUnseen = showing === 'unseen';
  let tabId = -1;
  try {
    if (isUnseen) await registerStandIns();
    tabId = (await browser.tabs.create({ url, active: !isUnseen })).id ?? -1;
    ownTabs.add(tabId);
    if (isUnseen) void supplyFrames(tabId);
    return await work(tabId);
  } finally {
    await browser.tabs.remove(tabId).catch(() => {});
    ownTabs.delete(tabId);
    await browser.scripting.unregisterContentScripts();
  }
}

/** Libraries take hold of `requestAnimationFrame` as they load, so only a registered script is early enough. */
async function registerStandIns(): Promise<void> {
  // A background that was ended in mid-run has left its own behind.
  await browser.scripting.unregisterContentScripts();
  const { origins: matches } = await browser.permissions.getAll();
  await browser.scripting.registerContentScripts(
    (['MAIN', 'ISOLATED'] as const).map((world) => ({
      id: world,
      world,
      matches,
      js: [`unseen-${world.toLowerCase()}.js`],
      runAt: 'document_start',
      allFrames: true,
      persistAcrossSessions: false,
    })),
  );
}

/** The beat comes from here, because a hidden tab's own timers fire only once a second. */
async function supplyFrames(tabId: number): Promise<void> {
  while (ownTabs.has(tabId)) {
    const beat = browser.scripting.executeScript({
      target: { tabId, allFrames: true },
      injectImmediately: true,
      func: (name: string) => void window.dispatchEvent(new Event(name)),
      args: [FRAME_EVENT],
    });
    // It fails while the tab is between pages, or at a login on another site.
    await Promise.all([beat.catch(() => {}), delay(FRAME_MS)]);
  }
}
