import { once } from 'node:events';
import { readdirSync, readFileSync } from 'node:fs';
import { afterAll, afterEach, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { WebSocketServer } from 'ws';
import { builtFile } from '../../server/built-files.ts';
import { launchBrowser } from '../../server/headless/launch.ts';
import { decode, findColour } from './pixels.ts';
import { LOOPBACK_ONLY, startSite } from './site.ts';

const SCRIPT = '<script src="/element.js"></script>';

export const SALES = `Date,Region,City,Sales
2026-01-10,East,Boston,10
2026-02-10,East,Albany,20
2026-02-10,West,Reno,5
2026-03-04,West,Reno,7
2026-03-09,East,Boston,30
2026-03-10,West,Fresno,9`;

/** The first two colours of the usual palette. */
export const BLUE = [0x4e, 0x79, 0xa7];
export const ORANGE = [0xf2, 0x8e, 0x2b];

/** A tag with these attributes. What is no text goes as JSON. */
export function tag(attributes, inside = '') {
  const written = Object.entries(attributes).map(([name, value]) => {
    const text = typeof value === 'string' ? value : JSON.stringify(value);
    return ` ${name}="${text.replaceAll('&', '&amp;').replaceAll('"', '&quot;')}"`;
  });
  return `<chartferry-chart${written.join('')}>${inside}</chartferry-chart>`;
}

/** A site that holds the package's files and no bridge. */
export async function startElementSite() {
  const site = await startSite();
  site.add('/element.js', readFileSync(builtFile('element.js')));
  for (const name of readdirSync(builtFile('element')))
    site.add(`/element/${name}`, readFileSync(builtFile('element', name)));
  return site;
}

const launchChromium = () =>
  launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });

/** Gives a test file a browser, and pages with live charts. No page may throw. */
export function useElement(launch = launchChromium) {
  const lab = { browser: null, site: null, open, show, visit };
  const [pages, thrown] = [[], []];
  beforeAll(async () => {
    [lab.browser, lab.site] = await Promise.all([launch(), startElementSite()]);
  });
  afterEach(async () => {
    await Promise.all(pages.splice(0).map((page) => page.close()));
    expect(thrown.splice(0)).toEqual([]);
  });
  afterAll(async () => {
    lab.site.close();
    await lab.browser.close();
  });

  async function visit(url, prepare = async (_) => {}) {
    const page = await lab.browser.newPage();
    pages.push(page);
    page.on('pageerror', (error) => thrown.push(String(error)));
    await page.setViewport({ width: 900, height: 900 });
    await page.evaluateOnNewDocument(() => {
      window.heard = [];
      for (const name of ['load', 'error', 'click', 'view', 'connection'])
        addEventListener(`chartferry-${name}`, ({ detail }) => heard.push([name, detail]));
    });
    await prepare(page);
    await page.goto(url);
    const charts = (await page.$$('chartferry-chart')).map((handle) => drive(page, handle));
    return Object.assign(charts, { page });
  }

  async function open(html, { prepare, script = SCRIPT, ...options } = {}) {
    return visit(await lab.site.page(script + html, options), prepare);
  }

  async function show(attributes, options = {}) {
    return (await open(tag(attributes), options))[0];
  }

  return lab;
}

