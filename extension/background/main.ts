import browser from 'webextension-polyfill';
import { showStaleCount } from '../platform/links.ts';
import { listen } from '../platform/messages.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { actOnOne } from './act-on-one.ts';
import { hostFor } from './host.ts';
import { createMenus, handleMenuClick } from './menus.ts';
import { updateLinks, updateOnVisit } from './refresh.ts';
import { cancelJobs, runJob } from './run-job.ts';
import { statusOf } from './status.ts';

listen('background', {
  start: (job) => void runJob(job),
  startByPointing: (action, page) => void actOnOne(action, page),
  cancel: cancelJobs,
  statusOf,
  updateLinks,
});
listen('backgroundForContent', (sender) => ({
  ...hostFor(sender),
  cancel: () => cancelJobs(sender.tab?.id ?? -1),
  async retryPushes() {
    const page = { tabId: sender.tab?.id ?? -1, url: '', title: '' };
    await runJob({ action: 'retry', page, charts: [], preferences: await loadPreferences() });
  },
  openReport: async () => void (await browser.tabs.create({ url: 'report.html' })),
  openOptions: () => browser.runtime.openOptionsPage(),
}));

browser.runtime.onInstalled.addListener(createMenus);
browser.runtime.onStartup.addListener(createMenus);
browser.contextMenus.onClicked.addListener(handleMenuClick);
browser.runtime.onStartup.addListener(showStaleCount);
browser.tabs.onUpdated.addListener(updateOnVisit);
