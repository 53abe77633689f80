import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { imageSize } from 'image-size';
import { SaxesParser } from 'saxes';
import { expect, test } from 'vitest';
import { WEB_FONT } from '../fixtures/pages.ts';
import { runBridge } from '../support/bridge.ts';
import { quickChart, warningsOf } from '../support/charts.ts';
import { readPdf } from '../support/pdf.ts';
import { difference, findColour, pixelAt } from '../support/pixels.ts';
import { barConfig, RED, useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useRenderer({ CHARTFERRY_RENDER_SECONDS: '3' });
const GREEN = [0, 255, 0];
const LABELS = { datalabels: { backgroundColor: '#0f0' } };

test('the scale enlarges everything, and SVG and PDF are the same picture as vectors', async () => {
  const { image } = await lab.render(barConfig(), { scale: 2 });
  expect([image.width, image.height, pixelAt(image, 0, 0)]).toEqual([
    800,
    400,
    [255, 255, 255, 255],
  ]);
  expect(difference(image, (await lab.render(barConfig())).image)).toBeLessThan(0.01);

  const svg = (await lab.render(barConfig(), { format: 'svg' })).bytes;
  expect(svg.toString()).toMatch(/<text[^>]*>\s*Sales/);
  expect(difference(renderSvg(svg), image, { patch: 12 })).toBeLessThan(0.005);
  const path = join(scratchFolder(), 'chart.pdf');
  writeFileSync(path, (await lab.render(barConfig(), { format: 'pdf' })).bytes);
  expect(readPdf(path).textOf(1)).toContain('Sales');
  expect(difference(readPdf(path).render(1, 144), image, { patch: 12 })).toBeLessThan(0.005);
});

test('JPEG, WebP and a transparent PNG', async () => {
  expect(imageSize((await lab.render(barConfig(), { format: 'jpeg' })).bytes)).toMatchObject({
    type: 'jpg',
    width: 400,
  });
  expect(imageSize((await lab.render(barConfig(), { format: 'webp' })).bytes)).toMatchObject({
    type: 'webp',
    width: 400,
  });
  const { image } = await lab.render(barConfig(), { background: 'transparent' });
  expect([pixelAt(image, 0, 0)[3], findColour(image, RED, 0).share > 0.2]).toEqual([0, true]);
});

test('data labels sit on their bars and slices, and only where they are asked for', async () => {
  const labelled = (
    await lab.render({
      ...barConfig({ plugins: LABELS }),
      data: { labels: ['A'], datasets: [{ data: [5] }] },
    })
  ).image;
  const label = findColour(labelled, GREEN);
  expect(Math.abs(label.y + label.height / 2 - 100)).toBeLessThan(12);
  expect(
    findColour(
      (await lab.render({ ...barConfig({ plugins: LABELS }), type: 'doughnut' })).image,
      GREEN,
    ).width,
  ).toBeGreaterThan(80);
  expect(findColour((await lab.render(barConfig())).image, GREEN).share).toBe(0);
});

test.each([
  [
    'an annotation',
    barConfig({
      plugins: {
        annotation: { annotations: [{ type: 'box', yMin: 2, yMax: 6, backgroundColor: '#0f0' }] },
      },
    }),
  ],
  [
    'a time axis',
    {
      type: 'line',
      data: {
        datasets: [
          {
            fill: true,
            backgroundColor: '#0f0',
            data: [
              { x: '2026-01-01', y: 1 },
              { x: '2026-03-01', y: 2 },
            ],
          },
        ],
      },
      options: { scales: { x: { type: 'time' } } },
    },
  ],
  [
    'a matrix',
    {
      type: 'matrix',
      data: {
        datasets: [
          {
            backgroundColor: '#0f0',
            data: [
              { x: 1, y: 1 },
              { x: 2, y: 2 },
            ],
          },
        ],
      },
    },
  ],
  [
    'a treemap',
    { type: 'treemap', data: { datasets: [{ backgroundColor: '#0f0', tree: [3, 2, 1] }] } },
  ],
])('%s needs no set-up', async (_, config) => {
  expect(findColour((await lab.render(config)).image, GREEN).share).toBeGreaterThan(0.1);
});

test('Greek, Cyrillic, CJK and colour emoji are drawn, and a missing glyph is warned of', async () => {
  const titled = (text) =>
    lab.render(barConfig({ plugins: { title: { display: true, text, font: { size: 40 } } } }));
  const good = await titled('Ελλάδα Россия 売上 🟩');
  expect(good.headers.get('x-chartferry-warnings')).toBeNull();
  expect(findColour(good.image, [124, 179, 66], 40).share).toBeGreaterThan(0.003);
  expect(
    JSON.parse((await titled('a \u{10ff00}')).headers.get('x-chartferry-warnings')),
  ).toMatchObject([{ code: 'MISSING_GLYPH' }]);
});

test("a named font counts only from the fonts folder, and a new folder changes the chart's tag", async () => {
  const inFont = (family) =>
    barConfig({
      plugins: { title: { display: true, text: 'Quarterly', font: { family, size: 40 } } },
    });
  const usual = await lab.render(inFont('Pacifico'));
  expect((await lab.render(inFont('Liberation Serif'))).bytes).toEqual(usual.bytes);

  const folder = scratchFolder();
  writeFileSync(join(folder, 'script.woff2'), WEB_FONT);
  const other = await runBridge({ CHARTFERRY_FONTS_DIR: folder });
  const response = await other.call('/api/charts', {
    method: 'POST',
    headers: { 'content-type': 'application/json' },
    body: JSON.stringify({ chart: inFont('Pacifico'), width: 400, height: 200, scale: 1 }),
  });
  expect(response.headers.get('etag')).not.toBe(usual.headers.get('etag'));
  expect(Buffer.from(await response.arrayBuffer())).not.toEqual(usual.bytes);
});

test('the GET form answers 304 to its own tag', async () => {
  const path = `/api/charts?${new URLSearchParams({ chart: JSON.stringify(barConfig()), width: '300' })}`;
  const first = await lab.send(path);
  expect(first.image.width).toBe(600);
  expect(
    (await lab.send(path, undefined, { 'if-none-match': first.headers.get('etag') })).status,
  ).toBe(304);
});

test('control characters in a label leave an SVG well-formed', async () => {
  const { bytes } = await lab.render(barConfig({}, ['a\u001bb\u0000c', 'x\uffff<&\ud800y']), {
    format: 'svg',
  });
  const words = [];
  const parser = new SaxesParser();
  parser.on('text', (text) => words.push(text.trim()));
  parser.write(bytes.toString()).close();
  expect(words).toEqual(expect.arrayContaining(['abc', 'x<&y']));
});

test("Chart.js 2's options in a config for Chart.js 4 are named", async () => {
  const answer = await lab.render(
    barConfig({ title: { text: 'A' }, scales: { y: {}, yAxes: [{}] } }),
  );
  expect(warningsOf(answer).map(({ detail }) => detail)).toEqual([
    expect.stringMatching(/"title".*from Chart.js 2/),
    expect.stringMatching(/"scales.yAxes".*from Chart.js 2/),
  ]);
});

test.each([
  [
    'the list "scales.yAxes"',
    barConfig({ legend: false, scales: { yAxes: [{ ticks: { max: 20 } }] } }),
  ],
  ['the type "horizontalBar"', { ...barConfig(), type: 'horizontalBar' }],
  ['the type "radialGauge"', { ...barConfig(), type: 'radialGauge' }],
  ['the type "sparkline"', { ...barConfig(), type: 'sparkline' }],
])('a config with %s is drawn as /chart draws it, with a warning', async (sign, chart) => {
  const answer = await lab.render(chart, { width: 500, height: 300 });
  expect(answer.bytes).toEqual((await quickChart(lab, chart)).bytes);
  expect(warningsOf(answer)).toEqual([
    { code: 'READ_AS_VERSION_2', detail: expect.stringContaining(sign) },
  ]);
});

test('a version that the caller gives is not doubted', async () => {
  const chart = barConfig({ scales: { yAxes: [{}], display: false } });
  expect(warningsOf(await quickChart(lab, chart, { version: 4 }))).toMatchObject([
    { code: 'OPTION_IGNORED', detail: expect.stringContaining('"scales.yAxes"') },
    { code: 'OPTION_IGNORED', detail: expect.stringContaining('"scales.display"') },
  ]);
});
