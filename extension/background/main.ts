import type { Runtime } from 'webextension-polyfill';
import { browser } from '../platform/browser.ts';
import type { Job } from '../platform/jobs.ts';
import { isLinkEntry, showStaleCount } from '../platform/links.ts';
import { listen } from '../platform/messages.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { actOnOne } from './act-on-one.ts';
import { hostFor } from './host.ts';
import { followLinks, handleAlarm } from './links/alarms.ts';
import { handOver } from './links/hand-over.ts';
import { updateLinks, updateOnVisit } from './links/refresh.ts';
import { createMenus, handleMenuClick, retitlePushItem } from './menus.ts';
import { cancelJobs, runJob } from './run-job.ts';
import { statusOf } from './status.ts';

async function runFromToast(
  { tab }: Runtime.MessageSender,
  job: Pick<Job, 'action' | 'publishIds'>,
): Promise<void> {
  const page = { tabId: tab?.id ?? -1, url: '', title: '' };
  await runJob({ ...job, page, charts: [], preferences: await loadPreferences() });
}

listen('background', {
  start: (job) => void runJob(job),
  startByPointing: (action, page) => void actOnOne(action, page),
  cancel: cancelJobs,
  statusOf,
  updateLinks,
  handOver,
});
listen('backgroundForContent', (sender) => ({
  ...hostFor(sender),
  cancel: () => cancelJobs(sender.tab?.id ?? -1),
  retryPushes: () => runFromToast(sender, { action: 'retry' }),
  saveAnyway: (publishIds) => runFromToast(sender, { action: 'saveAnyway', publishIds }),
  openReport: async () => void (await browser.tabs.create({ url: 'report.html' })),
  openOptions: () => browser.runtime.openOptionsPage(),
}));

browser.runtime.onInstalled.addListener(createMenus);
browser.runtime.onStartup.addListener(createMenus);
browser.contextMenus.onClicked.addListener(handleMenuClick);
browser.runtime.onStartup.addListener(showStaleCount);
browser.tabs.onUpdated.addListener(updateOnVisit);
browser.alarms.onAlarm.addListener(handleAlarm);
browser.storage.local.onChanged.addListener((changes) => {
  if ('bridge' in changes || Object.keys(changes).some(isLinkEntry)) void followLinks();
  if ('readyKinds' in changes) void retitlePushItem();
});
// At every start of the background: no event tells that the extension was switched back on.
void followLinks();
