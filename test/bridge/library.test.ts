import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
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

test('JSON takes base64 and data URLs, and the type is judged from the bytes', async () => {
  const bridge = await runBridge();
  const svg =
    '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"><script>alert(1)</script></svg>';
  const files = [
    { filename: 'a.jpg', data: RED.toString('base64') },
    { filename: 'b', data: `data:image/png;base64,${BLUE.toString('base64')}` },
    { filename: 'c.png', data: `data:image/svg+xml,${encodeURIComponent(svg)}` },
  ];
  expect(
    (await bridge.api('POST /api/images', { files })).images.map(({ filename }) => filename),
  ).toEqual(['a.png', 'b.png', 'c.svg']);
  expect(await bytesAt(bridge, '/images/b.png')).toEqual(BLUE);
  expect((await bridge.call('/images/c.svg')).headers.get('content-security-policy')).toMatch(
    /default-src 'none'.*sandbox$/,
  );
  expect(await bridge.api('POST /api/images', { data: 'not base64!' })).toMatchObject({
    status: 400,
  });
});

test.each([
  [
    'too many pixels',
    Buffer.concat([
      RED.subarray(0, 16),
      Buffer.from('0000753000007530', 'hex'),
      Buffer.alloc(70_000),
    ]),
    '30000 × 30000',
  ],
  ['too many bytes', Buffer.concat([RED], 26 * 2 ** 20), '25 MB'],
])('%s are refused while the upload is still coming', async (_, start, detail) => {
  const { url, key } = await runBridge();
  const upload = request(`${url}/api/images`, {
    method: 'POST',
    headers: { 'x-api-key': key, 'content-type': 'multipart/form-data; boundary=b' },
  });
  upload.write(
    Buffer.concat([
      Buffer.from('--b\r\nContent-Disposition: form-data; name="file"; filename="a.png"\r\n\r\n'),
      start,
    ]),
  );
  const [response] = await once(upload, 'response');
  expect([response.statusCode, await text(response)]).toEqual([
    413,
    expect.stringContaining(detail),
  ]);
  upload.destroy();
});

test('a chart keeps its name when it is retitled, and its namesake gets another', async () => {
  const bridge = await runBridge();
  const nameOf = async (filename, chart) =>
    (await bridge.store({ [filename]: RED }, { chart, source: 'https://a.example.com/' })).images[0]
      .filename;
  expect([
    await nameOf('Sales.png', 'one'),
    await nameOf('Sales.png', 'two'),
    await nameOf('New.png', 'one'),
  ]).toEqual(['Sales.png', 'Sales-2.png', 'Sales.png']);
});

test('retention drops old versions but never the latest, and an image can be deleted', async () => {
  const first = await runBridge();
  for (const bytes of [RED, BLUE]) await first.store({ 'a.png': bytes });
  const bridge = await runBridge({
    CHARTFERRY_DATA_DIR: first.dataDir,
    CHARTFERRY_RETENTION_DAYS: '1e-9',
  });
  expect((await bridge.call('/images/a.png?version=1')).status).toBe(404);
  expect(await bytesAt(bridge, '/images/a.png')).toEqual(BLUE);
  expect((await bridge.api('DELETE /api/images/a.png')).status).toBe(204);
  expect((await bridge.call('/images/a.png')).status).toBe(404);
});
