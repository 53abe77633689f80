import { expect, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, LEGEND, RED, svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';

const lab = useEngine();
const script = barChart({ options: '{ animation: false }' });
const SHARP = { deviceScaleFactor: 2 };

test('fault 9: an HTML legend beside the chart comes along, and keeps its side at another size', async () => {
  const tab = await lab.open(
    `<div id="all" style="display:flex;width:max-content;gap:10px">${CANVAS}${LEGEND}</div>`,
    { script, viewport: SHARP },
  );
  expect(difference((await tab.capture()).image, await tab.onScreen('#all'))).toBeLessThan(0.002);

  const { image, method } = await tab.leavesPageAlone(() =>
    tab.capture({ width: 1200, height: 400, scale: 1 }),
  );
  const [bars, swatch] = [findColour(image, RED), findColour(image, BLUE)];
  expect([method, image.width, image.height]).toEqual(['redrawn', 1200, 400]);
  expect(swatch.x).toBeGreaterThan(bars.x + bars.width);
  expect(Math.abs(swatch.width - 20)).toBeLessThanOrEqual(2);
});

test('fault 10: a legend that scrolls is unfolded', async () => {
  const rows = Array.from(
    { length: 10 },
    (_, row) =>
      `<div style="height:24px;background:${row === 9 ? `rgb(${BLUE})` : '#eee'}">Series ${row}</div>`,
  );
  const tab = await lab.open(
    `<div style="width:200px">${svgChart()}<div class="legend" style="height:60px;overflow:auto">${rows.join('')}</div></div>`,
  );
  const { image } = await tab.leavesPageAlone(() => tab.capture({ scale: 1 }));
  expect(findColour(image, BLUE).height).toBeGreaterThanOrEqual(23);
  expect(image.height).toBeGreaterThanOrEqual(90 + 240);
});

test('fault 10: a legend in pages gets a warning', async () => {
  const tab = await lab.open('<div id="e" style="width:400px;height:300px"></div>', {
    script: `import * as echarts from 'echarts'; echarts.init(e).setOption({ legend: { type: 'scroll' }, xAxis: { data: ['A'] }, yAxis: {},
      series: Array.from({ length: 10 }, (_, i) => ({ name: 'Series ' + i, type: 'bar', data: [i] })) });`,
  });
  expect((await tab.capture()).warnings).toEqual([
    expect.stringContaining('legend has more entries'),
  ]);
  expect((await tab.capture({ width: 1600, height: 300 })).warnings).toEqual([]);
});

test("a neighbour's legend, the text around and a tooltip do not come along", async () => {
  const tooltip = `<div class="chart-tooltip" style="position:absolute;top:60px;background:rgb(${BLUE})">Sales: 9</div>`;
  const tab = await lab.open(
    `<div><h2>One</h2><div>${svgChart()}${tooltip}</div><p>A remark</p></div><div>${svgChart()}${LEGEND}</div>`,
  );
  const [first, second] = [await tab.capture(), await tab.capture({}, 1)];
  expect([first.width, first.height, findColour(first.image, BLUE).share]).toEqual([200, 90, 0]);
  expect(findColour(second.image, BLUE).share).toBeGreaterThan(0);
});

test('"with card" takes the card and its heading, with the chart redrawn sharp inside', async () => {
  const card =
    'width:600px;padding:20px;border:1px solid #999;border-radius:8px;background:oklch(0.95 0.03 90)';
  const tab = await lab.open(
    `<p>Outside</p><section style="${card}"><h2 style="margin:0;height:40px">Sales</h2>${CANVAS}${LEGEND}</section>`,
    { script, viewport: SHARP },
  );
  const picture = await tab.leavesPageAlone(() => tab.capture({ card: true }));
  expect(difference(picture.image, await tab.onScreen('section'))).toBeLessThan(0.004);
  expect(await tab.capture({ card: true, width: 1200 })).toMatchObject({
    method: 'redrawn',
    warnings: [],
    image: { width: 2400 },
  });
});

test('a tooltip that the page itself holds open is left out, and stays open', async () => {
  const after =
    'const active = [{ datasetIndex: 0, index: 1 }]; chart.setActiveElements(active); chart.tooltip.setActiveElements(active); chart.update();';
  const plain = await (await lab.open(CANVAS, { script })).capture();
  const tab = await lab.open(CANVAS, { script: barChart({ after, options: '{ events: [] }' }) });
  const picture = await tab.leavesPageAlone(() => tab.capture());
  expect([picture.warnings, difference(picture.image, plain.image)]).toEqual([[], 0]);
});
