import browser from 'webextension-polyfill';
import type { Appearance, PageSummary, Placement } from '../../shared/publishing.ts';
import { loadPreferences, savePreferences } from './preferences.ts';

const MAX_RECENT_PAGES = 6;

/** Where a push goes, and how the chart is shown there. */
export interface Destination extends Placement, Appearance {
  /** An id or a pasted address. Empty for the bridge's library. */
  page: string;
  pageTitle?: string;
  attachData?: boolean;
}

const itemOf = (chartKey: string): string => `destination:${chartKey}`;

/** Where this chart was last pushed. */
export async function destinationOf(chartKey: string): Promise<Destination | undefined> {
  return (await browser.storage.local.get(itemOf(chartKey)))[itemOf(chartKey)] as
    | Destination
    | undefined;
}

/** `page` is known once the push has arrived. */
export async function rememberDestination(
  chartKeys: string[],
  destination: Destination,
  page?: PageSummary,
): Promise<void> {
  const settled = page ? { ...destination, page: page.id, pageTitle: page.title } : destination;
  await browser.storage.local.set(
    Object.fromEntries(chartKeys.map((key) => [itemOf(key), settled])),
  );
  if (!page) return;
  const others = (await loadPreferences()).recentPages.filter(({ id }) => id !== page.id);
  await savePreferences({ recentPages: [page, ...others].slice(0, MAX_RECENT_PAGES) });
}
