import browser, { type Menus, type Tabs } from 'webextension-polyfill';
import type { Action } from '../platform/jobs.ts';
import { actOnOne } from './act-on-one.ts';

const ITEMS: { action: Action; title: string }[] = [
  { action: 'copy', title: 'Copy chart' },
  { action: 'download', title: 'Save chart' },
  { action: 'collect', title: 'Add chart to report' },
  { action: 'push', title: 'Push chart to Confluence' },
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
}

export async function handleMenuClick(click: Menus.OnClickData, tab?: Tabs.Tab): Promise<void> {
  const item = ITEMS.find(({ action }) => action === click.menuItemId);
  const { id: tabId, url = '', title = '' } = tab ?? {};
  if (item && tabId !== undefined) await actOnOne(item.action, { tabId, url, title }, click);
}
