import { expect, test } from 'vitest';
import { warningsOf } from '../support/charts.ts';
import { barConfig, useRenderer } from '../support/render.ts';
import { chartOf, hook } from '../support/scripts.ts';

const lab = useRenderer();

test.each([
  ['a constructor', 'chart.constructor.register({})', 400, 'not a function'],
  ['a method that is not listed', 'chart.destroy()', 400, 'may not call "destroy"'],
  ["the canvas's pixels", 'ctx.getImageData(0, 0, 1, 1)', 400, 'may not call "getImageData"'],
  ['Node, through a method', "ctx.fill.constructor('return process')()", 400, 'not defined'],
  ['an object that it was not given', `askChart('["get",1e6,"a"]')`, 400, 'no object'],
  ['an error', "throw new Error('No sales')", 400, 'A function in the config failed: No sales.'],
  ['endless questions', 'for (;;) chart.width', 422, 'over its limit'],
  ['endless recursion', '(function again() { again(); })()', 400, 'stack overflow'],
  [
    'too many patterns',
    "for (let i = 0; ; i++) pattern.draw('dot', 'rgb(0,0,' + i + ')')",
    400,
    '200 patterns',
  ],
])('a function that asks for %s is refused', async (name, body, status, detail) => {
  const before = await lab.render(barConfig({ before: name }));
  const plugins = `${hook(body).plugins}, { beforeDestroy() { for (;;); } }`;
  expect(await lab.render(chartOf({ plugins }))).toMatchObject({
    status,
    detail: expect.stringContaining(detail),
  });
  expect((await lab.render(barConfig({ after: name }))).bytes).toEqual(before.bytes);
});

test('functions that read each other through the chart are stopped', async () => {
  const dataset = 'backgroundColor: (c) => c.chart.getDatasetMeta(0).controller.getStyle(0).x';
  expect(await lab.render(chartOf({ dataset }))).toMatchObject({
    status: 400,
    detail: expect.stringContaining('without end'),
  });
});

test("a function cannot change Chart.js's defaults, and is told so", async () => {
  const before = await lab.render(barConfig({ turn: 1 }));
  const body = `Chart.defaults.font.size = 40; chart.note = 1;
    chart.scales.y.ticks = [Chart.defaults.font]; chart.scales.y.ticks[0].size = 40;
    chart.scales.x.ticks[0].label = Chart.defaults.font; chart.scales.x.ticks[0].label.size = 40;`;
  const warnings = warningsOf(await lab.render(chartOf(hook(body))));
  expect(warnings.map(({ code, detail }) => `${code} ${detail.match(/"\w+"/)}`)).toEqual(
    ['size', 'ticks', 'label'].map((name) => `CHANGE_IGNORED "${name}"`),
  );
  expect((await lab.render(barConfig({ turn: 2 }))).bytes).toEqual(before.bytes);
});

test('a plugin takes options by its id, and its brush is gone by the next chart', async () => {
  const before = await lab.render(barConfig({ turn: 3 }));
  const plugins = `{ id: 'veil', afterDraw({ ctx }, _, { alpha }) {
    for (const level of [1, 2]) {
      Object.assign(ctx, { globalAlpha: alpha, globalCompositeOperation: 'xor', shadowBlur: 9, shadowColor: 'red', lineDashOffset: 3 });
      ctx.setLineDash([5]); ctx.rotate(1); ctx.rect(0, 0, 9, 9); ctx.clip(); ctx.save();
    }
  } }`;
  const veiled = await lab.render(
    chartOf({ plugins, options: 'plugins: { veil: { alpha: 0.5 } }' }),
  );
  expect([veiled.status, warningsOf(veiled)]).toEqual([200, []]);
  expect((await lab.render(barConfig({ turn: 4 }))).bytes).toEqual(before.bytes);
});
