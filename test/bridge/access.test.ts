import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { request } from 'undici';
import { expect, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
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

test('the key made at first start works after a restart, and is stored only as a hash', async () => {
  const first = await runBridge();
  const second = await runBridge({ CHARTFERRY_DATA_DIR: first.dataDir });
  expect([
    second.newKey,
    (await second.api('GET /api/images', undefined, first.key)).status,
  ]).toEqual([undefined, 200]);
  for (const name of readdirSync(first.dataDir))
    expect(readFileSync(join(first.dataDir, name)).includes(first.key)).toBe(false);
});

test('a key is held to its scopes, its life and its rate', async () => {
  const { api } = await runBridge();
  const make = (request) => api('POST /api/keys', { name: 'Test', scopes: ['read'], ...request });
  const reader = await make();
  expect((await api('GET /api/images', undefined, reader.key)).status).toBe(200);
  for (const call of ['POST /api/images', 'GET /api/keys', 'DELETE /api/images/a.png']) {
    expect(await api(call, undefined, reader.key)).toMatchObject({
      status: 403,
      error: 'FORBIDDEN',
    });
  }
  await api(`DELETE /api/keys/${reader.id}`);
  expect(await api('GET /api/images', undefined, reader.key)).toMatchObject({
    status: 401,
    detail: expect.stringContaining('revoked'),
  });

  const brief = await make({ expiresInDays: 1e-9 });
  expect((await api('GET /api/images', undefined, brief.key)).detail).toContain('expired');

  const slow = await make({ perMinute: 2 });
  const answers = [];
  for (let call = 0; call < 3; call++)
    answers.push(await api('GET /api/images', undefined, slow.key));
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 429]);
  expect(Number(answers[2].headers.get('retry-after'))).toBeGreaterThan(0);
});

test('a key for some spaces neither publishes to nor finds the others', async () => {
  const confluence = await runConfluence('cloud');
  const page = confluence.addPage({ title: 'Weekly' });
  const { api } = await runBridge(confluence.environment);
  const upload = { filename: 'a.png', data: solidPng([1, 2, 3]).toString('base64') };
  for (const [spaces, status, found] of [
    [['HR'], 403, 0],
    [['OPS'], 200, 1],
  ]) {
    const { key } = await api('POST /api/keys', { name: 'Team', spaces });
    expect((await api(`POST /api/images/confluence/${page.id}`, upload, key)).status).toBe(status);
    expect((await api('GET /api/confluence/pages?q=week', undefined, key)).pages).toHaveLength(
      found,
    );
    expect(page.attachments).toHaveLength(found);
  }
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
