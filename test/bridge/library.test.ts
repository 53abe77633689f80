import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { solidPng } from '../support/pixels.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];
const bytesAt = async (bridge, path) => Buffer.from(await (await bridge.call(path)).arrayBuffer());

test('every version is kept, across a restart, and one URL gives the latest', async () => {
  const first = await runBridge();
  const versions = [];
  for (const bytes of [RED, RED, BLUE])
    versions.push((await first.store({ 'sales.png': bytes })).images[0]);
  expect(versions.map(({ version }) => version)).toEqual([1, 1, 2]);
  expect(versions[2].url).toBe(`${first.url}/images/sales.png`);

  const second = await runBridge({ CHARTFERRY_DATA_DIR: first.dataDir });
  expect(await bytesAt(second, '/images/sales.png')).toEqual(BLUE);
  expect(await bytesAt(second, '/images/sales.png?version=1')).toEqual(RED);
  expect((await second.call('/images/sales.png?version=3')).status).toBe(404);
});

test('charts with one title from different pages stay apart', async () => {
  const bridge = await runBridge();
  const nameFrom = async (source) =>
    (await bridge.store({ 'Revenue.png': RED }, { source })).images[0].filename;
  expect(await nameFrom('https://a.example.com/')).toBe('Revenue.png');
  expect(await nameFrom('https://b.example.com/')).toBe('Revenue-2.png');
  expect(await nameFrom('https://a.example.com/?week=2')).toBe('Revenue.png');
});

test('uploads at the same moment each get a version', async () => {
  const bridge = await runBridge();
  const answers = await Promise.all(
    [1, 2, 3, 4, 5].map((shade) => bridge.store({ 'a.png': solidPng([shade, 0, 0]) })),
  );
  expect(answers.map(({ images }) => images[0].version).sort()).toEqual([1, 2, 3, 4, 5]);
});

test('the gallery shows titles as text', async () => {
  const bridge = await runBridge();
  await bridge.store({ '<img src=x> 売上.png': RED });
  const html = await (await bridge.call('/')).text();
  expect(html).toContain('&lt;img src=x> 売上');
  expect(html).not.toContain('<img src=x>');
});

test.each([
  ['text', { 'good.png': RED, 'notes.png': 'hello' }, 415, 'notes.png is not a PNG'],
  ['an empty file', { 'empty.png': '' }, 415, 'empty.png is empty'],
  ['no file', {}, 400, 'part named "file"'],
  [
    '26 MB',
    { 'big.png': Buffer.concat([RED], 26 * 2 ** 20) },
    413,
    'big.png is over the limit of 25 MB',
  ],
])('%s is refused, and nothing is stored', async (_, files, status, detail) => {
  const bridge = await runBridge();
  expect(await bridge.store(files, { source: 'test' })).toMatchObject({
    status,
    detail: expect.stringContaining(detail),
  });
  expect(await (await bridge.call('/api/images')).json()).toEqual({ images: [] });
});

test('an upload that cannot be published is still in the library', async () => {
  const bridge = await runBridge();
  expect(await bridge.publish('123', { 'sales.png': RED })).toMatchObject({
    error: 'CONFLUENCE_NOT_SET_UP',
  });
  expect(await bytesAt(bridge, '/images/sales.png')).toEqual(RED);
});
