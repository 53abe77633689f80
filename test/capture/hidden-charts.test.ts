import { expect, onTestFinished, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, paintBars, RED, svgChart } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useEngine();
const OPTIONS = { scale: 1, background: 'auto', format: 'png' };

test('stacked canvases and SVG layers are one chart, composed in order', async () => {
  const layer = 'style="position:absolute;left:0;top:0"';
  const tab = await lab.open(
    `<h2>Stack</h2><div id="stack" style="position:relative;width:300px;height:150px">
      <canvas ${layer}></canvas><canvas ${layer}></canvas>
      <svg ${layer} width="300" height="150"><circle cx="150" cy="100" r="30" fill="rgb(${BLUE})"/></svg></div>`,
    { script: paintBars() },
  );
  expect(await tab.titles()).toEqual(['Stack']);
  expect(difference((await tab.capture()).image, await tab.onScreen('#stack'))).toBeLessThan(0.01);
});

test.each(['open', 'closed'])(
  'a chart in a shadow root that is %s is found and redrawn',
  async (mode) => {
    const script = barChart({ options: '{ animation: false }' }).replace(
      "document.querySelectorAll('canvas')",
      "root.querySelectorAll('canvas')",
    );
    const tab = await lab.open('<h2>Component</h2><sales-chart></sales-chart>', {
      script: `const root = document.querySelector('sales-chart').attachShadow({ mode: '${mode}' }); root.innerHTML = '${CANVAS}'; ${script}`,
    });
    expect(await tab.titles()).toEqual(['Component']);
    expect(await tab.capture({ width: 900 })).toMatchObject({ method: 'redrawn', warnings: [] });
  },
);

test('charts in frames take their places in the reading order', async () => {
  const other = await startSite();
  onTestFinished(other.close);
  const own = await lab.site.page(CANVAS, { script: barChart() });
  const foreign = (await other.page(svgChart('aria-label="Foreign"'))).replace(
    '127.0.0.1',
    'localhost',
  );
  const tab = await lab.open(`${svgChart('aria-label="First"')}
    <div style="background:#123"><h2>Framed</h2><iframe width="640" height="340" src="${own}"></iframe></div>
    <div><iframe src="${foreign}"></iframe></div>${svgChart('aria-label="Last"')}`);
  expect(await tab.titles()).toEqual(['First', 'Framed', 'Foreign', 'Last']);
  const { method, image } = await tab.capture({ width: 900 }, 1);
  expect(method).toBe('redrawn');
  expect(findColour(image, [0x11, 0x22, 0x33]).share).toBeGreaterThan(0.3);
});

test.each([
  ['Chart.js', CANVAS, barChart()],
  [
    'ECharts',
    '<div id="e" style="width:100%;height:300px"></div>',
    `import * as echarts from 'echarts'; echarts.init(e).setOption({ xAxis: { data: ['A'] }, yAxis: {}, series: { type: 'bar', data: [1], color: 'rgb(${RED})' } });`,
  ],
  ['plain SVG', svgChart(`fill="rgb(${RED})"`), ''],
])('fault 2: %s on a hidden tab is listed as hidden, and drawn', async (_, html, script) => {
  const tab = await lab.open(
    `<p>Showing</p><section style="display:none"><h2>Later</h2>${html}</section>`,
    { script },
  );
  await tab.leavesPageAlone(async () => {
    expect((await tab.engine.list()).charts).toMatchObject([{ title: 'Later', hidden: true }]);
    const { image, warnings } = await tab.capture({ width: 800, height: 400 });
    expect(warnings).toEqual([]);
    expect(findColour(image, RED).share).toBeGreaterThan(0.1);
  });
});

test.each([
  ['the page', ''],
  ['a pane', 'height:700px;overflow:auto'],
])(
  'fault 3: rows of %s that mount only in view are all captured, and the scroll is restored',
  async (_, style) => {
    const rows = Array.from(
      { length: 7 },
      (_, row) => `<div class="row" style="height:500px" data-row="${row}">Loading…</div>`,
    );
    const tab = await lab.open(`<div id="pane" style="${style}">${rows.join('')}</div>`, {
      script: `const observer = new IntersectionObserver((entries) => entries.forEach(({ target, isIntersecting }) => {
        clearTimeout(target.timer);
        if (!isIntersecting) return void (target.innerHTML = 'Loading…');
        target.timer = setTimeout(() => {
          if (window.broken === target.dataset.row) return;
          target.innerHTML = '<h2>Row ' + target.dataset.row + '</h2><canvas></canvas>';
          ${paintBars("target.querySelector('canvas')")}
        }, 100);
      }));
      document.querySelectorAll('.row').forEach((row) => observer.observe(row));`,
      ready: 'canvas',
    });
    await tab.leavesPageAlone(async () => {
      const { charts } = await tab.engine.list('if-likely');
      expect(charts.map(({ title }) => title)).toEqual(rows.map((_, row) => `Row ${row}`));
      for (const { id } of charts)
        expect((await tab.engine.capture(id, OPTIONS)).method).toBe('pixels');

      if (style) {
        await tab.page.evaluate("broken = '4'");
        await expect(tab.engine.capture(charts[4].id, OPTIONS)).rejects.toThrow(
          'did not come back',
        );
      }
      await tab.page.waitForSelector('[data-row="1"] canvas');
    });
  },
);

test('an ordinary long page is not scrolled', async () => {
  const tab = await lab.open(`<p>${'Words to fill the page. '.repeat(3000)}</p>${svgChart()}`, {
    script: 'onscroll = () => { document.title = "Scrolled"; };',
  });
  expect((await tab.engine.list('if-likely')).charts).toHaveLength(1);
  expect(await tab.page.title()).toBe('Fixture');
});
