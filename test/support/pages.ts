import { expect, onTestFinished } from 'vitest';
import { control, userAt } from '../../scripts/pictures/user.ts';
import { launchBrowser } from '../../server/headless/launch.ts';
import { connectionLink } from '../../shared/bridge.ts';
import { LOOPBACK_ONLY } from './site.ts';

/** Somebody signed in to the bridge's pages, who finds things by their words. A script's error or a CSP refusal fails the test. */
export async function signIn({ url, key }, timezone = 'Asia/Tokyo') {
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  const page = await browser.newPage();
  const faults = [];
  onTestFinished(async () => {
    await browser.close();
    expect(faults).toEqual([]);
  });
  page.on('pageerror', ({ message }) => faults.push(message));
  page.on('console', (line) => /Content Security/.test(line.text()) && faults.push(line.text()));
  page.on('dialog', (dialog) => dialog.accept());
  page.setDefaultTimeout(20_000);
  await page.emulateTimezone(timezone);
  await page.goto(connectionLink({ url, key }));
  await page.waitForSelector('nav');

  const { follow, press, tick, choose: select } = userAt(page);
  const named = (name, role) => page.locator(control(role, name));
  // biome-ignore lint/performance/useDomNodeTextContent: only what is shown counts.
  const text = (selector = 'main') => page.$eval(selector, ({ innerText }) => innerText);
  const leaving = (act) => Promise.all([page.waitForNavigation(), act()]);
  return {
    page,
    text,
    leaving,
    visit: (path) => page.goto(`${url}/${path}`),
    follow,
    press,
    tick,
    select,
    choose: (name) => named(name, 'radio').click(),
    fill: (name, value) => named(name, 'textbox').fill(value),
    unfold: (name) => page.locator(`summary::-p-text(${name})`).click(),
    sees: (words, selector = 'main') =>
      expect.poll(() => text(selector).catch(() => '')).toMatch(words),
    /** Until the editor has drawn what was last asked of it. */
    settles: () =>
      page.waitForFunction(
        () =>
          document.querySelector('.preview[aria-busy=false] img')?.naturalWidth &&
          !document.querySelector('.thumbnail.blank, [type=submit]:disabled'),
      ),
    /** Drops a file on the editor, as from a file manager. */
    drop: (name, content) =>
      page.$eval(
        '.drop-zone',
        (zone, name, content) => {
          const dataTransfer = new DataTransfer();
          dataTransfer.items.add(new File([content], name));
          zone.dispatchEvent(new DragEvent('drop', { dataTransfer, cancelable: true }));
        },
        name,
        content,
      ),
  };
}
