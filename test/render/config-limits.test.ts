import { expect, test } from 'vitest';
import { barConfig, useRenderer } from '../support/render.ts';

const lab = useRenderer({ CHARTFERRY_RENDER_SECONDS: '3' });

test.each([
  ['an unknown type', { type: 'pyramid', data: { datasets: [{}] } }, {}, 400, 'pyramid'],
  ['no type', {}, {}, 400, 'no "type"'],
  ['a size too large', barConfig(), { width: 4001 }, 400, 'width'],
  ['too many pixels', barConfig(), { width: 4000, height: 4000, scale: 4 }, 413, 'megapixels'],
  ['a wrong colour', barConfig(), { background: 'blurple' }, 400, 'not a colour'],
  ['broken script', '{ type: ', {}, 400, 'neither JSON nor'],
  ['script that is no expression', "1)); (('a'", {}, 400, 'neither JSON nor'],
  ['script that reaches for Node', 'process.exit(1)', {}, 400, "'process' is not defined"],
  ['an endless loop', '(() => { for (;;); })()', {}, 422, 'over its limit'],
  [
    'a memory hog',
    '(() => { const all = []; for (;;) all.push(new ArrayBuffer(1e7)); })()',
    {},
    422,
    'over its limit',
  ],
  [
    'a drawing without end',
    barConfig({ scales: { x: { ticks: { sampleSize: 2 } }, y: { ticks: { count: 1e9 } } } }),
    {},
    422,
    'fewer points',
  ],
])('%s is refused, and the next chart is untouched', async (name, chart, look, status, detail) => {
  const before = await lab.render(barConfig({ before: name }));
  expect(await lab.render(chart, look)).toMatchObject({
    status,
    detail: expect.stringContaining(detail),
  });
  expect((await lab.render(barConfig({ after: name }))).bytes).toEqual(before.bytes);
});

test("one request's options never reach the next", async () => {
  const before = await lab.render(barConfig({ turn: 1 }));
  await lab.render(
    `{"type":"bar","options":{"color":"red","font":{"size":30},"__proto__":{"backgroundColor":"red"},"constructor":{"prototype":{"display":false}}}}`,
  );
  expect((await lab.render(barConfig({ turn: 2 }))).bytes).toEqual(before.bytes);
});

test('a long URL works, and an overlong one points to POST', async () => {
  const urlOf = (length) =>
    `/api/charts?chart=${encodeURIComponent(JSON.stringify(barConfig({ padding: 'x'.repeat(length) })))}`;
  expect((await lab.send(urlOf(40_000))).status).toBe(200);
  expect(await lab.send(urlOf(70_000))).toMatchObject({
    status: 431,
    detail: expect.stringContaining('POST'),
  });
});

test('a config or a table that is nested without end is refused', async () => {
  const nested = `${'['.repeat(8000)}${']'.repeat(8000)}`;
  const config = `{"type":"bar","options":{"x":${nested}}}`;
  for (const [path, body] of [
    ['/api/charts', `{"chart":${config}}`],
    ['/api/charts', JSON.stringify({ chart: config })],
    ['/api/charts', `{"data":${nested}}`],
    ['/api/charts/recommend', `{"data":${nested}}`],
  ]) {
    const headers = { 'x-api-key': lab.key, 'content-type': 'application/json' };
    const response = await fetch(lab.url + path, { method: 'POST', headers, body });
    expect([response.status, (await response.json()).detail]).toEqual([
      400,
      expect.stringContaining('nested over 100 levels'),
    ]);
  }
});
