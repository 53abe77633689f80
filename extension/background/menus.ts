import browser, { type Menus, type Tabs } from 'webextension-polyfill';
import { Failure } from '../../shared/errors.ts';
import { type Action, nameCharts } from '../platform/jobs.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { enterTab } from '../platform/tab.ts';
import { runJob } from './run-job.ts';
import { announce, failed } from './status.ts';
import { stayAwake } from './stay-awake.ts';

const ITEMS: { action: Action; title: string; prompt: string }[] = [
  { action: 'copy', title: 'Copy chart', prompt: 'Click the chart to copy' },
  { action: 'download', title: 'Save chart', prompt: 'Click the chart to save' },
  { action: 'push', title: 'Push chart to Confluence', prompt: 'Click the chart to push' },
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
  if (!item || tabId === undefined) return;
  try {
    const content = await enterTab(tabId);
    const charts = nameCharts(await content.scan());
    if (charts.length === 0) throw new Failure('NO_CHART', 'There is no chart on this page.');

    // Only Firefox says what was clicked. In Chromium even `:hover` is wrong half the time.
    const { targetElementId } = click;
    const clicked =
      targetElementId === undefined ? null : await content.chartUnderMenu(targetElementId);
    const only = charts.length === 1 ? charts[0]?.id : null;
    const id = clicked ?? only ?? (await stayAwake(() => content.pick(item.prompt)));
    if (!id) return;
    await runJob({
      action: item.action,
      page: { tabId, url, title },
      charts: charts.filter((chart) => chart.id === id),
      preferences: await loadPreferences(),
    });
  } catch (cause) {
    await announce(tabId, failed(cause));
  }
}
