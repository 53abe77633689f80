import { subscribe, unsubscribe } from 'node:diagnostics_channel';
import { readdirSync } from 'node:fs';
import { expect, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { TOKEN } from '../support/confluence/simulator.ts';
import { runSite } from '../support/pipeline.ts';
import { solidPng } from '../support/pixels.ts';
import { barConfig } from '../support/render.ts';

const SCOPES = ['read', 'upload', 'publish', 'render', 'links', 'admin'];
const [OPEN, ANY_KEY] = [null, []];
const UPLOAD = { filename: 'secret.png', data: solidPng([9, 9, 9]).toString('base64') };
const CHART = { chart: barConfig(), width: 50, height: 50 };
const QUERY = `chart=${encodeURIComponent(JSON.stringify(barConfig()))}&width=50&height=50`;
const LINK = { url: 'http://127.0.0.1:1/', chart: 'Another', to: '{page}' };
const NOW = new Date().toISOString();
const BROWSER_LINK = { ...LINK, state: 'fresh', detail: '', lastGoodAt: NOW, checkedAt: NOW };
const FILES = ['sample', 'sign-in', 'forms', 'editor', 'playground', 'interactive'].map(
  (name) => `${name}.js`,
);

/**
 * Every route, in each way that needs other rights: the scopes it needs, and what an admin's key
 * for another space gets. That is a status, or `hides` for a list without the things of space OPS.
 * `{name}` stands for a thing made for that one request.
 */
const ROUTES = [
  ['GET /healthz', OPEN],
  ['GET /sign-in', OPEN],
  ['POST /sign-in', OPEN, { body: { key: '{secret}' } }],
  ['GET /sample', OPEN],
  ...[...FILES, 'styles.css', 'icon.svg'].map((name) => [`GET /assets/${name}`, OPEN]),
  ['GET /assets/parts/{part}', OPEN],
  ['GET /element.js', OPEN],
  ['GET /element/{part}', OPEN],
  ['GET /shared/{share}', OPEN],
  ['GET /shared/{share}/page', OPEN],
  ['GET /shared/{share}/data', OPEN],
  ['GET /chart/render/{share}', OPEN],
  ['GET /api/status', ANY_KEY],
  ['GET /api/destinations', ANY_KEY],
  ['GET /openapi.json', ANY_KEY],

  ...['/', '/links'].map((path) => [`GET ${path}`, ['read'], { foreign: 'hides' }]),
  ['GET /library/{image}', ['read']],
  ['GET /images/{image}', ['read']],
  ['GET /api/images', ['read']],
  ...['/settings/extension', '/extension'].map((path) => [`GET ${path}`, ['read']]),
  ['GET /extension/chartferry-chrome.zip', ['read']],
  ['GET /extension/chartferry-firefox.zip', ['read']],
  ['POST /api/images', ['upload'], { body: { ...UPLOAD, filename: 'other.png' } }],
  [
    'POST /api/images?share=true',
    ['upload', 'render', 'read'],
    { body: { ...UPLOAD, filename: 'other.png' } },
  ],
  ['POST /api/images?to={page}', ['upload', 'publish'], { body: UPLOAD, foreign: 403 }],
  ['DELETE /api/images/{image}', ['admin']],

  ['POST /api/images/confluence?to={page}', ['publish'], { body: UPLOAD, foreign: 403 }],
  ['POST /api/images/confluence/{page}', ['publish'], { body: UPLOAD, foreign: 403 }],
  ['POST /api/images/confluence/{page}?dryRun', ['publish'], { body: UPLOAD, foreign: 403 }],
  [
    'POST /api/images/confluence/{page}?share=true',
    ['publish', 'render', 'read'],
    { body: UPLOAD, foreign: 403 },
  ],
  ['GET /api/publishes/{publish}', ['publish'], { foreign: 404 }],
  ['POST /api/publishes/{publish}/retry', ['publish'], { foreign: 404 }],
  ['POST /api/publishes/{publish}/save-anyway', ['publish'], { foreign: 404 }],
  ['GET /api/publishes', ['admin'], { foreign: 'hides' }],
  ...['/activity', '/publishes'].map((path) => [`GET ${path}`, ['admin'], { foreign: 'hides' }]),
  ['GET /api/destinations/check?to={page}', ['publish'], { foreign: 403 }],
  ['GET /api/confluence/pages?q=Hidden', ['publish'], { foreign: 'hides' }],
  ['GET /api/confluence/pages/{page}', ['publish'], { foreign: 403 }],
  ['GET /api/confluence/page?to={page}', ['publish'], { foreign: 403 }],
  [
    'POST /api/confluence/pages',
    ['publish'],
    { body: { parent: '{page}', title: '{title}' }, foreign: 403 },
  ],

  ...['/new', '/playground'].map((path) => [`GET ${path}`, ['render']]),
  ['POST /api/charts', ['render'], { body: CHART }],
  ['POST /api/charts?share=true', ['render'], { body: CHART }],
  ['POST /api/charts?to={page}&filename=a', ['render', 'publish'], { body: CHART, foreign: 403 }],
  [
    'POST /api/charts?to={page}&filename=a&share=true',
    ['render', 'publish'],
    { body: CHART, foreign: 403 },
  ],
  [`GET /api/charts?${QUERY}`, ['render']],
  [`GET /api/charts?${QUERY}&to={page}&filename=a`, ['render', 'publish'], { foreign: 403 }],
  ['POST /api/charts/recommend', ['render'], { body: { data: 'A,B\nx,1' } }],
  ['POST /api/charts/table', ['render'], { body: { data: 'A,B\nx,1' } }],
  ...['', '/recommend', '/table'].map((path) => [
    `POST /api/charts${path}`,
    ['render', 'links'],
    { body: { source: { url: '{table}' } } },
  ]),
  [`GET /chart?${QUERY}`, ['render']],
  ['POST /chart', ['render'], { body: CHART }],
  ['POST /chart/create', ['render'], { body: CHART }],
  ...['GET', 'POST'].map((method) => [`${method} /gchart`, ['render'], { answers: 404 }]),
  ...Object.entries({
    '/qr': { text: 'a' },
    '/graphviz': { graph: 'graph { a }' },
    '/api/diagrams': { language: 'graphviz', text: 'graph { a }' },
    '/api/codes': { text: 'a' },
    '/api/labels': { text: '^XA^PW80^LL80^FO8,8^GB8,8,8^FS^XZ' },
  }).flatMap(([path, body]) => [
    [`GET ${path}?${new URLSearchParams(body)}`, ['render']],
    [`POST ${path}`, ['render'], { body }],
  ]),
  ['POST /api/codes?to={page}', ['render', 'publish'], { body: { text: 'a' }, foreign: 403 }],
  ['POST /api/prompts', ['render'], { body: { prompt: 'a' }, answers: 409 }],
  ['POST /api/images/{image}/share', ['render', 'read']],
  // Somebody else's. The key that made a share may revoke it too, as things.test.ts shows.
  ['DELETE /api/shares/{share}', ['admin']],
  ['GET /api/shares', ['admin']],
  ...['/settings/shares', '/shares'].map((path) => [`GET ${path}`, ['admin']]),

  ['GET /api/links', ['links'], { foreign: 'hides' }],
  ['POST /api/links', ['links'], { body: LINK, foreign: 403 }],
  ['GET /api/links/{link}', ['links'], { foreign: 404 }],
  ['PATCH /api/links/{link}', ['links'], { body: { width: 500 }, foreign: 404 }],
  ['DELETE /api/links/{link}', ['links'], { foreign: 404 }],
  ['POST /api/links/{link}/refresh', ['links'], { foreign: 404 }],
  ['POST /api/links/refresh', ['links'], { foreign: 'hides' }],
  ['GET /links/{link}', ['links'], { foreign: 404 }],
  ['GET /links/{link}/edit', ['links'], { foreign: 404 }],
  ['GET /settings/sources', ['links']],
  ['PUT /api/browser-links/abc', ['publish'], { body: BROWSER_LINK }],
  ['DELETE /api/browser-links/abc', ['publish']],
  // Its origin is not allowed, which spares the test a browser.
  ['POST /api/sources/charts', ['links'], { body: { url: LINK.url }, says: 'may not open' }],
  ['GET /api/origins', ['links']],
  ['PUT /api/origins', ['admin'], { body: { origins: ['{table}'] } }],
  ['GET /api/databases', ['links']],
  [
    'PUT /api/databases/sales',
    ['admin'],
    { body: { url: 'postgres://a@127.0.0.1:1/b' }, answers: 502 },
  ],
  ['DELETE /api/databases/sales', ['admin'], { answers: 404 }],
  ['GET /api/sources', ['admin']],
  ['PUT /api/sources', ['admin'], { body: { origin: 'http://127.0.0.1:1', cookies: 'a=b' } }],
  ['DELETE /api/sources/http%3A%2F%2F127.0.0.1%3A1', ['admin']],

  ['GET /api/keys', ['admin'], { foreign: 'hides' }],
  // Any but an admin's sees only itself there, as web/limited-key.test.ts shows.
  ...['/settings/keys', '/keys'].map((path) => [`GET ${path}`, ANY_KEY, { foreign: 'hides' }]),
  ['POST /api/keys', ['admin'], { body: { name: 'New', spaces: ['OPS'] }, foreign: 403 }],
  ['POST /api/keys/{key}/rotate', ['admin'], { foreign: 404 }],
  ['DELETE /api/keys/{key}', ['admin'], { foreign: 404 }],

  ...['/settings', '/confluence'].map((path) => [`GET ${path}`, ANY_KEY]),
  ['POST /api/confluence/test', ['admin']],
  ['DELETE /api/confluence', ['admin']],
  ['PUT /api/confluence', ['admin'], { body: { url: '{site}', token: TOKEN } }],
];

/** Starts a bridge, and learns its routes from Fastify itself. */
async function servedRoutes() {
  const served = new Set();
  const listen = ({ fastify }) => {
    fastify.addHook('onRoute', ({ method, url }) => {
      for (const verb of [method].flat()) served.add(`${verb} ${url}`);
    });
  };
  subscribe('fastify.initialization', listen);
  await runBridge().finally(() => unsubscribe('fastify.initialization', listen));
  return served;
}

test('the table has every route', async () => {
  const served = await servedRoutes();
  const plain = (route) =>
    route.split('?')[0].replace(/\{\w+\}|:\w+|http%\S+|(?<=(-links|databases)\/)\w+/g, '*');
  const listed = ROUTES.map(([route]) => plain(route));
  // Fastify adds HEAD for each GET, and CORS adds OPTIONS.
  const own = [...served].filter((route) => !/^(HEAD|OPTIONS)/.test(route)).map(plain);
  expect(new Set(own)).toEqual(new Set(listed));
});

test('each route holds to its scopes and to the spaces of the key', async () => {
  const confluence = await runConfluence('datacenter');
  const page = confluence.addPage({ title: 'Hidden' });
  const bridge = await runBridge();
  const { api } = bridge;
  await api('PUT /api/confluence', { url: confluence.url, token: TOKEN });
  await bridge.publish(page.id, { 'secret.png': solidPng([1, 1, 1]) });
  const { url: shared } = await api('POST /api/images/secret.png/share');
  const [{ id: publish }] = (await api('GET /api/publishes')).publishes;
  const site = await runSite();
  await api('PUT /api/origins', { origins: [site.url] });
  let made = 0;
  const things = {
    page: () => page.id,
    part: () => readdirSync('dist/element').find((name) => name.endsWith('.js')),
    site: () => confluence.url,
    table: () => site.add('/table.csv', 'A,B\nx,1'),
    secret: () => bridge.key,
    publish: () => publish,
    title: () => `Child ${made++}`,
    image: async () =>
      (await bridge.store({ 'spare.png': solidPng([1, 1, 1]) })).images[0].filename,
    share: async () => (await api('POST /api/charts', { ...CHART, share: true })).id,
    link: async () => (await api('POST /api/links', { ...LINK, chart: 'Hidden', to: page.id })).id,
    key: async () => (await api('POST /api/keys', { name: 'Hidden', spaces: ['OPS'] })).id,
  };
  await Promise.all([things.link(), things.key()]);

  const keys = new Map();
  async function keyWith(scopes, spaces = []) {
    const name = `${scopes} ${spaces}`;
    if (!keys.has(name))
      keys.set(name, (await api('POST /api/keys', { name, scopes, spaces, perMinute: 9999 })).key);
    return keys.get(name);
  }

  async function send(route, body, key) {
    let text = JSON.stringify([route, body]);
    for (const [mark, name] of text.matchAll(/\{(\w+)\}/g))
      text = text.replace(mark, await things[name]());
    const [line, json] = JSON.parse(text);
    const [method, path] = line.split(' ');
    const headers = { 'x-api-key': key, ...(json && { 'content-type': 'application/json' }) };
    const response = await bridge.call(path, {
      method,
      headers,
      body: json ? JSON.stringify(json) : undefined,
    });
    return { status: response.status, text: await response.text() };
  }

  const visible = async () => [
    confluence.writes().length,
    (await api('GET /api/images')).images.filter(({ filename }) => filename !== 'spare.png'),
    (await api('GET /api/shares')).shares.length,
    Buffer.from(await (await fetch(shared)).arrayBuffer()),
  ];
  const isIdle = async () =>
    (await api('GET /api/publishes')).publishes.every(({ state }) => state !== 'queued');

  for (const [route, needs, { body, foreign, answers, says } = {}] of ROUTES) {
    const name = route.slice(0, 60);
    const check = async (who, key, expected) => {
      const answer = await send(route, body, key);
      const outcome =
        answer.status === answers || (says && answer.text.includes(says)) || answer.status < 300
          ? 'allowed'
          : answer.status;
      expect.soft(outcome, `${name} with ${who}: ${answer.text.slice(0, 150)}`).toBe(expected);
      return answer.text;
    };

    if (foreign) {
      await expect.poll(isIdle).toBe(true);
      const before = await visible();
      const other = await keyWith(['admin'], ['HR']);
      const text = await check('another space', other, foreign === 'hides' ? 'allowed' : foreign);
      expect.soft(text, name).not.toContain('Hidden');
      expect.soft(await visible(), name).toEqual(before);
      const own = await check('its own space', await keyWith(['admin'], ['OPS']), 'allowed');
      if (foreign === 'hides') expect.soft(own, name).toContain('Hidden');
    }

    await check('no key', '', needs === OPEN ? 'allowed' : 401);
    const lacking = (needs ?? []).map((scope) =>
      SCOPES.filter((other) => ![scope, 'admin'].includes(other)),
    );
    for (const scopes of [
      ...SCOPES.map((scope) => [scope]),
      ...lacking,
      ...(needs?.length > 1 ? [needs] : []),
    ]) {
      const suffices =
        scopes.includes('admin') || (needs ?? []).every((scope) => scopes.includes(scope));
      await check(scopes, await keyWith(scopes), suffices ? 'allowed' : 403);
    }
  }
}, 120_000);
