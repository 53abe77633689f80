import browser from 'webextension-polyfill';
import { listen } from '../platform/messages.ts';
import { createMenus, handleMenuClick } from './menus.ts';
import { runJob } from './run-job.ts';
import { statusOf } from './status.ts';

listen('background', { start: (job) => void runJob(job), statusOf });
listen('backgroundForContent', { openOptions: () => browser.runtime.openOptionsPage() });

browser.runtime.onInstalled.addListener(createMenus);
browser.runtime.onStartup.addListener(createMenus);
browser.contextMenus.onClicked.addListener(handleMenuClick);
