import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import QuickChart from 'quickchart-js';
import { expect, test } from 'vitest';
import { wordsOf } from '../support/charts.ts';
import { readPdf } from '../support/pdf.ts';
import { decode, findColour, pixelAt } from '../support/pixels.ts';
import { barConfig, RED, useRenderer } from '../support/render.ts';
import { scratchFolder } from '../support/scratch.ts';

const lab = useRenderer();
const TABLEAU_BLUE = [78, 121, 167];
const DATA = { labels: ['Ant', 'Bee'], datasets: [{ label: 'Sales', data: [1500, 2000] }] };

const client = (config) =>
  new QuickChart(lab.key).setHost(new URL(lab.url).host).setScheme('http').setConfig(config);
const textOf = async (config) => wordsOf(await client(config).setFormat('svg').toBinary());

test('the unmodified client gets a picture by POST and by URL, with its defaults', async () => {
  const chart = client({ type: 'bar', data: DATA });
  const posted = decode(await chart.toBinary());
  expect([posted.width, posted.height]).toEqual([500, 300]);
  // From zero, the first bar is three quarters of the second.
  expect(findColour(posted, TABLEAU_BLUE).share).toBeGreaterThan(0.35);
  expect(decode(await (await fetch(chart.getUrl())).arrayBuffer()).width).toBe(1000);
});

test('Chart.js 2 syntax and callbacks work', async () => {
  const options = {
    title: { display: true, text: 'Heading' },
    legend: { display: false },
    scales: {
      xAxes: [{ ticks: { callback: (label) => `${label}!` } }],
      yAxes: [
        {
          scaleLabel: { display: true, labelString: 'Euros' },
          ticks: { max: 4000, callback: (value) => `$${value.toLocaleString()}` },
        },
      ],
    },
    annotation: {
      annotations: [
        {
          type: 'line',
          mode: 'horizontal',
          scaleID: 'y-axis-0',
          value: 3000,
          label: { enabled: true, content: 'Target' },
        },
      ],
    },
    plugins: {
      datalabels: {
        formatter: (value, context) => `${context.chart.data.labels[context.dataIndex]}=${value}`,
      },
    },
  };
  const text = await textOf({ type: 'bar', data: DATA, options });
  for (const part of ['Heading', 'Ant!', 'Euros', '$4,000', 'Target', 'Bee=2000'])
    expect(text).toContain(part);
  expect(text).not.toContain('Sales');
});

test('its own types, and data labels on a pie', async () => {
  expect(await textOf({ type: 'donut', data: DATA })).toContain('1500');
  expect(await textOf({ type: 'progressBar', data: { datasets: [{ data: [40] }] } })).toContain(
    '40%',
  );
  expect(
    (await textOf({ type: 'sparkline', data: { datasets: [{ data: [1, 3, 2] }] } })).trim(),
  ).toBe('');
  const lying = findColour(
    decode(
      await client({
        type: 'horizontalBar',
        data: { labels: ['A'], datasets: [{ data: [1] }] },
        options: { legend: false },
      }).toBinary(),
    ),
    TABLEAU_BLUE,
  );
  expect(lying.width).toBeGreaterThan(440);
});

test('a gradient is as strong in a PDF as in a PNG', async () => {
  const config = {
    type: 'bar',
    data: {
      labels: ['A'],
      datasets: [
        {
          data: [1],
          backgroundColor: QuickChart.getGradientFillHelper('vertical', ['#f00', '#00f']),
        },
      ],
    },
  };
  const path = join(scratchFolder(), 'chart.pdf');
  writeFileSync(path, await client(config).setFormat('pdf').toBinary());
  for (const image of [decode(await client(config).toBinary()), readPdf(path).render(1)]) {
    const [red, green, blue] = pixelAt(image, 200, 150);
    expect([red > 100, green < 10, blue > 100]).toEqual([true, true, true]);
  }
});

test('an error is a picture, with its message in the header that the client reads', async () => {
  await expect(client({ type: 'cello', data: DATA }).toBinary()).rejects.toThrow(/"cello"/);
  const { status, image } = await lab.send('/chart?c={');
  expect([status, image.width]).toEqual([400, 1000]);
  expect((await lab.send('/gchart?cht=p')).detail).toContain('not supported');
  expect((await fetch(`${lab.url}/chart?c={}`)).status).toBe(401);
});

test('a form, base64 and a version as a number are understood, and short URLs need no key', async () => {
  const body = new URLSearchParams({
    key: lab.key,
    c: btoa(JSON.stringify(barConfig())),
    encoding: 'base64',
    w: '200',
    v: '4',
  });
  const image = decode(
    await (await fetch(`${lab.url}/chart`, { method: 'POST', body })).arrayBuffer(),
  );
  expect([image.width, pixelAt(image, 0, 0)[3]]).toEqual([400, 0]);

  const { success, url } = await lab.send('/chart/create', { chart: barConfig(), version: 4 });
  expect([
    success,
    findColour(decode(await (await fetch(url)).arrayBuffer()), RED).share > 0.2,
  ]).toEqual([true, true]);
});

test.each([
  ['/chart?bkg=204060&c=', [32, 64, 96, 255]],
  ['/chart?backgroundColor=F80&c=', [255, 136, 0, 255]],
  ['/chart?bkg=00000080&c=', [0, 0, 0, 128]],
  ['/api/charts?background=204060&chart=', [32, 64, 96, 255]],
])('a background in hex needs no #: %s', async (path, pixel) => {
  const { image } = await lab.send(path + encodeURIComponent(JSON.stringify(barConfig())));
  expect(pixelAt(image, 0, 0)).toEqual(pixel);
});
