import { createHmac } from 'node:crypto';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { launchBrowser } from '../../server/headless/launch.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { dataOf, elementOn } from '../support/following.ts';
import { freePort } from '../support/free-port.ts';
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

test("a share's data is its config alone, for any origin, with overrides and an ETag", async () => {
  const chart = `{ ...${JSON.stringify(barConfig())}, options: { odd: 1, onClick: () => 'ran' } }`;
  const share = await lab.render(chart, { share: true, background: 'ivory' });
  const ask = (search = '', headers = {}, url = share.url) =>
    fetch(`${url}/data${search}`, { headers: { origin: 'https://a.example', ...headers } });
  const first = await ask('?unknown=1');
  const known = { 'if-none-match': first.headers.get('etag') };
  const answers = [
    first,
    await ask('', known),
    await ask('?title=Other', known),
    await ask('?data1=x'),
    await ask('', {}, `${lab.url}/shared/none`),
  ];
  expect(answers.map(({ status }) => status)).toEqual([200, 304, 200, 400, 404]);
  for (const { headers } of answers) {
    expect(headers.get('access-control-allow-origin')).toBe('*');
    expect(headers.has('access-control-allow-credentials')).toBe(false);
  }
  const data = await first.json();
  expect(data).toEqual({ config: expect.anything(), background: 'ivory' });
  expect(data.config.options.onClick).toBeUndefined();
  expect(share.warnings.map(({ code }) => code)).toContain('FUNCTIONS_NOT_SHARED');
  expect((await dataOf(share, '?labels=One&data1=7')).config.data).toMatchObject({
    labels: ['One'],
    datasets: [{ data: [7] }],
  });
  expect(await elementOn(share)).toEqual({ fill: '', data, background: 'ivory' });
  expect((await fetch(share.page, { headers: { origin: 'https://a.example' } })).status).toBe(403);
});

test('a share comes with code to embed it, also under a sub-path', async () => {
  const base = 'https://tools.example/charts';
  const port = await freePort();
  const { key } = await runBridge({ CHARTFERRY_PUBLIC_URL: base, CHARTFERRY_PORT: String(port) });
  const local = `http://127.0.0.1:${port}/charts`;
  const post = async (path, body) => {
    const headers = { 'x-api-key': key, 'content-type': 'application/json' };
    return (
      await fetch(local + path, { method: 'POST', headers, body: JSON.stringify(body) })
    ).json();
  };
  const chart = await post('/api/charts', { chart: barConfig(), share: true });
  expect(chart.embed).toBe(
    `<script src="${base}/element.js"></script>\n<chartferry-chart src="${chart.url}/data"></chartferry-chart>`,
  );
  const html = await (await fetch(`${local}/shared/${chart.id}/page`)).text();
  expect(html).toMatch(/<base href="\/charts\/".*<script src="element.js">/);

  const file = { filename: '"R&D" <1>.png', data: solidPng([1, 1, 1]).toString('base64') };
  const { images } = await post('/api/images', file);
  const image = await post(`/api/images/${images[0].filename}/share`, {});
  expect(image.embed).toBe(`<img src="${image.url}" alt="&quot;R&amp;D&quot; &lt;1>"/>`);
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
