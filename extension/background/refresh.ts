import browser, { type Tabs } from 'webextension-polyfill';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, messageOf } from '../../shared/errors.ts';
import { refreshCharts } from '../../shared/refresh/refresh-charts.ts';
import { isSameView, publicAddress } from '../../shared/source.ts';
import { csvText } from '../../shared/table/table-files.ts';
import { createQueue, delay, until } from '../../shared/waiting.ts';
import type { OutgoingChart } from '../platform/bridge-client.ts';
import { t } from '../platform/i18n.ts';
import { ALL_SITES, type Link, loadLinks, saveLinks } from '../platform/links.ts';
import { pushCharts } from '../platform/outbox.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { requireBridge } from '../platform/push.ts';
import { enterTab } from '../platform/tab.ts';
import { stayAwake } from './stay-awake.ts';

const LOAD_LIMIT_MS = 45_000;
/** A page that has loaded may still be on its way to fetch its data, or to a login and back. */
const AFTER_LOAD_MS = 1000;

const inTurn = createQueue();
const ownTabs = new Set<number>();

/** Opens each source page in a tab, with the user's own login, and closes it again. */
export function updateLinks(keys: string[]): Promise<void> {
  return stayAwake(() =>
    inTurn(async () => {
      const links = (await loadLinks()).filter(({ key }) => keys.includes(key));
      for (const url of new Set(links.map((link) => link.url))) {
        // In front, because a hidden tab draws no frames and many charts never appear in it.
        const { id = -1 } = await browser.tabs.create({ url });
        ownTabs.add(id);
        await refreshIn(
          id,
          links.filter((link) => link.url === url),
          'own',
        );
        await browser.tabs.remove(id).catch(() => {});
        ownTabs.delete(id);
      }
    }),
  );
}

/** The browser tells us a tab's address only on sites that the user has allowed. */
export async function updateOnVisit(
  tabId: number,
  { status }: Tabs.OnUpdatedChangeInfoType,
  { url }: Tabs.Tab,
): Promise<void> {
  if (status !== 'complete' || !url || ownTabs.has(tabId)) return;
  if (!(await loadPreferences()).updateOnVisit.includes(new URL(url).origin)) return;
  await stayAwake(() =>
    inTurn(async () => {
      const links = (await loadLinks()).filter((link) => isSameView(link.url, url));
      if (links.length > 0) await refreshIn(tabId, links, 'visited');
    }),
  );
}

async function refreshIn(tabId: number, links: Link[], kind: 'own' | 'visited'): Promise<void> {
  const [{ url }] = links as [Link];
  const isThere = async (): Promise<boolean> => {
    const tab = await browser.tabs.get(tabId).catch(() => undefined);
    return (
      tab?.status === 'complete' &&
      (kind === 'own'
        ? Boolean(tab.url?.startsWith(new URL(url).origin))
        : isSameView(tab.url ?? '', url))
    );
  };
  const markStale = async (
    stale: Link[],
    detail: string,
    needsScreenshot = false,
  ): Promise<void> => {
    // That the user has moved on says nothing about the link.
    if (kind === 'own' || (await isThere()))
      await saveLinks(stale.map((link) => ({ ...link, state: 'stale', detail, needsScreenshot })));
  };

  try {
    await until(
      async () => (await browser.tabs.get(tabId)).status === 'complete',
      LOAD_LIMIT_MS,
      () => delay(100),
    );
    await delay(AFTER_LOAD_MS);
    if (!(await until(isThere, kind === 'own' ? 5000 : 0, () => delay(200)))) {
      throw new Failure('PAGE_UNREACHABLE', t('pageWentAnotherSite'));
    }
    const tab = await enterTab(tabId);
    // A page that the user is reading is never scrolled.
    const results = await refreshCharts(
      tab,
      links.map((link) => ({ ...link, chart: link.stem })),
      kind === 'own' ? 'always' : 'never',
    );
    if (!(await isThere())) throw new Failure('PAGE_UNREACHABLE', t('pageWentElsewhereMeanwhile'));

    const batches = new Map<string, { links: Link[]; charts: OutgoingChart[] }>();
    for (const [index, result] of results.entries()) {
      const link = links[index] as Link;
      if ('stale' in result) {
        const needsScreenshot =
          result.error === 'NO_SCREENSHOT' && !(await mayScreenshotAnywhere());
        await markStale(
          [link],
          needsScreenshot ? t('onlyByScreenshot') : result.stale,
          needsScreenshot,
        );
      } else if (!result.isChanged && !link.saveAnywayId) {
        await saveLinks([
          {
            ...link,
            memory: result.memory,
            state: 'fresh',
            needsScreenshot: false,
            detail: t('unchanged'),
            lastGoodAt: new Date().toISOString(),
          },
        ]);
      } else {
        const { key, stem, options, destination } = link;
        const csv =
          destination.attachData && result.id
            ? await tab.table(result.id).then(csvText, () => undefined)
            : undefined;
        const batch = batches.get(JSON.stringify(destination)) ?? { links: [], charts: [] };
        batch.links.push(link);
        batch.charts.push({
          key,
          stem,
          csv,
          png: fromDataUrl(result.picture.dataUrl),
          source: publicAddress(url),
          origin: { url: link.url, options, memory: result.memory, dashboard: link.dashboard },
        });
        batches.set(JSON.stringify(destination), batch);
      }
    }
    for (const { links: sent, charts } of batches.values()) {
      const [{ destination }] = sent as [Link];
      await pushCharts(requireBridge(await loadPreferences()), { charts, destination }).catch(
        (cause) => markStale(sent, messageOf(cause)),
      );
    }
  } catch (cause) {
    await markStale(links, messageOf(cause));
  }
}

function mayScreenshotAnywhere(): Promise<boolean> {
  return browser.permissions.contains({ origins: [ALL_SITES] });
}
