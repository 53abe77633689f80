import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { chartferry } from '../support/command.ts';
import { LOGIN } from '../support/dashboard.ts';
import { runSite, salesOf, setUpPipeline } from '../support/pipeline.ts';
import { decode, solidPng } from '../support/pixels.ts';
import { barConfig } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const [DOCUMENT, TEAM] = ['couchdb:reports/weekly', 'mailto:ops@example.com'];

test('one link keeps three places current, and a bad source replaces nothing', async () => {
  const hook = await runSite();
  const { confluence, page, couch, mail, link, latest } = await setUpPipeline({
    CHARTFERRY_STALE_WEBHOOK: hook.add('/hook', async (request) => {
      hook.said = String(Buffer.concat(await request.toArray()));
      return 'ok';
    }),
  });
  const { made, serve, refresh } = await link('Sales', [page.id, DOCUMENT, TEAM]);
  expect(made.places[0]).toMatchObject({ title: 'Weekly report', state: 'new' });
  const shown = async () => [
    confluence.displayed(page, 'Sales.png'),
    await couch.attachment('weekly', 'Sales.png'),
    mail.messages.at(-1).pictures['Sales.png'],
  ];
  const writes = () => [
    page.attachments[0].versions.length,
    couch.writes().length,
    mail.messages.length,
  ];

  expect(await refresh()).toMatchObject({
    state: 'fresh',
    chart: 'Sales',
    image: 'Sales.png',
    places: [{ title: 'Weekly report' }, { kind: 'couchdb' }, { title: 'ops@example.com' }],
  });
  const first = await latest('Sales.png');
  expect(await shown()).toEqual([first, first, first]);
  expect((await refresh()).detail).toBe('Unchanged.');

  serve(salesOf(3, 10));
  const { lastGoodAt } = await refresh();
  const second = await latest('Sales.png');
  expect([second.equals(first), await shown()]).toEqual([false, [second, second, second]]);

  for (const [body, reason] of [
    ['', 'answered 404'],
    [' ', 'it is empty'],
    [LOGIN, 'may ask for a login'],
    [salesOf(), 'finds nothing'],
    ['{"error":"Token expired"}', 'The source has: "error"'],
    [salesOf(null, null), 'total'],
    [salesOf(3, 10).slice(0, -9), 'looks like JSON'],
    ['{"items":[{"area":"A","sum":1}]}', 'no column "region"'],
  ]) {
    serve(body);
    expect(await refresh()).toMatchObject({
      state: 'stale',
      detail: expect.stringContaining(reason),
      places: Array(3).fill({ state: 'stale' }),
      lastGoodAt,
    });
  }
  expect([writes(), hook.requests.length]).toEqual([[2, 2, 2], 1]);
  expect(hook.said).toContain('Sales.json');
  expect(hook.said).not.toContain('s3cret');

  serve(salesOf(3, 10));
  expect([(await refresh()).state, writes()]).toEqual(['fresh', [2, 2, 2]]);
});

test('a link keeps to the columns that it has been drawing, until a person saves it again', async () => {
  const { bridge, site, link } = await setUpPipeline();
  const days = [1, 2, 3, 4, 5, 6];
  const serve = (row, of = days) => site.add('/load.json', JSON.stringify(of.flatMap(row)));
  const good = (day, more = {}) =>
    ['web', 'db'].map((host, at) => ({
      day: `2026-03-0${day}`,
      host,
      load: day * 7 + at * day ** 2,
      note: 'a',
      ...more,
    }));
  const figure = { source: { url: serve((day) => good(day)) } };
  const { refresh, path } = await link('Load', [], { figure });
  expect(await refresh()).toMatchObject({ state: 'fresh', image: 'load.png' });

  for (const change of [{ load: null }, { load: 'NaN' }, { day: undefined }, { host: undefined }]) {
    serve((day) => good(day, change));
    expect((await refresh()).detail, JSON.stringify(change)).toContain(
      'no longer gives this chart',
    );
  }
  serve((day) => good(day, { note: undefined }));
  expect((await refresh()).detail).toMatch(/^Unchanged/);
  serve((day) => good(day).slice(1), [1]);
  expect(await refresh()).toMatchObject({
    state: 'fresh',
    detail: expect.stringContaining('1 value now, and had 12'),
  });

  site.add('/load.json', '{"status":429,"retryAfter":60}');
  await refresh();
  await bridge.api(`PATCH ${path}`, { schedule: '0 7 1 1 *' });
  expect((await refresh()).state).toBe('stale');
  await bridge.api(`PATCH ${path}`, { figure });
  expect((await refresh()).state).toBe('fresh');
});

test('a place that refuses holds up no other, and a retry by hand makes the link fresh', async () => {
  const { bridge, couch, mail, link } = await setUpPipeline();
  couch.before = (_, response) => response.status(403).json({ reason: 'Read only.' });
  const { refresh, get } = await link('Sales', [TEAM, DOCUMENT]);
  await refresh();
  expect(await refresh()).toMatchObject({
    state: 'stale',
    lastGoodAt: null,
    detail: expect.stringMatching(/^CouchDB refused/),
    places: [{ state: 'fresh' }, { state: 'stale' }],
  });
  expect(mail.messages).toHaveLength(1);

  couch.before = () => {};
  const [{ id }] = (await bridge.api('GET /api/publishes')).publishes;
  await bridge.api(`POST /api/publishes/${id}/retry`);
  await expect.poll(get).toMatchObject({ state: 'fresh', lastGoodAt: expect.any(String) });
});

