// Somebody at one page, who finds things by the words that the guides use. So a renamed button stops the run.
import type { Page } from 'puppeteer-core';
import { delay } from '../../shared/waiting.ts';

const RING = '3px solid #f0580a';
/** For a transition or a caret to come to rest. */
const SETTLE_MS = 400;

export interface User {
  page: Page;
  press(name: string): Promise<void>;
  follow(name: string): Promise<void>;
  tick(name: string): Promise<void>;
  fill(name: string, text: string): Promise<void>;
  choose(name: string, option: string): Promise<void>;
  sees(words: string): Promise<void>;
  /** Of the whole view, or down to the end of `until`. The controls that are `ringed` stand out. */
  photograph(options?: { ringed?: string[]; until?: string }): Promise<Uint8Array>;
}

export const control = (role: string, name: string): string =>
  `::-p-aria([name="${name}"][role="${role}"])`;
export const button = (name: string): string => control('button', name);

export function userAt(page: Page): User {
  async function ring(selectors: string[], outline: string): Promise<void> {
    for (const selector of selectors) {
      await page.$eval(
        selector,
        (element, style) => void Object.assign((element as HTMLElement).style, style),
        { outline, outlineOffset: outline && '1px' },
      );
    }
  }

  const clipTo = (selector: string) =>
    page.$eval(selector, (element) => ({
      x: 0,
      y: 0,
      width: document.documentElement.clientWidth,
      height: Math.ceil(element.getBoundingClientRect().bottom + scrollY) + 16,
    }));

  return {
    page,
    press: (name) => page.locator(button(name)).click(),
    tick: (name) => page.locator(control('checkbox', name)).click(),
    fill: (name, text) => page.locator(`input::-p-aria(${name})`).fill(text),

    async follow(name) {
      await Promise.all([page.waitForNavigation(), page.locator(control('link', name)).click()]);
    },

    async choose(name, option) {
      const select = await page.locator(control('combobox', name)).waitHandle();
      const chosen = await select.waitForSelector(`option::-p-text(${option})`);
      await select.select((await chosen?.evaluate(({ value }) => value)) ?? option);
    },

    async sees(words) {
      await page.waitForSelector(`::-p-text("${words}")`).catch(async () => {
        const text = await page.evaluate(() => document.body.textContent);
        throw new Error(`"${words}" did not appear. The page says: ${text}`);
      });
    },

    async photograph({ ringed = [], until } = {}) {
      await page.evaluate(() => (document.activeElement as HTMLElement | null)?.blur());
      await page.mouse.move(0, 0);
      await ring(ringed, RING);
      await delay(SETTLE_MS);
      const picture = await page.screenshot(
        until ? { clip: await clipTo(until) } : { captureBeyondViewport: false },
      );
      await ring(ringed, '');
      return picture;
    },
  };
}
