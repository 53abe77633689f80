import { describe, expect, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, RED } from '../fixtures/libraries.ts';
import { svgChart } from '../fixtures/pages.ts';
import { shadowedChart } from '../fixtures/scatter.ts';
import { VERSION_FIXTURES } from '../fixtures/versions.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';

const lab = useEngine();

/**
 * A page that brings the engine's page script along, with one adapter broken. It connects first,
 * so the engine talks to it. `fault` runs after each redraw, and may use `chart`, `size` and `undo`.
 */
async function openBroken(name, fault) {
  const { library, html, script } = VERSION_FIXTURES.find((fixture) => fixture.name === name);
  const tab = await lab.open(html, {
    ready: '#chart :is(canvas, svg)',
    viewport: { width: 640, height: 400 },
    script: `${script}
      import { ADAPTERS } from './extension/page/registry.ts';
      import './extension/page/main.ts';
      const adapter = ADAPTERS.find(({ library }) => library === '${library}'), { redraw } = adapter;
      adapter.redraw = async (chart, { size, scale }, undo) => { await redraw(chart, { size, scale }, undo); ${fault} };`,
  });
  await steadyScreenshot(tab.page);
  return tab;
}

const inChartJs = (change) => `${change}; chart.update('none');`;
const inECharts = (broken, whole) =>
  `undo.add(() => chart.setOption(${whole})); chart.setOption({ animation: false, ...${broken} });`;
const CORNER = `const canvas = document.querySelector('canvas'), copy = await createImageBitmap(canvas), pen = canvas.getContext('2d');
  pen.save(); pen.resetTransform(); pen.clearRect(0, 0, 1e4, 1e4); pen.drawImage(copy, 0, 0, copy.width / 2, copy.height / 2); pen.restore();`;

const FAULTS = [
  ['a dropped series', 'chart.js', inChartJs("undo.set(chart.data.datasets[0], 'data', [])")],
  [
    'a dropped series',
    'echarts',
    inECharts('{ series: [{ data: [] }] }', '{ series: [{ data: dots }] }'),
  ],
  [
    'a dropped series',
    'highcharts',
    'undo.style(chart.series[0].markerGroup.element, { display: "none" })',
  ],
  [
    'a half-finished animation',
    'chart.js',
    `for (const bar of chart.getDatasetMeta(1).data) bar.y = (bar.y + bar.base) / 2; chart.draw();`,
  ],
  [
    'a half-finished animation',
    'echarts',
    inECharts(
      '{ yAxis: { max: 10 }, series: [{}, { data: bars.map((bar) => bar / 2) }] }',
      '{ series: [{}, { data: bars }] }',
    ),
  ],
  ['the old size in a corner', 'chart.js', CORNER],
  ['the old size in a corner', 'echarts', CORNER],
  [
    'the old size in a corner',
    'highcharts',
    'undo.attribute(chart.container.querySelector("svg"), "viewBox", "0 0 2400 1200")',
  ],
  [
    'a lost legend entry',
    'chart.js',
    inChartJs(
      "undo.add(() => { chart.options.plugins.legend.labels.filter = null; }); chart.options.plugins.legend.labels.filter = ({ text }) => text !== 'Dots'",
    ),
  ],
  [
    'a lost legend entry',
    'highcharts',
    'undo.style(chart.container.querySelector(".highcharts-legend-item"), { display: "none" })',
  ],
  ['an error of its own', 'chart.js', 'chart.nothing.there'],
];

describe.each(FAULTS)('an adapter with %s (%s)', (_, name, fault) => {
  test('is caught at another size, and the on-screen layout is enlarged instead', async () => {
    const tab = await openBroken(name, `if (size) { ${fault} }`);
    const picture = await tab.capture({ width: 1200, scale: 1 });
    expect(picture).toMatchObject({
      checked: true,
      image: { width: 1200 },
      warnings: [
        expect.stringMatching(
          /^A new layout for this size [a-z ]+, so its on-screen layout was scaled instead\.$/,
        ),
      ],
    });
    expect(difference(picture.image, await tab.onScreen('#chart'), { tolerance: 48 })).toBeLessThan(
      0.004,
    );
  });
});

const ONE_MARKER = inECharts(
  '{ series: [{ data: [7, 2, null] }] }',
  '{ series: [{ data: dots }] }',
);
const PALE = `for (const bar of chart.getDatasetMeta(1).data) undo.set(bar, 'options', { ...bar.options, backgroundColor: 'rgba(${RED}, 0.9)' }); chart.draw();`;

