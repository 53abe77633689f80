import { describe, expect, test } from 'vitest';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';

const lab = useEngine();
const STILL = '{ animation: false }';
const SLIDE = { width: 1280, height: 720 };

describe.each([2, 3, 4])('Chart.js %i, bundled', (version) => {
  test('is laid out afresh, exactly as if the page had made it that size', async () => {
    const tab = await lab.open(CANVAS, { script: barChart({ version, options: STILL }) });
    const picture = await tab.leavesPageAlone(() => tab.capture(SLIDE));
    expect(picture).toMatchObject({
      method: 'redrawn',
      ...SLIDE,
      warnings: [],
      image: { width: 2560, height: 1440 },
    });

    const large = await lab.open(CANVAS.replaceAll('600', '1280').replaceAll('300', '720'), {
      script: barChart({ version, options: STILL }),
      viewport: { deviceScaleFactor: 2 },
    });
    expect(difference(picture.image, await large.onScreen('canvas'))).toBeLessThan(0.001);
  });

  test('gives its final frame in mid-animation', async () => {
    const still = await lab.open(CANVAS, { script: barChart({ version, options: STILL }) });
    const final = await still.capture();
    const moving = await lab.open(CANVAS, {
      script: barChart({ version, options: '{ animation: { duration: 600000 } }' }),
    });
    expect(difference((await moving.capture()).image, final.image)).toBe(0);
  });

  test('keeps its own title, and leaves out the tooltip', async () => {
    const title = "{ title: { display: true, text: ['Sales', '2026'] } }";
    const options = version === 2 ? title : `{ plugins: ${title} }`;
    const tab = await lab.open(CANVAS, { script: barChart({ version, options }) });
    expect(await tab.titles()).toEqual(['Sales 2026']);
    const plain = await tab.capture();
    await tab.page.mouse.move(310, 200);
    await steadyScreenshot(tab.page);
    expect(difference((await tab.capture()).image, plain.image)).toBe(0);
  });
});

test.each([
  ['not responsive', '{ animation: false, responsive: false }', {}],
  ['deaf to events', '{ animation: false, events: [] }', {}],
  ['on a screen with a fractional pixel ratio', STILL, { deviceScaleFactor: 1.25 }],
])('a chart that is %s is redrawn and restored', async (_, options, viewport) => {
  const tab = await lab.open(CANVAS, { script: barChart({ options }), viewport });
  const before = await tab.page.$eval('canvas', (canvas) => canvas.outerHTML);
  const { method, image } = await tab.leavesPageAlone(() => tab.capture({ width: 1200, scale: 3 }));
  expect([method, image.width, image.height]).toEqual(['redrawn', 3600, 1800]);
  expect(await tab.page.$eval('canvas', (canvas) => canvas.outerHTML)).toBe(before);
});

test('the chart still follows its container afterwards', async () => {
  const tab = await lab.open(CANVAS, { script: barChart({ options: STILL }) });
  await tab.capture(SLIDE);
  await tab.page.$eval('div', (box) => box.style.setProperty('width', '400px'));
  await expect.poll(() => tab.page.$eval('canvas', (canvas) => canvas.width)).toBe(400);
});

test('when a plugin throws, the page is restored and its layout is kept, with a warning', async () => {
  const plugins = `[{ id: 'fussy', afterLayout(chart) { if (chart.width > 700) chart.nothing.there(); } }]`;
  const tab = await lab.open(CANVAS, { script: barChart({ options: STILL, plugins }) });
  const { method, warnings, image } = await tab.leavesPageAlone(() => tab.capture(SLIDE));
  expect(method).toBe('redrawn');
  expect(warnings).toEqual([
    'A new layout for this size failed in its chart library, so its on-screen layout was scaled instead.',
  ]);
  expect(findColour(image, RED).share).toBeGreaterThan(0.1);
});
