import { once } from 'node:events';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';
import { describe, expect, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { solidPng } from '../support/pixels.ts';
import { barConfig } from '../support/render.ts';

const CSV = 'Region,Sales\nNorth,1\nSouth,2';
const PNG = solidPng([1, 2, 3]);
const TABLE = { data: CSV, intent: { title: 'Sales' } };
const UPLOAD = { filename: 'Sales.png', data: PNG.toString('base64') };

const query = (fields) => `?${new URLSearchParams(fields)}`;
const post = (type, body) => ({ method: 'POST', headers: { 'content-type': type }, body });
const json = (body) => post('application/json', JSON.stringify(body));
function multipart(fields) {
  const body = new FormData();
  body.append('file', new Blob([PNG]), 'Sales.png');
  for (const [name, value] of Object.entries(fields)) body.append(name, value);
  return { method: 'POST', body };
}

const FORMS = {
  'a chart as JSON': (fields) => ['/api/charts', json({ ...TABLE, ...fields })],
  'a chart as JSON, with a query': (fields) => [`/api/charts${query(fields)}`, json(TABLE)],
  'a file as the body': (fields) => [
    `/api/charts${query({ title: 'Sales', ...fields })}`,
    post('text/csv', CSV),
  ],
  'a chart by GET': (fields) => [`/api/charts${query({ data: CSV, title: 'Sales', ...fields })}`],
  'an upload as JSON': (fields) => ['/api/images', json({ files: [UPLOAD], ...fields })],
  'an upload as a form': (fields) => ['/api/images', multipart(fields)],
  'an upload, with a query': (fields) => [`/api/images${query(fields)}`, multipart({})],
};

describe.each(Object.keys(FORMS))('%s', (form) => {
  test('acts on to, share and dryRun, in every combination', async () => {
    const { confluence, bridge } = await setUpPublishing('cloud');
    const count = async (list) => (await bridge.api(`GET /api/${list}`))[list].length;
    for (const dryRun of [true, false]) {
      for (const wanted of [['to'], ['share'], ['to', 'share']]) {
        const [page, shares] = [confluence.addPage(), await count('shares')];
        const fields = Object.fromEntries(
          wanted.map((name) => [name, name === 'to' ? page.id : true]),
        );
        const response = await bridge.call(...FORMS[form]({ ...fields, dryRun }));
        const answer = await response.text();
        expect({
          status: response.status,
          warnings: response.headers.get('x-chartferry-warnings'),
          tellsOfPage: answer.includes('"embed":"added"'),
          isPublished: page.body.includes('Sales.png'),
          hasLink: answer.includes('/shared/'),
          newShares: (await count('shares')) - shares,
        }).toEqual({
          status: 200,
          warnings: null,
          tellsOfPage: 'to' in fields,
          isPublished: 'to' in fields && !dryRun,
          hasLink: 'share' in fields && !dryRun,
          newShares: Number('share' in fields && !dryRun),
        });
      }
      if (dryRun) expect([confluence.writes(), await count('images')]).toEqual([[], 0]);
    }
  });
});

test('a field that does nothing is named, and the request still succeeds', async () => {
  const { bridge, page } = await setUpPublishing('cloud');
  const chart = barConfig();
  const publishing = `/api/images/confluence/${page.id}`;
  for (const [path, init, expected] of [
    ['/api/charts', json({ chart, colour: 'red' }), /"colour".*no such field/],
    ['/api/charts', json({ data: CSV, title: 'A' }), /"title".*belongs in "intent"/],
    ['/api/charts', json({ chart, intent: { type: 'pie' } }), /"type".*for a table/],
    ['/api/charts?width=300', json({ chart }), /"width".*in the JSON body/],
    ['/api/charts', json({ chart, heading: 'A' }), /"heading".*needs "to"/],
    ['/api/charts', json({ chart, expiresInDays: 1 }), /"expiresInDays".*needs "share"/],
    ['/api/charts', json({ chart, share: true, Width: 300 }), /"Width".*spelt "width"/],
    ['/api/charts?share=', json({ chart, to: null }), /"share".*is empty/],
    ['/api/charts?tpye=pie', post('text/csv', CSV), /"tpye"/],
    ['/api/charts/recommend?width=9', post('text/csv', CSV), /"width"/],
    ['/chart', json({ chart, to: page.id }), /"to"/],
    [publishing, json({ ...UPLOAD, dry_run: true }), /"dry_run".*spelt "dryRun"/],
    [publishing, json({ files: [UPLOAD], caption: 'A' }), /"caption".*each of "files"/],
    [publishing, json({ files: [{ ...UPLOAD, heading: 'A' }] }), /"heading".*beside "files"/],
    [publishing, multipart({ titel: 'A' }), /"titel"/],
    [`${publishing}?to=1`, multipart({}), /"to".*the path has another/],
    ['/api/images', multipart({ caption: 'A' }), /"caption".*needs "to"/],
    ['/api/images', multipart({ to: '' }), /"to".*is empty/],
    ['/api/keys', json({ name: 'A', space: ['OPS'] }), /"space"/],
    ['/api/keys?spaces=OPS', json({ name: 'A' }), /"spaces".*in the body/],
    [
      '/api/links',
      json({ url: 'http://127.0.0.1:1/', chart: 1, to: page.id, cron: '* * * * *' }),
      /"cron"/,
    ],
    ['/api/images?limit=1', {}, /"limit"/],
    ['/images/Sales.png?v=1', {}, /"v"/],
  ]) {
    const response = await bridge.call(path, init);
    const warnings = JSON.parse(response.headers.get('x-chartferry-warnings'));
    expect
      .soft([response.status, warnings], path)
      .toEqual([200, [{ code: 'FIELD_IGNORED', detail: expect.stringMatching(expected) }]]);
    if (response.headers.get('content-type').includes('json'))
      expect
        .soft(
          (await response.json()).warnings?.map((warning) => warning.detail ?? warning),
          path,
        )
        .toEqual([expect.stringMatching(expected)]);
  }
});

test('a form that names two pages, or is both a dry run and none, is refused', async () => {
  const { bridge, confluence, page } = await setUpPublishing('cloud');
  for (const [name, other] of [
    ['to', confluence.home.id],
    ['dryRun', 'false'],
  ]) {
    const init = multipart({ to: page.id, dryRun: 'true' });
    init.body.append(name, other);
    expect((await (await bridge.call('/api/images', init)).json()).detail).toContain('two values');
  }
});

test('a link that a signed-in browser follows, or a HEAD, publishes nothing', async () => {
  const { confluence, bridge, page } = await setUpPublishing('cloud');
  const signIn = await bridge.call('/sign-in', json({ key: bridge.key }));
  const cookie = signIn.headers.get('set-cookie').split(';')[0];
  const [path] = FORMS['a chart by GET']({ to: page.id });
  expect((await fetch(bridge.url + path, { headers: { cookie } })).status).toBe(401);
  expect((await bridge.call(path, { method: 'HEAD' })).status).toBe(200);
  expect(confluence.writes()).toEqual([]);
});

test.each(['keep-alive', 'close'])(
  'an oversized JSON upload is told so, also if it reads only once all is sent (%s)',
  async (connection) => {
    const { url, key } = await runBridge();
    const body = Buffer.alloc(40 * 2 ** 20, ' ');
    const head = `POST /api/images HTTP/1.1\r\nHost: localhost\r\nConnection: ${connection}\r\nX-Api-Key: ${key}\r\nContent-Type: application/json\r\nContent-Length: ${body.length}\r\n\r\n`;
    const socket = connect(Number(new URL(url).port), '127.0.0.1').pause();
    socket.write(head);
    await once(socket.end(body), 'finish');
    expect(await text(socket)).toMatch(/^HTTP\/1.1 413.*35 MB/s);
  },
);