test.each([
  ...FAULTS.filter(([, name]) => name !== 'highcharts'),
  ['one lost marker', 'echarts', ONE_MARKER],
  ['a paler colour', 'chart.js', PALE],
])(
  'an adapter with %s (%s) is caught at on-screen size, and the pixels are used',
  async (_, name, fault) => {
    const tab = await openBroken(name, fault);
    const screen = await tab.onScreen('#chart');
    const picture = await tab.capture({ scale: 1 });
    expect(picture).toMatchObject({
      method: 'pixels',
      checked: true,
      warnings: [
        expect.stringMatching(/^A sharper drawing [a-z ]+, so the page's own pixels were used\.$/),
      ],
    });
    expect(difference(picture.image, screen)).toBe(0);
  },
);

test('a gradient that the page makes anew, but for the old height, is caught', async () => {
  const fade = `({ chart }) => { const fade = chart.ctx.createLinearGradient(0, 0, 0, 300); fade.addColorStop(0, 'red'); fade.addColorStop(1, '#f000'); return fade; }`;
  const script = barChart({ options: '{ animation: false }' }).replace(`'rgb(${RED})'`, fade);
  const tab = await lab.open(CANVAS, { script });
  const { image, warnings } = await tab.capture({ width: 1200, scale: 1 });
  expect(warnings).toEqual([expect.stringContaining('on-screen layout was scaled')]);
  expect(difference(image, await tab.onScreen('canvas'), { tolerance: 48 })).toBe(0);
});

test('a chart that does not go back to its size is owned up to', async () => {
  const tab = await lab.open(`<div>${svgChart('viewBox="0 0 200 90"')}</div>`, {
    script: `onresize = () => { const svg = document.querySelector('svg'); svg.setAttribute('width', 600); svg.setAttribute('height', 270); };`,
  });
  expect((await tab.capture({ width: 600 })).warnings).toEqual([
    expect.stringContaining('has not gone back'),
  ]);
});

test('vectors are checked as pictures are', async () => {
  const tab = await openBroken('echarts', `if (size) { ${FAULTS[1][2]} }`);
  const { isVector, warnings, scene } = await tab.trace({ width: 1200, height: 600 });
  expect([isVector, warnings]).toEqual([
    true,
    [expect.stringContaining('on-screen layout was scaled')],
  ]);
  expect(JSON.stringify(scene).split(`"fill":[${BLUE},`).length - 1).toBe(4);
});

test('what we cannot paint is seen on the screen, and cropped from it', async () => {
  const tab = await lab.open(shadowedChart());
  const picture = await tab.leavesPageAlone(() => tab.capture({ scale: 1 }));
  expect(picture).toMatchObject({
    method: 'screen',
    checked: true,
    warnings: [expect.stringContaining('cropped from a screenshot')],
  });
  expect(findColour(picture.image, BLUE)).toMatchObject({ width: 20, height: 90 });
});

test('if the screen cannot give all of it either, the picture is marked as doubtful', async () => {
  const tab = await lab.open(shadowedChart(3000));
  const { checked, doubt, warnings } = await tab.capture({ scale: 1 });
  expect([checked, warnings]).toEqual([false, [doubt]]);
  expect(doubt).toContain('Compare it with the page');
});

test('a sticky header, a menu, a grip and a button over a chart are no reason to doubt it', async () => {
  const over = `position:absolute;top:20px;width:40px;height:30px;background:rgb(${BLUE})`;
  const tab =
    await lab.open(`${'<div>'.repeat(6)}${svgChart()}<button style="${over};left:10px"></button>
    <ul role="menu" style="${over};left:90px"></ul>${'</div>'.repeat(6)}<i style="${over};left:50px;cursor:grab"></i><header style="${over};position:fixed;left:160px"></header>`);
  const picture = await tab.capture();
  expect(picture).toMatchObject({ method: 'vector', checked: true, warnings: [] });
  expect(findColour(picture.image, BLUE).share).toBe(0);
});

test.each([
  ['a clear layer over the window', '<div style="position:fixed;inset:0;z-index:9"></div>'],
  ['a fixed backdrop', '<div style="position:fixed;inset:0;background:#fff"></div>'],
])('%s does not blind the check', async (_, layer) => {
  const tab = await lab.open(`${layer}<main style="position:relative">${shadowedChart()}</main>`);
  const picture = await tab.capture({ scale: 1 });
  expect(findColour(picture.image, BLUE)).toMatchObject({ width: 20, height: 90 });
});

test('the box is where the picture stands on the page, far down and inside frames too', async () => {
  const framed = await lab.site.page(
    `<style>body{margin:0}</style><div style="margin:5px 7px">${svgChart()}</div>`,
  );
  const at = (x, y) => `position:absolute;border:0;left:${x}px;top:${y}px`;
  const tab = await lab.open(
    `${svgChart(`style="${at(30, 2000)}"`)}<iframe style="${at(100, 3000)}" src="${framed}"></iframe>`,
  );
  await tab.page.evaluate(() => scrollTo(0, 500));
  const size = { width: 200, height: 90 };
  expect((await tab.capture({ width: 600 })).box).toEqual({ x: 30, y: 2000, ...size });
  expect((await tab.capture({}, 1)).box).toEqual({ x: 107, y: 3005, ...size });
  expect(await tab.page.evaluate(() => scrollY)).toBe(500);
});
