// Injects the capture engine into a tab, and reaches it there.
import type { Scripting } from 'webextension-polyfill';
import { Failure, messageOf } from '../../shared/errors.ts';
import { joinFrames, type TabEngine } from '../../shared/frames.ts';
import { delay } from '../../shared/waiting.ts';
import { browser } from './browser.ts';
import { t } from './i18n.ts';
import { type ContentApi, reachContent } from './messages.ts';

/** Chromium's `activeTab` grant can arrive a moment after the click that earned it. */
const GRANT_LAG_MS = 150;

export type Tab = TabEngine<ContentApi>;

/** Puts the capture engine into every frame that allows it, unless an earlier click already did. */
export async function enterTab(tabId: number): Promise<Tab> {
  try {
    return reachTab(
      tabId,
      await inject(tabId).catch(() => delay(GRANT_LAG_MS).then(() => inject(tabId))),
    );
  } catch (cause) {
    throw new Failure('PAGE_FORBIDDEN', await explainRefusal(tabId, cause));
  }
}

/** For charts that were listed earlier: their ids say which frames they are in. */
export function reachTab(tabId: number, frameIds = [0]): Tab {
  return joinFrames(frameIds, (frameId) => reachContent(tabId, frameId));
}

async function inject(tabId: number): Promise<number[]> {
  const run = (target: object, script: object): Promise<Scripting.InjectionResult[]> =>
    browser.scripting.executeScript({
      target: { tabId, ...target },
      injectImmediately: true,
      ...script,
    });
  const frames = await run({ allFrames: true }, { func: () => 'chartferry' in globalThis });
  if (!frames.some((frame) => frame?.frameId === 0 && !frame.error))
    throw new Error(t('pageClosedExtensions'));
  const fresh = frames.filter(({ result }) => result === false);
  // One by one, so that a frame that goes away meanwhile takes no other with it.
  await Promise.allSettled(
    fresh.map(async ({ frameId }) => {
      await run({ frameIds: [frameId] }, { files: ['page.js'], world: 'MAIN' });
      await run({ frameIds: [frameId] }, { files: ['content.js'] });
    }),
  );
  return frames.map(({ frameId }) => frameId);
}

async function explainRefusal(tabId: number, cause: unknown): Promise<string> {
  const { url } = await browser.tabs.get(tabId);
  if (url?.startsWith('file:')) {
    return t('useChartferryLocalFiles');
  }
  if (/error page/i.test(messageOf(cause))) return t('pageDidNotLoad');
  return t('browserKeepsExtensionsOut');
}