/** One element, used as a reader would. */
function drive(page, host) {
  const textOf = (selector) =>
    host.evaluate(
      (element, given) => element.shadowRoot.querySelector(given)?.textContent ?? '',
      selector,
    );
  const picture = async () => decode(await host.screenshot());
  const state = () => host.evaluate((element) => element.getAttribute('state'));
  /** The table that a screen reader has, as lines. */
  const lines = () =>
    host.evaluate((element) =>
      Array.from(element.shadowRoot.querySelectorAll('tr'), ({ cells }) =>
        Array.from(cells, (cell) => cell.textContent).join(' '),
      ),
    );

  /** The stage changes its size when a row of controls comes or goes, and is drawn again then. */
  async function pointOn(across, down) {
    await expect
      .poll(() =>
        host.evaluate(({ shadowRoot: root }) => {
          const [canvas, stage] = ['canvas', '.stage'].map((name) => root.querySelector(name));
          return Math.abs(canvas.clientHeight - stage.clientHeight);
        }),
      )
      .toBeLessThan(2);
    const { x, y, width, height } = await (await host.$('>>> canvas')).boundingBox();
    return [x + width * across, y + height * down];
  }

  return {
    page,
    host,
    state,
    lines,
    textOf,
    picture,
    /** Of its area, in this colour. */
    shareOf: async (colour) => findColour(await picture(), colour, 4)?.share ?? 0,
    heard: (name) =>
      page.evaluate(
        (given) => heard.flatMap(([each, detail]) => (each === given ? [detail] : [])),
        name,
      ),
    isIn: (wanted) => expect.poll(state).toBe(wanted),
    /** Without the header. */
    shows: (...rows) => expect.poll(async () => (await lines()).slice(1)).toEqual(rows),
    says: (words) => expect.poll(() => textOf('.card')).toMatch(words),
    set: (attributes) =>
      host.evaluate((element, given) => {
        for (const [name, value] of Object.entries(given))
          value === null ? element.removeAttribute(name) : element.setAttribute(name, value);
      }, attributes),
    async press(name) {
      const find = ({ shadowRoot }, wanted) =>
        [...shadowRoot.querySelectorAll('button, summary')].find(
          (each) => (each.ariaLabel ?? each.textContent) === wanted,
        );
      // The controls are built again when the first data comes, and after some presses.
      await expect.poll(state).toMatch(/ready|stale|empty|error/);
      await vi.waitFor(async () => (await host.evaluateHandle(find, name)).click(), 20_000);
    },
    hover: async (across, down = 0.7) => page.mouse.move(...(await pointOn(across, down))),
    click: async (across, down = 0.7) => page.mouse.click(...(await pointOn(across, down))),
    async drag(from, to) {
      await page.mouse.move(...(await pointOn(from, 0.5)));
      await page.mouse.down();
      await page.mouse.move(...(await pointOn(to, 0.5)), { steps: 3 });
      await page.mouse.up();
    },
  };
}

/** Hides or shows a page as far as its scripts can tell. A headless browser shows every tab. */
export const setHidden = (page, isHidden) =>
  page.evaluate((value) => {
    Object.defineProperty(document, 'hidden', { value, configurable: true });
    document.dispatchEvent(new Event('visibilitychange'));
  }, isHidden);

export async function runSocket() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const received = [];
  server.on('connection', (client) => client.on('message', (text) => received.push(String(text))));
  const drop = () => {
    for (const client of server.clients) client.terminate();
  };
  onTestFinished(() => {
    drop();
    server.close();
  });
  return {
    url: `ws://127.0.0.1:${server.address().port}`,
    received,
    drop,
    refuse: (reason) => server.on('connection', (client) => client.close(1008, reason)),
    clients: () => server.clients.size,
    /** Waits for a client. */
    async send(...messages) {
      await expect.poll(() => server.clients.size).toBeGreaterThan(0);
      for (const client of server.clients)
        for (const message of messages)
          client.send(
            typeof message === 'string' || Buffer.isBuffer(message)
              ? message
              : JSON.stringify(message),
          );
    },
  };
}

/** Gives a page `timers`, the set of those that are waiting. */
export const countTimers = (page) =>
  page.evaluateOnNewDocument(() => {
    const { setTimeout: set, clearTimeout: clear } = window;
    window.timers = new Set();
    window.setTimeout = (task, wait) => {
      const id = set(() => timers.delete(id) && task(), wait);
      timers.add(id);
      return id;
    };
    window.clearTimeout = (id) => timers.delete(id) && clear(id);
  });
