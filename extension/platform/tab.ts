import browser from 'webextension-polyfill';
import { Failure, messageOf } from '../../shared/errors.ts';
import type { Remote } from '../../shared/rpc.ts';
import { delay } from '../../shared/waiting.ts';
import { type ContentApi, reachContent } from './messages.ts';

/** Chromium's `activeTab` grant can arrive a moment after the click that earned it. */
const GRANT_LAG_MS = 150;

/** Puts the capture engine into the tab, unless an earlier click already did. */
export async function enterTab(tabId: number): Promise<Remote<ContentApi>> {
  try {
    await inject(tabId).catch(() => delay(GRANT_LAG_MS).then(() => inject(tabId)));
  } catch (cause) {
    throw new Failure('PAGE_FORBIDDEN', await explainRefusal(tabId, cause));
  }
  return reachContent(tabId);
}

async function inject(tabId: number): Promise<void> {
  const target = { tabId };
  const run = (script: object): Promise<{ result?: unknown }[]> =>
    browser.scripting.executeScript({ target, injectImmediately: true, ...script });
  const [present] = await run({ func: () => 'chartferry' in globalThis });
  if (present?.result) return;
  await run({ files: ['page.js'], world: 'MAIN' });
  await run({ files: ['content.js'] });
}

async function explainRefusal(tabId: number, cause: unknown): Promise<string> {
  const { url } = await browser.tabs.get(tabId);
  if (url?.startsWith('file:')) {
    return 'To use Chartferry on local files, allow it access to file URLs on the extensions page.';
  }
  if (/error page/i.test(messageOf(cause)))
    return 'This page did not load. Reload it and try again.';
  return 'The browser keeps extensions out of its own pages, add-on stores and built-in viewers. Open a web page with charts and try again.';
}
