import { request } from 'undici';
import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { solidPng } from '../support/pixels.ts';

async function send(url, options = {}) {
  const { statusCode, headers, body } = await request(url, options);
  return { status: statusCode, headers, text: await body.text() };
}

test('only the health check, the sample and sign-in are open', async () => {
  const { url } = await runBridge();
  for (const path of ['/healthz', '/sample', '/sign-in'])
    expect((await send(url + path)).status).toBe(200);
  for (const path of [
    '/',
    '/api/images',
    '/api/status',
    '/images/a.png',
    '/library/a.png',
    '/other',
  ]) {
    const { status, text } = await send(url + path);
    expect([path, status, JSON.parse(text).error]).toEqual([path, 401, 'UNAUTHORIZED']);
  }
  expect((await send(`${url}/api/images/confluence/1`, { method: 'POST' })).status).toBe(401);
});

test('a key goes in either header, and a wrong one is refused', async () => {
  const { url, key } = await runBridge();
  const statusWith = async (headers) => (await send(`${url}/api/images`, { headers })).status;
  expect(await statusWith({ 'x-api-key': key })).toBe(200);
  expect(await statusWith({ authorization: `Bearer ${key}` })).toBe(200);
  expect(await statusWith({ 'x-api-key': `${key}x` })).toBe(401);
});

test('the key made at first start is kept', async () => {
  const first = await runBridge();
  expect((await runBridge({ CHARTFERRY_DATA_DIR: first.dataDir })).key).toBe(first.key);
});

test('web pages are turned away even with the key, and extensions are let in', async () => {
  const { url, key } = await runBridge();
  const from = (origin, method = 'GET') =>
    send(`${url}/api/images`, {
      method,
      headers: { origin, 'x-api-key': key, 'access-control-request-method': 'POST' },
    });
  for (const origin of ['https://example.com', 'http://127.0.0.1:1', 'null']) {
    for (const method of ['GET', 'OPTIONS']) {
      const { status, headers } = await from(origin, method);
      expect([status, headers['access-control-allow-origin']]).toEqual([403, undefined]);
    }
  }
  expect(
    (await from('chrome-extension://abc', 'OPTIONS')).headers['access-control-allow-origin'],
  ).toBe('chrome-extension://abc');
});

test('a name rebound to this machine is refused', async () => {
  const { url } = await runBridge();
  expect((await send(`${url}/healthz`, { headers: { host: 'rebound.example.com' } })).status).toBe(
    403,
  );
});

test('a signed-in browser can read, but not write, and not on behalf of another page', async () => {
  const bridge = await runBridge();
  await bridge.store({ 'a.png': solidPng([1, 2, 3]) });
  const signIn = (key) =>
    send(`${bridge.url}/sign-in`, {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ key }),
    });
  expect((await signIn('wrong')).status).toBe(401);
  const cookie = (await signIn(bridge.key)).headers['set-cookie'].split(';')[0];
  expect(cookie).not.toContain(bridge.key);

  const image = `${bridge.url}/images/a.png`;
  expect((await send(image, { headers: { cookie } })).status).toBe(200);
  expect(
    (
      await send(image, {
        headers: { cookie, 'sec-fetch-site': 'same-site', 'sec-fetch-dest': 'image' },
      })
    ).status,
  ).toBe(401);
  expect(
    (await send(`${bridge.url}/api/images`, { method: 'POST', headers: { cookie } })).status,
  ).toBe(401);
});
