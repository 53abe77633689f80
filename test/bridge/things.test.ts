import { expect, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { solidPng } from '../support/pixels.ts';
import { barConfig } from '../support/render.ts';

// Access as it is decided on a share, a publish, a link or a picture. routes.test.ts has the routes.
const [RED, BLUE, GREEN] = [solidPng([255, 0, 0]), solidPng([0, 0, 255]), solidPng([0, 255, 0])];
const upload = (bytes) => ({ filename: 'sales.png', data: bytes.toString('base64') });
const bytesOf = async (response) => Buffer.from(await (await response).arrayBuffer());

test('a key that cannot read an image cannot share it, and only a maker or an admin revokes', async () => {
  const { api, store } = await runBridge();
  await store({ 'sales.png': RED });
  const [maker, other] = await Promise.all(
    ['One', 'Two'].map((name) => api('POST /api/keys', { name, scopes: ['render'] })),
  );
  expect((await api('POST /api/images/sales.png/share', {}, maker.key)).status).toBe(403);
  const share = () => api('POST /api/charts', { chart: barConfig(), share: true }, maker.key);
  const [first, second] = [await share(), await share()];
  expect((await api(`DELETE /api/shares/${first.id}`, undefined, other.key)).status).toBe(403);
  expect((await fetch(first.url)).status).toBe(200);

  const rotated = await api(`POST /api/keys/${maker.id}/rotate`);
  expect((await api(`DELETE /api/shares/${first.id}`, undefined, rotated.key)).status).toBe(204);
  expect((await api(`DELETE /api/shares/${second.id}`)).status).toBe(204);
});

test("a key neither follows nor retries another space's publish, also once the page has moved", async () => {
  const { confluence, bridge, page, push } = await setUpPublishing('cloud', { restricted: 'edit' });
  const { api } = bridge;
  await push(RED);
  const [{ id }] = (await api('GET /api/publishes')).publishes;
  const keyFor = async (space) =>
    (await api('POST /api/keys', { name: space, spaces: [space] })).key;
  const [hr, ops] = [await keyFor('HR'), await keyFor('OPS')];
  page.restricted = undefined;
  for (const call of [`GET /api/publishes/${id}`, `POST /api/publishes/${id}/retry`])
    expect((await api(call, undefined, hr)).status).toBe(404);

  page.space = 'HR';
  confluence.requests.length = 0;
  expect((await api(`POST /api/publishes/${id}/retry`, undefined, ops)).status).toBe(202);
  await expect
    .poll(async () => (await api(`GET /api/publishes/${id}`)).problem.error)
    .toBe('FORBIDDEN');
  expect(confluence.writes()).toEqual([]);
});

test("a key sees an admin's link in its space, and cannot point it elsewhere", async () => {
  const { confluence, bridge, page } = await setUpPublishing('cloud');
  const { api } = bridge;
  const { id } = await api('POST /api/links', {
    url: 'http://127.0.0.1:1/',
    chart: 'A',
    to: page.id,
  });
  const { key } = await api('POST /api/keys', { name: 'Ops', scopes: ['links'], spaces: ['OPS'] });
  expect((await api('GET /api/links', undefined, key)).links).toMatchObject([{ id }]);
  const to = confluence.addPage({ space: 'HR' }).id;
  expect((await api(`PATCH /api/links/${id}`, { to }, key)).status).toBe(403);
  expect((await api(`GET /api/links/${id}`)).to).toBe(page.id);
});

test("an admin's key for some spaces makes no key that reaches further", async () => {
  const { api } = await runBridge();
  const { key } = await api('POST /api/keys', { name: 'Ops', scopes: ['admin'], spaces: ['OPS'] });
  expect((await api('POST /api/keys', { name: 'Mine' }, key)).spaces).toEqual(['OPS']);
});

test.each([
  ['is in another space', { space: 'HR' }, 403],
  ['is hidden', { restricted: 'read' }, 404],
  ['is read-only', { restricted: 'edit' }, 403],
  ['is trashed', { status: 'trashed' }, 400],
])('a publish to a page that %s changes nothing in the library', async (_, state, status) => {
  const { bridge, page } = await setUpPublishing('cloud', state);
  const { api } = bridge;
  await bridge.store({ 'sales.png': RED });
  const { url } = await api('POST /api/images/sales.png/share');
  const gallery = async () => [
    await (await bridge.call('/')).text(),
    await (await bridge.call('/library/sales.png')).text(),
  ];
  const before = await gallery();
  const { key } = await api('POST /api/keys', { name: 'Ops', spaces: ['OPS'] });
  const files = [
    { ...upload(BLUE), source: 'https://a.example.com/' },
    { ...upload(BLUE), filename: 'new.png' },
  ];
  expect((await api(`POST /api/images/confluence/${page.id}`, { files }, key)).status).toBe(status);
  expect([await bytesOf(fetch(url)), await gallery()]).toEqual([RED, before]);
  for (const path of ['/images/sales.png?version=2', '/images/new.png'])
    expect((await bridge.call(path)).status).toBe(404);
  expect((await bridge.store({ 'sales.png': GREEN })).images[0].version).toBe(2);
});

test('without Confluence, a publish replaces no picture', async () => {
  const bridge = await runBridge();
  await bridge.store({ 'sales.png': RED });
  expect((await bridge.publish('123', { 'sales.png': BLUE })).status).toBe(409);
  expect(await bytesOf(bridge.call('/images/sales.png'))).toEqual(RED);
});

test('a refused picture reaches the library when a retry succeeds, unless a newer one is there', async () => {
  const { confluence, bridge, page, push } = await setUpPublishing('cloud', { restricted: 'edit' });
  const latest = () => bytesOf(bridge.call('/images/sales.png'));
  async function retryNewest() {
    const [{ id }] = (await bridge.api('GET /api/publishes')).publishes;
    page.restricted = undefined;
    await bridge.api(`POST /api/publishes/${id}/retry`);
    await expect
      .poll(async () => (await bridge.api(`GET /api/publishes/${id}`)).state)
      .toBe('done');
  }
  await push(RED);
  await retryNewest();
  expect(await latest()).toEqual(RED);

  page.restricted = 'edit';
  await push(BLUE);
  await bridge.store({ 'sales.png': GREEN });
  await retryNewest();
  await retryNewest();
  expect([confluence.displayed(page, 'sales.png'), await latest()]).toEqual([BLUE, GREEN]);
});

test('where Confluence takes the file and refuses the page, the error says so', async () => {
  const { push } = await setUpPublishing('datacenter', { restricted: 'save' });
  expect(await push(RED)).toMatchObject({
    status: 403,
    detail: expect.stringContaining('are attached'),
  });
});

test('an upload whose publish is queued gets no share, which could show another picture', async () => {
  const { confluence, bridge, push } = await setUpPublishing('cloud');
  confluence.intercept(/^POST/, (_, reply) => reply.code(503).header('retry-after', '60').send());
  expect(await push(RED, { share: 'true' })).toMatchObject({
    status: 202,
    warnings: [expect.stringContaining('"share"')],
  });
  expect((await bridge.api('GET /api/shares')).shares).toEqual([]);
});
