import { EventEmitter, once } from 'node:events';
import { expect, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { allSeenOf, dataOf, elementOn, numbersOf, setUpFollowing } from '../support/following.ts';
import { salesOf } from '../support/pipeline.ts';

const UNREADABLE = {
  error: 'SOURCE_FAILED',
  detail: "This chart's current numbers cannot be read just now.",
};

async function setUp(fields = {}) {
  const lab = await setUpFollowing();
  const order = { source: lab.source, format: 'svg', share: true, ...fields };
  const share = await lab.bridge.api('POST /api/charts', order);
  return { ...lab, share, picture: async () => (await fetch(share.url)).text() };
}

test('the data, the page and the picture follow a source together, once a minute', async () => {
  const { bridge, site, serve, pass, share, picture } = await setUp();
  serve(salesOf(3, 790));
  pass(59);
  expect([await numbersOf(share), site.requests.length]).toEqual([[3, 9], 1]);

  pass(1);
  const [drawn, ...views] = await Promise.all([
    picture(),
    ...Array.from({ length: 8 }, () => numbersOf(share)),
  ]);
  expect(drawn).toContain('800');
  expect(views).toEqual(Array(8).fill([3, 790]));
  expect(await elementOn(share, '?title=A%26B&other=1')).toEqual({
    fill: '',
    background: 'white',
    data: await dataOf(share, '?title=A%26B'),
    src: `shared/${share.id}/data?title=A%26B`,
    refresh: '60',
  });
  expect(site.requests).toHaveLength(2);

  expect(share.embed).toContain(`<chartferry-chart src="${share.url}/data" refresh="60">`);
  expect((await bridge.api('GET /api/shares')).shares[0].embed).toBe(share.embed);
});

test('a failure is remembered, leaves the last good chart, and tells a reader nothing', async () => {
  const { site, serve, source, secrets, pass, logged, share, picture } = await setUp();
  serve(salesOf(3, 790));
  pass();
  const [good, drawn] = [await dataOf(share), await picture()];

  for (const body of ['', salesOf(), '{"items":[{"fault":"Token expired","code":401}]}']) {
    serve(body);
    pass();
    const reads = site.requests.length;
    const response = await fetch(`${share.url}/data`, { headers: { origin: 'https://a.example' } });
    expect([response.status, await response.json()]).toEqual([502, UNREADABLE]);
    expect(response.headers.get('access-control-allow-origin')).toBe('*');
    expect([(await elementOn(share)).data, await picture()]).toEqual([good, drawn]);
    const seen = await allSeenOf(share);
    expect(seen).not.toMatch(secrets);
    expect(seen).not.toMatch(/Token expired|fault"/);
    expect(site.requests).toHaveLength(reads + 1);
  }
  expect(logged()).toContain(`${source.url.split('?')[0]} cannot be fetched: it answered 404`);
  expect(logged()).not.toContain('s3cret');

  serve(salesOf(5, 1));
  pass();
  expect(await numbersOf(share)).toEqual([5, 1]);
});

test('the page opens while its source hangs', async () => {
  const { serve, pass, share } = await setUp();
  const [before, gate] = [await dataOf(share), new EventEmitter()];
  const opened = once(gate, 'open');
  serve(() => opened.then(() => salesOf(5, 1)));
  pass();
  expect((await elementOn(share)).data).toEqual(before);
  gate.emit('open');
  expect(await numbersOf(share)).toEqual([5, 1]);
});

test('a reading outlasts a restart', async () => {
  const { bridge, site, serve, pass, share } = await setUp();
  serve(salesOf(5, 1));
  pass();
  await numbersOf(share);
  await bridge.close();
  const { url } = await runBridge({ CHARTFERRY_DATA_DIR: bridge.dataDir });
  expect(await numbersOf({ url: `${url}/shared/${share.id}` })).toEqual([5, 1]);
  expect(site.requests).toHaveLength(2);
});

test('stored headers and allowed origins count as they are at each reading', async () => {
  const { bridge, site, pass, share } = await setUp();
  const headers = { authorization: 'Bearer later' };
  await bridge.api('PUT /api/sources', { origin: site.url, headers });
  pass();
  expect(await allSeenOf(share)).not.toContain('Bearer');
  expect(site.requests.at(-1).headers).toMatchObject(headers);

  await bridge.api('PUT /api/origins', { origins: [] });
  pass();
  expect([await dataOf(share), site.requests.length]).toEqual([UNREADABLE, 2]);
});

test('a column that is not drawn is not shown', async () => {
  const { serve, pass, share } = await setUp({ intent: { x: 'region', y: 'total' } });
  serve('{"items":[{"region":"North","total":4,"salary":77123,"boss":"Morag"}]}');
  pass();
  expect(await numbersOf(share)).toEqual([4]);
  expect(await allSeenOf(share)).not.toMatch(/salary|77123|Morag/);
});
