import { createHmac } from 'node:crypto';
import { expect, test } from 'vitest';
import { runConfluence } from '../support/bridge.ts';
import { runBehindNginx } from '../support/nginx.ts';
import { solidPng } from '../support/pixels.ts';
import { barConfig } from '../support/render.ts';

const SECRET = 'a-signing-secret-for-tests';
const json = (body, method = 'POST') => ({
  method,
  headers: { 'content-type': 'application/json' },
  body: JSON.stringify(body),
});

test.each([
  ['takes the sub-path off', (location) => location],
  ['leaves it on', (location) => location.replace('7420/', '7420')],
  [
    'leaves on one that is also a route',
    (location) => location.replace('7420/', '7420').replace('location /charts', 'location /chart'),
  ],
  ['takes that one off', (location) => location.replace('location /charts', 'location /chart')],
  ['keeps the Host header to itself', (location) => location.replace(/proxy_set_header.*/, '')],
])('behind an nginx that %s, addresses in paths and links in answers work', async (_, edit) => {
  const confluence = await runConfluence('datacenter');
  const page = confluence.addPage({ title: 'Q3/Q4 100% + more?' });
  const bridge = await runBehindNginx(
    { ...confluence.environment, CHARTFERRY_SIGNING_SECRET: SECRET },
    edit,
  );
  const api = async (...args) => (await bridge.call(...args)).json();
  const statusOf = async (url) =>
    (await bridge.call(url.replace(bridge.url, ''), { headers: { 'x-api-key': '' } })).status;

  const upload = json({ filename: 'a.png', data: solidPng([1, 2, 3]).toString('base64') });
  for (const path of [
    `/pages/viewpage.action?pageId=${page.id}#top`,
    `/display/OPS/${encodeURIComponent(page.title)}`,
  ]) {
    const address = encodeURIComponent(confluence.url + path);
    expect(await api(`/api/confluence/pages/${address}`)).toMatchObject({ id: page.id });
    expect(await api(`/api/images/confluence/${address}`, upload)).toMatchObject({
      page: { id: page.id },
    });
  }
  const origin = 'https://source.example.com';
  await bridge.call('/api/sources', json({ origin, cookies: 'a=b' }, 'PUT'));
  await bridge.call(`/api/sources/${encodeURIComponent(origin)}`, { method: 'DELETE' });
  expect(await api('/api/sources')).toEqual({ sources: [] });

  const { url } = await api('/chart/create', json({ chart: barConfig() }));
  const path = `/chart?${new URLSearchParams({ chart: JSON.stringify(barConfig()), exp: 2 ** 32 })}`;
  const signed = `${path}&sig=${createHmac('sha256', SECRET).update(path).digest('hex')}`;
  expect([url.startsWith(bridge.url), await statusOf(url), await statusOf(signed)]).toEqual([
    true,
    200,
    200,
  ]);
  const tooLarge = await bridge.call('/api/images', json({ data: 'A'.repeat(36 * 2 ** 20) }));
  expect([tooLarge.status, (await tooLarge.json()).error]).toEqual([413, 'TOO_LARGE']);
});
