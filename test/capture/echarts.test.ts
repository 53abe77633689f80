import { describe, expect, test } from 'vitest';
import { RED } from '../fixtures/libraries.ts';
import { useEngine } from '../support/engine.ts';
import { findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useEngine();

/** ECharts paints for 15 ms and leaves the rest to the next frame. This clock makes that a few cells. */
const SLOW_MACHINE = `let now = Date.now(); Date.now = () => (now += 4);
  const nextFrame = requestAnimationFrame;
  window.requestAnimationFrame = (step) => window.isStalled || nextFrame(step);`;
const IN_STEPS = 'progressive: 20, progressiveThreshold: 10';

/** Red cells that fill the whole chart. */
const openHeatmap = (name, options) =>
  lab.open('<div id="chart" style="width:400px;height:200px"></div>', {
    ready: 'canvas',
    viewport: { width: 640, height: 400 },
    script: `${SLOW_MACHINE}
      const steps = [...Array(10).keys()], axis = { type: 'category', data: steps, show: false };
      window.heatmap = require('${name}').init(document.querySelector('#chart'));
      heatmap.setOption({ grid: { left: 0, top: 0, right: 0, bottom: 20 }, xAxis: axis, yAxis: axis,
        visualMap: { show: false, min: 0, max: 1, inRange: { color: ['rgb(${RED})', 'rgb(${RED})'] } },
        series: [{ type: 'heatmap', data: steps.flatMap((x) => steps.map((y) => [x, y, 1])), ${options} }] });`,
  });

/** One cell is 1% of the plot. */
function expectEveryCell({ image, dataUrl, warnings, method }) {
  const picture = image || renderSvg(dataUrl, 1);
  const { share, width, height } = findColour(picture, RED, 80);
  expect([method, warnings, width]).toEqual(['redrawn', [], picture.width]);
  expect(height / picture.height).toBeGreaterThan(0.89);
  expect((share * picture.height) / height).toBeGreaterThan(0.995);
}

describe.each([
  ['echarts', ''],
  ['echarts', IN_STEPS],
  ['echarts-5', IN_STEPS],
  ['echarts-4', IN_STEPS],
  ['echarts-3', IN_STEPS],
])('a heatmap that is painted over many frames (%s %s)', (name, options) => {
  test('is whole in every export, and on the page afterwards', async () => {
    const tab = await openHeatmap(name, options);
    await steadyScreenshot(tab.page);
    expectEveryCell(await tab.capture());
    expectEveryCell(await tab.capture({ width: 800, scale: 1 }));
    expectEveryCell(await tab.capture({ width: 800, scale: 1, format: 'svg' }));
    // Not to the pixel: version 5 paints the last cell of each frame twice, which darkens its edge.
    expect(findColour(await tab.onScreen('#chart'), RED, 80).share).toBeGreaterThan(0.895);
  });

  test('is whole when the page has only begun to paint it', async () => {
    const tab = await openHeatmap(name, options);
    await steadyScreenshot(tab.page);
    await tab.page.evaluate(
      'window.isStalled = true; heatmap.resize({ width: 500 }); heatmap.getZr().flush()',
    );
    expectEveryCell(await tab.capture());
  });
});