test('an edit sends only what it has to', async () => {
  const { bridge, couch, mail, link, latest } = await setUpPipeline();
  const { made, path, refresh } = await link('Sales', TEAM);
  expect((await link('Sales', TEAM)).made.id).toBe(made.id);
  await refresh();
  await bridge.api(`PATCH ${path}`, { to: [TEAM, DOCUMENT] });
  expect((await refresh()).detail).toBe('Attached to reports/weekly in CouchDB.');

  const intent = { ...made.figure.intent, title: 'Turnover' };
  await bridge.api(`PATCH ${path}`, { figure: { ...made.figure, intent }, scale: 1 });
  expect(await refresh()).toMatchObject({ chart: 'Turnover', image: 'Sales.png' });
  expect([
    decode(await latest('Sales.png')).width,
    couch.writes().length,
    mail.messages.length,
  ]).toEqual([300, 2, 2]);

  expect(mail.messages[1].subject).toBe('Turnover');
  expect(mail.messages[1].html).not.toContain('<h2');

  await bridge.api('DELETE /api/images/Sales.png');
  expect(await refresh()).toMatchObject({ state: 'fresh', image: 'Turnover.png' });
});

test('a link that cannot work is refused, and a field that does nothing is named', async () => {
  const { bridge, site } = await setUpPipeline();
  const figure = { chart: barConfig() };
  for (const [body, reason] of [
    [{}, 'Give either'],
    [{ url: site.url }, 'Give either'],
    [{ url: site.url, chart: 'Sales', figure }, 'Give either'],
    [{ figure: {} }, 'Give one of'],
    [{ figure: { data: 'a,1', source: { url: site.url } } }, 'Give one of'],
    [{ figure: { source: { url: site.url, sql: 'select 1' } } }, '{ url, rows }'],
    [{ figure: { ...figure, format: 'pdf' } }, 'picture'],
    [{ figure, to: [TEAM, 'mailto:x@example.org'] }, 'only to example.com'],
  ])
    expect((await bridge.api('POST /api/links', { to: TEAM, ...body })).detail).toContain(reason);
  expect((await bridge.api('GET /api/links')).links).toEqual([]);

  const idle = await bridge.api('POST /api/links', {
    to: TEAM,
    card: true,
    figure: { ...figure, to: '1' },
  });
  expect(idle.warnings).toEqual([
    'The field "to" was ignored: it belongs beside "figure".',
    'The field "card" was ignored: it is for a page\'s chart.',
  ]);
});

test('a key limited to spaces reaches neither CouchDB nor mail, nor a link that does', async () => {
  const { bridge, page, couch, mail, link } = await setUpPipeline();
  const { key } = await bridge.api('POST /api/keys', {
    name: 'Ops',
    scopes: ['admin'],
    spaces: ['OPS'],
  });
  const as = (request, body) => bridge.api(request, body, key);
  const own = await as('POST /api/links', { figure: { chart: barConfig() }, to: page.id });
  const data = solidPng([1, 2, 3]).toString('base64');
  for (const to of [DOCUMENT, TEAM]) {
    const answers = [
      await as('POST /api/images', { data, to }),
      await as('POST /api/images', { data, to, dryRun: true }),
      await as('POST /api/charts', { chart: barConfig(), filename: 'a', to }),
      await as('POST /api/links', { figure: { chart: barConfig() }, to: [page.id, to] }),
      await as(`PATCH /api/links/${own.id}`, { to: [page.id, to] }),
      await as(`GET /api/destinations/check?to=${to}`),
    ];
    expect(answers.map(({ status }) => status)).toEqual(Array(6).fill(403));
  }
  expect([couch.requests, mail.messages]).toEqual([[], []]);
  expect((await as('GET /api/destinations')).destinations).toMatchObject([{ name: 'confluence' }]);

  const { path, refresh } = await link('Sales', [page.id, TEAM]);
  await refresh();
  expect((await as(`POST ${path}/refresh`)).status).toBe(404);
  expect((await as('GET /api/publishes')).publishes.map(({ to }) => to)).toEqual([page.id]);
});

test('the command line links a figure to several places', async () => {
  const { site, couch, mail, environment: env } = await setUpPipeline();
  const file = join(scratchFolder(), 'figure.json');
  const figure = { source: { url: site.add('/sales.json', salesOf(1, 2)) } };
  writeFileSync(file, `\ufeff${JSON.stringify(figure)}`, 'utf16le');
  const links = (...args) => chartferry(['links', ...args], { env });
  await links('add', '--figure', file, '--to', DOCUMENT, '--also-to', TEAM);
  expect(await links('refresh')).toMatchObject({
    code: 0,
    stdout: expect.stringContaining('Mailed to'),
  });
  expect(await couch.attachment('weekly', 'sales.png')).toEqual(
    mail.messages[0].pictures['sales.png'],
  );
});
