import type { Runtime } from 'webextension-polyfill';
import { ENGINE_PARTS, type HostApi, PAGE_PARTS } from '../../shared/capture.ts';
import { createQueue, delay } from '../../shared/waiting.ts';
import { browser } from '../platform/browser.ts';

/** Chromium allows two screenshots a second. */
const SCREENSHOT_SPACING_MS = 550;

const inTurn = createQueue();

/** What the engine in a tab may ask for. It gets nothing from any other tab. */
export function hostFor({ tab, frameId = 0 }: Runtime.MessageSender): HostApi {
  const tabId = tab?.id ?? -1;
  return {
    screenshot() {
      const taking = inTurn(async () => {
        const { active, windowId } = await browser.tabs.get(tabId);
        if (!active) throw new Error('its tab must stay in front.');
        return browser.tabs.captureVisibleTab(windowId, { format: 'png' });
      });
      void inTurn(() => delay(SCREENSHOT_SPACING_MS));
      return taking;
    },

    async load(part) {
      if (!ENGINE_PARTS.includes(part)) return;
      await browser.scripting.executeScript({
        target: { tabId, frameIds: [frameId] },
        files: [`${part}.js`],
        world: PAGE_PARTS.includes(part) ? 'MAIN' : 'ISOLATED',
      });
    },
  };
}
