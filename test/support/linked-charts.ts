import { expect, onTestFinished } from 'vitest';
import { card, startDashboard } from './dashboard.ts';

/** Runs in the extension. Every link was last tried a month ago, so it has missed its runs. */
export async function missRuns() {
  const storage = chrome.storage.local;
  const checkedAt = new Date(Date.now() - 32 * 86_400_000).toISOString();
  const links = Object.entries(await storage.get()).filter(([name]) => name.startsWith('link:'));
  await storage.set(
    Object.fromEntries(links.map(([name, link]) => [name, { ...link, checkedAt }])),
  );
}

/** For the length of one test. */
export async function runDashboard(html) {
  const dashboard = await startDashboard(html);
  onTestFinished(dashboard.site.close);
  return dashboard;
}

/** The extension's links, in the Chromium of `useExtension`. */
export function driveLinks(lab) {
  const stored = () =>
    lab.inBackground(async () =>
      Object.entries(await chrome.storage.local.get()).flatMap(([name, link]) =>
        name.startsWith('link:') ? link : [],
      ),
    );

  return {
    stored,
    badge: () => lab.inBackground(() => chrome.action.getBadgeText({})),

    /** Chromium's own prompt cannot be driven. It does not appear for a site allowed here. */
    async allow(pattern) {
      const settings = await lab.visit('chrome://extensions');
      await settings.evaluate(
        (...args) => chrome.developerPrivate.addHostPermission(...args),
        lab.id,
        pattern,
      );
    },

    connect: ({ url, key }, preferences = {}) =>
      lab.setPreferences({ bridge: { url, key }, scale: 1, ...preferences }),

    /** Pushes all of a page's charts to where the last push went. `choose` may change the panel. */
    async pushFrom(url, choose = async (_popup) => {}) {
      await lab.visit(url);
      const popup = await lab.openPopup();
      await popup.page.locator('.actions ::-p-text(…)').click();
      await choose(popup);
      const outcome = await popup.run('Push');
      await lab.page.close();
      return outcome;
    },

    async openList() {
      const page = await lab.visit(`chrome-extension://${lab.id}/links.html`);
      const press = (name) => page.locator(`::-p-aria(${name}[role="button"])`).click();
      return {
        page,
        press,
        text: () => page.$eval('main', (main) => main.textContent),
        async schedule(stem, repeat) {
          await press(`No schedule: ${stem}`);
          await (await page.waitForSelector('::-p-aria(Repeat[role="combobox"])')).select(repeat);
          await press('Set schedule');
          const isSet = (link) => link.stem === stem && link.schedule;
          await expect.poll(async () => (await stored()).some(isSet)).toBe(true);
        },
      };
    },

    /** Lets the real alarm ring, and waits for the run to end. */
    async runSchedules() {
      const start = new Date().toISOString();
      await lab.inBackground(missRuns);
      const isTried = ({ schedule, checkedAt }) => !schedule || checkedAt > start;
      await expect
        .poll(async () => (await stored()).every(isTried), { timeout: 50_000 })
        .toBe(true);
    },
  };
}

/** A card that, as on many dashboards, is drawn only once it is visible, in view, measured and painted. */
export function showsOnlyWhenSeen({ site }, chart) {
  site.add(
    '/lazy.js',
    `const panel = document.querySelector('main');
    await new Promise((seen) => (document.hidden ? (document.onvisibilitychange = seen) : seen()));
    await new Promise((inView) => new IntersectionObserver(inView).observe(panel));
    await new Promise((measured) => new ResizeObserver(measured).observe(panel));
    await new Promise(requestAnimationFrame);
    panel.innerHTML = ${JSON.stringify(card(chart))};
    await import('/charts.js?again');`,
  );
  return '<main>Loading</main><script type="module" src="/lazy.js"></script>';
}
