import { expect, onTestFinished, test } from 'vitest';
import { BLUE, paintBars, paintTainted, paintWebGl, RED, svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();

async function expectScreenCrop(tab, selector) {
  const picture = await tab.leavesPageAlone(() => tab.capture({ scale: 1 }));
  expect(picture).toMatchObject({
    method: 'screen',
    warnings: [expect.stringContaining('cropped from a screenshot')],
  });
  await tab.page.$$eval('header', (headers) => headers.map((header) => header.remove()));
  expect(difference(picture.image, await tab.onScreen(selector))).toBeLessThan(0.005);
  return picture.image;
}

test('fault 4: a WebGL canvas that reads as blank is cropped from the screen, even far down', async () => {
  const html =
    '<header style="position:fixed;inset:auto 0 0;height:100px;background:#000"></header><p style="height:2000px"></p><canvas></canvas>';
  const image = await expectScreenCrop(await lab.open(html, { script: paintWebGl() }), 'canvas');
  expect(findColour(image, BLUE)).toMatchObject({ width: 100, height: 60 });
});

test('fault 5: a 2D layer and a WebGL layer are one chart with both in it', async () => {
  const tab = await lab.open(
    '<div style="position:relative;width:300px;height:150px"><canvas style="position:absolute"></canvas><canvas id="gl" style="position:absolute"></canvas></div>',
    {
      script: paintBars() + paintWebGl("document.querySelector('#gl')"),
    },
  );
  expect(await tab.titles()).toHaveLength(1);
  const image = await expectScreenCrop(tab, 'div');
  expect(Math.min(findColour(image, RED).share, findColour(image, BLUE).share)).toBeGreaterThan(
    0.1,
  );
});

test('fault 6: a tainted canvas taller than the window is pieced together from the screen', async () => {
  const other = await startSite();
  onTestFinished(other.close);
  await expectScreenCrop(
    await lab.open('<canvas width="600" height="1300"></canvas>', {
      script: paintTainted(other),
      ready: '#ready',
    }),
    'canvas',
  );
});

test('a canvas with nothing on it is refused, not saved empty', async () => {
  await expect((await lab.open('<canvas></canvas>')).capture()).rejects.toMatchObject({
    code: 'BLANK_CHART',
  });
});

test('a hand-drawn canvas keeps its shape, with a warning when its pixels are enlarged', async () => {
  const tab = await lab.open('<div><canvas></canvas></div>', { script: paintBars() });
  expect(await tab.capture({ scale: 1 })).toMatchObject({ method: 'pixels', warnings: [] });
  const square = await tab.leavesPageAlone(() =>
    tab.capture({ width: 600, height: 600, scale: 1 }),
  );
  expect(square.warnings).toEqual(['Its pixels were enlarged 2.0 times.']);
  const [before, after] = [
    findColour(await tab.onScreen('canvas'), RED),
    findColour(square.image, RED),
  ];
  expect(after.width / after.height).toBeCloseTo(before.width / before.height, 1);
});

test.each([600, 1300])(
  'fault 7: a chart that follows its container is laid out afresh, in a window %i wide',
  async (width) => {
    const tab = await lab.open('<div id="box" style="height:300px"></div>', {
      viewport: { width },
      // As D3 charts do, it throws its SVG away and draws another, a moment after the resize.
      script: `const draw = () => {
        const { clientWidth: w, clientHeight: h } = box;
        box.innerHTML = '<svg style="display:block" class="chart" width="' + w + '" height="' + h + '"><rect x="' + (w - 50) + '" width="50" height="' + h + '" fill="rgb(${RED})"/></svg>';
      };
      draw(); let timer; onresize = () => { clearTimeout(timer); timer = setTimeout(draw, 100); };`,
    });
    const { method, image } = await tab.leavesPageAlone(() =>
      tab.capture({ width: 1000, height: 400, scale: 1 }),
    );
    expect(method).toBe('redrawn');
    expect(findColour(image, RED)).toMatchObject({ x: 950, width: 50, height: 400 });
  },
);

test('a chart whose container takes its height from it is led back to its size', async () => {
  const tab = await lab.open(
    '<div style="width:300px"><canvas style="display:block"></canvas></div>',
    {
      script: `const draw = () => { const chart = document.querySelector('canvas'), { clientWidth, clientHeight } = chart.parentElement;
      Object.assign(chart, { width: clientWidth, height: clientHeight }); ${paintBars()} }; draw(); onresize = draw;`,
    },
  );
  const picture = await tab.leavesPageAlone(() => tab.capture({ width: 900, scale: 1 }));
  expect(picture).toMatchObject({ method: 'redrawn', warnings: [] });
});

test('a chart with an entrance is waited for, and one that never rests only so long', async () => {
  const growing = `<style>rect { fill: rgb(${RED}); animation: grow 1s } @keyframes grow { from { opacity: 0 } }</style>${svgChart()}`;
  const entering = await (await lab.open(growing)).capture();
  expect([entering.warnings, findColour(entering.image, RED, 0).share > 0.3]).toEqual([[], true]);

  const restless = await lab.open(svgChart(), {
    script: `setInterval(() => document.querySelector('rect').setAttribute('x', Math.random()), 16);`,
  });
  expect((await restless.capture()).warnings).toEqual([
    expect.stringContaining('still moving after 3 seconds'),
  ]);
});

test('a size beyond the canvas limit is refused with the largest that fits', async () => {
  const tab = await lab.open(svgChart());
  await expect(tab.capture({ width: 9000, height: 100, scale: 4 })).rejects.toThrow(
    'The largest that fits at this scale is 4095 × 45',
  );
  expect((await tab.capture({ width: 4095, height: 45, scale: 4 })).image.width).toBe(16_380);
});
