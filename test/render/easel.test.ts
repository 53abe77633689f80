import { afterAll, expect, test, vi } from 'vitest';
import { createEasels } from '../../server/headless/easel.ts';
import { serveFiles } from '../support/diagrams.ts';

vi.stubEnv('TZ', 'Asia/Tokyo');
const site = await serveFiles();
const easels = createEasels(process.env.CHARTFERRY_BROWSER);
afterAll(easels.close);

const onEasel = (draw, seconds = 50, lender = easels) =>
  lender.within(seconds, (how) => new Error(how)).withPage({ setUp: async () => {}, draw });

test('a page reaches not even loopback, keeps nothing from the last, and is in UTC', async () => {
  const tried = await onEasel(async (page, refused) => {
    await page.evaluate(`window.left = 1; Promise.all([
      fetch('${site.url}/a').catch(() => {}),
      new Promise((done) => (new WebSocket('${site.url.replace('http', 'ws')}').onclose = done)),
    ])`);
    return [...refused];
  });
  expect([tried, site.connections]).toEqual([[`${site.url}/a`], 0]);
  const next = await onEasel((page) => page.evaluate(`[typeof left, new Date(0).getHours()]`));
  expect(next).toEqual(['undefined', 0]);
});

test('a page that spins is stopped', async () => {
  let spinning = { isClosed: () => false };
  const spin = (page) => {
    spinning = page;
    return page.evaluate('for (;;);');
  };
  await expect(onEasel(spin, 0.2)).rejects.toThrow('took over 0.2 seconds');
  await expect.poll(() => spinning.isClosed()).toBe(true);
});

test('after a crash, the figure is drawn in a new browser', async () => {
  let attempts = 0;
  const sum = await onEasel(async (page) => {
    if (++attempts === 1) {
      const gone = new Promise((resolve) => page.browser().once('disconnected', resolve));
      page.browser().process().kill('SIGKILL');
      await gone;
    }
    return page.evaluate('1 + 1');
  });
  expect([sum, attempts]).toEqual([2, 2]);
});

test('a missing browser is named, and a long queue is turned away', async () => {
  const lacking = createEasels('no-such-browser');
  const jobs = Array.from({ length: 60 }, () => onEasel(async () => {}, 1, lacking));
  const codes = (await Promise.allSettled(jobs)).map(({ reason }) => reason.code);
  expect([codes[0], codes.at(-1)]).toEqual(['NO_BROWSER', 'BUSY']);
});
