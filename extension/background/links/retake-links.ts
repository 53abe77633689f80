import { fromDataUrl } from '../../../shared/data-url.ts';
import { Failure, messageOf } from '../../../shared/errors.ts';
import { type Refreshed, refreshCharts } from '../../../shared/refresh/refresh-charts.ts';
import { isSameView, publicAddress } from '../../../shared/source.ts';
import { csvText } from '../../../shared/table/table-files.ts';
import { delay, until } from '../../../shared/waiting.ts';
import type { OutgoingChart } from '../../platform/bridge-client.ts';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import { ALL_SITES, type Link, type Origin } from '../../platform/links.ts';
import { enterTab, type Tab } from '../../platform/tab.ts';
import type { Showing } from './own-tab.ts';

const LOAD_LIMIT_MS = 45_000;
/** A page that has loaded may still be on its way to fetch its data, or to a login and back. */
const AFTER_LOAD_MS = 1000;
const RETURN_LIMIT_MS = 5000;

export interface Retaken {
  link: Link;
  chart: OutgoingChart & { origin: Origin };
  isChanged: boolean;
}

/** A link's chart as it is now, or why it could not be had. */
export type Retake = Retaken | { link: Link; stale: string; needsScreenshot?: boolean };

/** The tab is one of our own, or one that the user has `visited`. All the links are of its page. */
export async function retakeLinks(
  tabId: number,
  links: Link[],
  showing: Showing | 'visited',
): Promise<Retake[]> {
  const [{ url }] = links as [Link];
  const isVisited = showing === 'visited';
  const isThere = async (): Promise<boolean> => {
    const { status, url: shown = '' } = (await browser.tabs.get(tabId).catch(() => {})) ?? {};
    if (status !== 'complete') return false;
    return isVisited ? isSameView(shown, url) : shown.startsWith(new URL(url).origin);
  };

  try {
    const isLoaded = async (): Promise<boolean> =>
      (await browser.tabs.get(tabId)).status === 'complete';
    await until(isLoaded, LOAD_LIMIT_MS, () => delay(100));
    await delay(AFTER_LOAD_MS);
    if (!(await until(isThere, isVisited ? 0 : RETURN_LIMIT_MS, () => delay(200))))
      throw new Failure('PAGE_UNREACHABLE', t('pageWentAnotherSite'));
    const tab = await enterTab(tabId);
    // A page that the user is reading is never scrolled.
    const results = await refreshCharts(
      tab,
      links.map((link) => ({ ...link, chart: link.stem })),
      isVisited ? 'never' : 'always',
    );
    if (!(await isThere())) throw new Failure('PAGE_UNREACHABLE', t('pageWentElsewhereMeanwhile'));

    const retakes: Retake[] = [];
    for (const [index, result] of results.entries())
      retakes.push(await toRetake(tab, links[index] as Link, result, showing === 'unseen'));
    return retakes;
  } catch (cause) {
    // That the user has moved on says nothing about the links.
    if (isVisited && !(await isThere())) return [];
    return links.map((link) => ({ link, stale: messageOf(cause) }));
  }
}

async function toRetake(
  tab: Tab,
  link: Link,
  result: Refreshed,
  isUnseen: boolean,
): Promise<Retake> {
  if ('stale' in result) {
    if (result.error !== 'NO_SCREENSHOT') return { link, stale: result.stale };
    if (isUnseen) return { link, stale: t('noScreenshotUnseen') };
    return (await browser.permissions.contains({ origins: [ALL_SITES] }))
      ? { link, stale: result.stale }
      : { link, stale: t('onlyByScreenshot'), needsScreenshot: true };
  }
  const { key, stem, url, options, dashboard, destination } = link;
  const { id, picture, memory, isChanged } = result;
  const csv =
    destination.attachData && id ? await tab.table(id).then(csvText, () => undefined) : undefined;
  const png = fromDataUrl(picture.dataUrl);
  const origin = { url, options, memory, dashboard };
  return { link, isChanged, chart: { key, stem, csv, png, origin, source: publicAddress(url) } };
}
