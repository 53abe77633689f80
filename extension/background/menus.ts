import type { Menus, Tabs } from 'webextension-polyfill';
import { browser } from '../platform/browser.ts';
import { t } from '../platform/i18n.ts';
import type { Action } from '../platform/jobs.ts';
import { hasOnlyConfluence } from '../platform/places.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { actOnOne } from './act-on-one.ts';

const ITEMS: { action: Action; title: string }[] = [
  { action: 'copy', title: t('copyChart') },
  { action: 'download', title: t('saveChart') },
  { action: 'collect', title: t('addChartToReport') },
  { action: 'push', title: t('pushChartToConfluence') },
];

export async function createMenus(): Promise<void> {
  await browser.contextMenus.removeAll();
  for (const { action, title } of ITEMS) {
    browser.contextMenus.create({
      id: action,
      title,
      // On a canvas, Chromium shows only items that ask for every context.
      contexts: ['all'],
      documentUrlPatterns: ['http://*/*', 'https://*/*', 'file:///*'],
    });
  }
  await retitlePushItem();
}

export async function retitlePushItem(): Promise<void> {
  const title = t(
    hasOnlyConfluence(await loadPreferences()) ? 'pushChartToConfluence' : 'pushChart',
  );
  await browser.contextMenus.update('push', { title });
}

export async function handleMenuClick(click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const item = ITEMS.find(({ action }) => action === click.menuItemId);
  const { id: tabId, url = '', title = '' } = tab ?? {};
  if (item && tabId !== undefined) await actOnOne(item.action, { tabId, url, title }, click);
}
