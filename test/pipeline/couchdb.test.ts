import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { runCouchDb } from '../support/couchdb.ts';
import { solidPng } from '../support/pixels.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];

async function setUp() {
  const couch = await runCouchDb();
  const bridge = await runBridge(couch.environment);
  const push = (bytes, fields = {}, to = 'couchdb:reports/weekly') =>
    bridge.publish(to, { 'sales.png': bytes }, fields);
  return { couch, bridge, push };
}

test('a document is made, unchanged bytes are not sent, and new ones replace them', async () => {
  const { couch, push } = await setUp();
  const csv = { csv: 'Month,Sales\r\nJan,3' };
  expect(await push(RED, { dryRun: true })).toMatchObject({ images: [{ attachment: 'created' }] });
  expect(couch.writes()).toEqual([]);

  const first = await push(RED, csv);
  expect(first).toMatchObject({
    page: { id: 'couchdb:reports/weekly' },
    summary: 'Attached to reports/weekly in CouchDB.',
  });
  expect(JSON.stringify(first)).not.toContain('ferry');
  expect((await push(RED, csv)).images).toEqual([
    { filename: 'sales.png', attachment: 'unchanged' },
  ]);
  expect(couch.writes()).toHaveLength(2);

  expect((await push(BLUE)).images[0].attachment).toBe('updated');
  expect(await couch.attachment('weekly', 'sales.png')).toEqual(BLUE);
  expect(String(await couch.attachment('weekly', 'sales.csv'))).toBe(csv.csv);
});

test('text whose digest is that of its compressed bytes is compared by downloading it', async () => {
  const { couch, push } = await setUp();
  await push(RED, { csv: 'a,1' });
  const stored = await couch.document('weekly');
  stored._attachments['sales.csv'].digest = 'md5-ofthegzippedbytes==';
  couch.before = (request, response) => request.path === '/reports/weekly' && response.json(stored);
  await push(RED, { csv: 'a,1' });
  expect(couch.writes()).toHaveLength(2);
  await push(RED, { csv: 'a,2' });
  expect(couch.writes()).toHaveLength(3);
});

test("the rest of a document stays, also a rival's edit in the moment of writing", async () => {
  const { couch, push } = await setUp();
  const notes = { content_type: 'text/plain', data: btoa('Keep me') };
  await couch.call('reports/weekly', 'PUT', { owner: 'Ops', _attachments: { 'notes.txt': notes } });
  let edits = 0;
  couch.before = async ({ method }) => {
    if (method === 'PUT' && edits < 2)
      await couch.call('reports/weekly', 'PUT', {
        ...(await couch.document('weekly')),
        edits: ++edits,
      });
  };
  expect((await push(RED)).status).toBe(200);
  expect(await couch.document('weekly')).toMatchObject({ owner: 'Ops', edits: 2 });
  expect(String(await couch.attachment('weekly', 'notes.txt'))).toBe('Keep me');
  expect(await couch.attachment('weekly', 'sales.png')).toEqual(RED);
});

test('an attachment that somebody removed comes back, in a deleted document too', async () => {
  const { couch, push } = await setUp();
  await push(RED);
  await couch.call(`reports/weekly?rev=${(await couch.document('weekly'))._rev}`, 'DELETE');
  expect((await push(RED)).images[0].attachment).toBe('created');
  expect(await couch.attachment('weekly', 'sales.png')).toEqual(RED);
});

test('an older picture that is retried does not land over a newer one', async () => {
  const { couch, bridge, push } = await setUp();
  couch.before = (_, response) => response.status(403).json({ reason: 'Read only today.' });
  expect(await push(RED)).toMatchObject({
    status: 502,
    detail: expect.stringContaining('Read only'),
  });
  expect((await bridge.api('GET /api/images')).images).toEqual([]);
  couch.before = () => {};
  await push(BLUE);
  const { id } = (await bridge.api('GET /api/publishes')).publishes.at(-1);
  await bridge.api(`POST /api/publishes/${id}/retry`);
  await expect
    .poll(async () => (await bridge.api(`GET /api/publishes/${id}`)).result?.warnings)
    .toEqual([expect.stringContaining('newer')]);
  expect(await couch.attachment('weekly', 'sales.png')).toEqual(BLUE);
});

test('an id stays text, and no address reaches what is not a document', async () => {
  const { couch, push } = await setUp();
  for (const id of ['2026/W51 Süd?rev=1#x', '../_users/admin', '100%25']) {
    expect((await push(RED, {}, `couchdb:reports/${id}`)).status).toBe(200);
    expect(await couch.attachment(id, 'sales.png')).toEqual(RED);
  }
  couch.requests.length = 0;
  for (const to of [
    'reports',
    'reports/',
    '_users/x',
    'reports/_security',
    'reports/..',
    'Reports/x',
  ])
    expect((await push(RED, {}, `couchdb:${to}`)).error, to).toBe('BAD_DESTINATION');
  expect(couch.requests).toEqual([]);
});

test('a missing database, a wrong password and a missing setting are each named', async () => {
  const { couch, push } = await setUp();
  expect((await push(RED, {}, 'couchdb:absent/x')).detail).toContain('no database "absent"');
  expect((await push(RED, { heading: 'Sales' })).warnings).toEqual([
    'The field "heading" was ignored: CouchDB has no use for it.',
  ]);
  const pushWith = async (environment) =>
    (await runBridge(environment)).publish('couchdb:reports/x', { 'a.png': RED });
  const wrong = await pushWith({
    COUCHDB_URL: couch.environment.COUCHDB_URL.replace('p%40', 'hunter'),
  });
  expect(wrong.detail).toMatch(/401.*COUCHDB_URL/);
  expect(wrong.detail).not.toContain('hunter');
  expect(await pushWith({})).toMatchObject({ status: 409, error: 'DESTINATION_NOT_SET_UP' });
});
