import { createServer } from 'node:http';
import { afterAll, expect, test } from 'vitest';
import { decode, pixelAt, solidPng } from '../support/pixels.ts';
import { barConfig, useRenderer } from '../support/render.ts';

const BLUE = [30, 60, 220];

async function serve(answer) {
  const server = createServer(answer);
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));
  afterAll(() => void server.close().closeAllConnections());
  return `http://127.0.0.1:${server.address().port}`;
}

const strays = [];
const other = await serve(({ url }, response) => response.end(`${strays.push(url)}`));
let calls = 3;
const allowed = await serve(({ url }, response) => {
  const location = { '/moved': '/blue.png', '/away': `${other}/blue.png`, '/loop': '/loop' }[url];
  const body = {
    '/blue.png': () => solidPng(BLUE),
    '/huge': () => Buffer.alloc(6 * 2 ** 20),
    '/spreadsheets/d/abc/gviz/tq?tqx=out%3Acsv&headers=1&gid=7': () =>
      `"Port","Calls","Fares"\n"Oban","${calls}","$1,200"\n"Uig","","$40"\n"Coll","4","$7"`,
  }[url];
  response.writeHead(location ? 302 : body ? 200 : 404, location ? { location } : {}).end(body?.());
});

const lab = useRenderer({ CHARTFERRY_REFRESH_ORIGINS: allowed });
const withImage = (backgroundImageUrl) => barConfig({ plugins: { backgroundImageUrl } });
const sheetUrl = `${allowed}/spreadsheets/d/abc/edit#gid=7`;
const dataOf = async (options) => {
  const chart = `{ type: 'bar', options: { plugins: { googleSheets: { sheetUrl: '${sheetUrl}', labelColumn: 'Port', ${options} } } } }`;
  return (await lab.render(chart, { format: 'chartjs' })).config.data;
};

test('a background image is fetched from an allowed origin, and a share keeps it', async () => {
  const chart = withImage(`${allowed}/moved`);
  const { url } = await lab.render(chart, { share: true });
  const pictures = [
    (await lab.send('/chart', { chart, width: 400, devicePixelRatio: 1 })).image,
    decode(Buffer.from(await (await fetch(url)).arrayBuffer())),
  ];
  expect(pictures.map((image) => pixelAt(image, 395, 3).slice(0, 3))).toEqual([BLUE, BLUE]);
});

test('nothing is fetched from another origin, or for a key without the scope "links"', async () => {
  const { key } = await lab.send('/api/keys', { name: 'plain' });
  const answers = [
    await lab.render(withImage(`${other}/blue.png`)),
    await lab.send(
      '/api/charts',
      { chart: withImage(`${allowed}/blue.png`) },
      { 'x-api-key': key },
    ),
  ];
  for (const { headers } of answers)
    expect(headers.get('x-chartferry-warnings')).toContain('CHARTFERRY_REFRESH_ORIGINS');
  expect(await lab.render(withImage(`${allowed}/away`))).toMatchObject({
    status: 400,
    detail: expect.stringContaining(`leads to ${other}`),
  });
  expect(strays).toEqual([]);
});

test.each([
  ['/gone', 'answered 404'],
  ['/loop', 'redirects over 3'],
  ['/huge', 'over 5 MB'],
])('%s is refused with its reason', async (path, reason) => {
  expect(await lab.render(withImage(allowed + path))).toMatchObject({
    status: 400,
    detail: expect.stringContaining(reason),
  });
});

test("a Google sheet's columns become the data, afresh each time", async () => {
  expect(await dataOf("dataColumns: ['Calls', 'Fares']")).toEqual({
    labels: ['Oban', 'Uig', 'Coll'],
    datasets: [
      { label: 'Calls', data: [3, null, 4] },
      { label: 'Fares', data: [1200, 40, 7] },
    ],
  });
  calls = 9;
  expect((await dataOf("dataColumns: ['Calls', 'Fares']")).datasets[0].data).toEqual([9, null, 4]);
});

test.each([
  ['rows: { limit: -2 }', ['Uig', 'Coll']],
  ['rows: { offset: 1, limit: 1 }', ['Uig']],
  ["filter: { label: (port) => port !== 'Uig' }", ['Oban', 'Coll']],
])('%s picks its rows', async (options, labels) => {
  expect((await dataOf(`dataColumns: ['Fares'], ${options}`)).labels).toEqual(labels);
});

test('a sheet that may not be fetched is an error, not an empty chart', async () => {
  const chart = {
    type: 'bar',
    options: { plugins: { googleSheets: { sheetUrl: `${other}/spreadsheets/d/abc` } } },
  };
  expect(await lab.render(chart)).toMatchObject({
    status: 400,
    detail: expect.stringContaining('CHARTFERRY_REFRESH_ORIGINS'),
  });
});
