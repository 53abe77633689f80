import { createHmac } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../server/headless/launch.ts';
import { runConfluence } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { decode, findColour, solidPng } from '../support/pixels.ts';
import { barConfig, RED, useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';
import { LOOPBACK_ONLY, startSite } from '../support/site.ts';

const SECRET = 'a-signing-secret-for-tests';
const lab = useRenderer({ CHARTFERRY_SIGNING_SECRET: SECRET });
const statusOf = async (url) => (await fetch(url)).status;

async function openBrowser() {
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  onTestFinished(() => browser.close());
  return browser.newPage();
}

test('a shared chart needs no key, takes overrides, and ends when revoked or expired', async () => {
  const { id, url } = await lab.render(barConfig(), { share: true, format: 'svg' });
  expect(id).toMatch(/^[\w-]{24}$/);
  const svg = await (await fetch(`${url}?title=%3Cb%3E&labels=One,Two&data1=100,790`)).text();
  for (const part of ['&lt;b&gt;', 'Two', '800']) expect(svg).toContain(part);
  expect(await statusOf(`${url}?data1=x`)).toBe(400);
  await lab.send(`/api/shares/${id}`, undefined, { method: 'DELETE' });
  expect(await statusOf(url)).toBe(404);
  expect(
    await statusOf((await lab.render(barConfig(), { share: true, expiresInDays: 1e-9 })).url),
  ).toBe(404);
});

test('a shared library image follows its latest version', async () => {
  const store = (bytes) =>
    lab.send('/api/images', { filename: 'a.png', data: bytes.toString('base64') });
  await store(solidPng([1, 1, 1]));
  const { url, page } = await lab.send('/api/images/a.png/share', {});
  await store(solidPng([2, 2, 2]));
  expect([page, Buffer.from(await (await fetch(url)).arrayBuffer())]).toEqual([
    null,
    solidPng([2, 2, 2]),
  ]);
});

test('a signed URL works until it expires, and not once it is changed', async () => {
  const signed = (seconds) => {
    const path = `/api/charts?${new URLSearchParams({ chart: JSON.stringify(barConfig()), exp: Math.floor(Date.now() / 1000) + seconds })}`;
    return `${lab.url}${path}&sig=${createHmac('sha256', SECRET).update(path).digest('hex')}`;
  };
  const urls = [
    signed(60),
    signed(-1),
    signed(60).replace('Sales', 'Other'),
    `${signed(60)}&width=4000`,
    signed(60).replace('/charts', '/images'),
  ];
  expect(await Promise.all(urls.map(statusOf))).toEqual([200, 401, 401, 401, 401]);
});

test('another site can frame the interactive page and show the picture', async () => {
  const { url, page: framed } = await lab.render(barConfig({ animation: false }), { share: true });
  const site = await startSite();
  onTestFinished(site.close);
  const page = await openBrowser();
  await page.goto(
    await site.page(
      `<iframe width="400" height="200" src="${framed}?title=%3C/script%3E"></iframe><img src="${url}">`,
    ),
  );
  for (const selector of ['iframe', 'img']) {
    await expect
      .poll(async () => findColour(decode(await (await page.$(selector)).screenshot()), RED).share)
      .toBeGreaterThan(0.15);
  }
});

test('the command line renders a table and a config, and publishes', async () => {
  const confluence = await runConfluence('datacenter');
  const target = confluence.addPage();
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'sales.csv'), 'Region;Sales\nNorth;1,5\nSouth;2\n');
  writeFileSync(join(cwd, 'config.json'), JSON.stringify(barConfig()));

  const table = await chartferry(
    [
      'render',
      'sales.csv',
      '--y',
      'sales',
      '--goal',
      '2',
      '--width',
      '300',
      '--to',
      target.id,
      '--json',
    ],
    { cwd, env: confluence.environment },
  );
  expect(decode(readFileSync(table.json.file)).width).toBe(600);
  expect(target.body).toContain('sales.png');
  await chartferry(['render', 'config.json', '--out', 'out/chart.svg', '--title', 'Retitled'], {
    cwd,
  });
  expect(readFileSync(join(cwd, 'out/chart.svg'), 'utf8')).toContain('Retitled');
  expect(await chartferry(['render', 'sales.csv', '--x', 'Nope'], { cwd })).toMatchObject({
    code: 1,
    stderr: expect.stringContaining('Region, Sales'),
  });
  expect((await chartferry(['render', 'sales.csv', '--out', 'a.bmp'], { cwd })).code).toBe(2);
});
