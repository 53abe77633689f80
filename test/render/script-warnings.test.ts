import { expect, test } from 'vitest';
import { warningsOf } from '../support/charts.ts';
import { useRenderer } from '../support/render.ts';
import { chartOf, hook } from '../support/scripts.ts';

const lab = useRenderer();

test.each([
  [{ dataset: "backgroundColor: ['red', 'blurple', 'blurple']" }, /^"blurple" is not a colour/],
  [{ dataset: "borderWidth: 2, borderColor: () => '#12345'" }, /^"#12345"/],
  [{ dataset: `backgroundColor: "pattern.draw('dot', 'red')"` }, /string of JavaScript/],
  [{ dataset: "backgroundColor: pattern.draw('dot', 'rde')" }, /^"rde"/],
  [{ options: "scales: { y: { ticks: { color: 'var(--ink)' } } }" }, /^"var\(--ink\)"/],
  [hook("ctx.shadowColor = 'rgb(1, 2)'"), /^"rgb\(1, 2\)"/],
])('a colour that cannot be read is named once, for its own chart: %j', async (parts, detail) => {
  for (const format of ['png', 'svg', 'pdf'])
    expect(warningsOf(await lab.render(chartOf(parts), { format }))).toEqual([
      { code: 'UNREADABLE_COLOUR', detail: expect.stringMatching(detail) },
    ]);
  const dataset = `backgroundColor: ['oklch(0.7 0.1 200)', ' RED ', '#0008'], after: ${detail}`;
  expect(warningsOf(await lab.render(chartOf({ dataset })))).toEqual([]);
});

test.each([
  ['goal: 5', 'chart.options.goal'],
  ['goal: 5', 'chart.config.options.goal'],
  ['goal: { at: 5 }', 'chart.config._config.options.goal.at'],
  ['plugins: { goal: { at: 5 } }', 'chart.options.plugins.goal.at'],
  ['plugins: { legend: { goal: 5 } }', 'chart.legend.options.goal'],
  ['scales: { y: { goal: 5 } }', 'chart.scales.y.options.goal'],
  ['scales: { y: { ticks: { goal: 5 } } }', 'chart.options.scales.y.ticks.goal'],
])('the option %s is not called ignored once a function reads %s', async (options, reading) => {
  const ignoredWith = async (body) =>
    warningsOf(await lab.render(chartOf({ options: `${options}, legend: {}`, ...hook(body) }))).map(
      ({ detail }) => detail.match(/(\w+)" was ignored/)[1],
    );
  expect(await ignoredWith(`if (${reading} !== 5) throw 1; chart.legend;`)).toEqual(['legend']);
  expect((await ignoredWith('chart.goal')).sort()).toEqual(['goal', 'legend']);
});

test("a dataset's option for a plugin that we lack may be for the config's own", async () => {
  const parts = { dataset: 'errorBars: [1]', ...hook('chart.data.datasets[0].errorBars') };
  expect(warningsOf(await lab.render(chartOf(parts)))).toEqual([]);
  expect(warningsOf(await lab.render(chartOf({ dataset: parts.dataset })))).toMatchObject([
    { detail: expect.stringContaining('"errorBars" was ignored') },
  ]);
});

test.each([
  [hook('chart.options.scales.yAxes[0]'), /is "afterDraw", and it had just read "yAxes", which/],
  [hook('chart.toPaper()'), /is "afterDraw", and it had just read "toPaper"/],
  [
    { dataset: "borderColor(c) { c.nothing; throw new Error('No ink'); }" },
    /ink\. The function is "borderColor"\.$/,
  ],
])('an error names the function, and the field that it lacked: %j', async (parts, detail) => {
  expect(await lab.render(chartOf(parts))).toMatchObject({
    status: 400,
    detail: expect.stringMatching(detail),
  });
});

test.each([
  ['() => document.title', /did not run to its end.*'document' is not defined/],
  ['({ chart }) => chart.toBase64Image()', /may not call "toBase64Image"/],
  ["'() => {}'", /is not a function/],
])('an onComplete of %s leaves the chart whole, with a warning', async (callback, detail) => {
  const answer = await lab.render(chartOf({ options: `animation: { onComplete: ${callback} }` }));
  expect(answer.bytes).toEqual((await lab.render(chartOf({}))).bytes);
  expect(warningsOf(answer)).toEqual([
    { code: 'OPTION_IGNORED', detail: expect.stringMatching(detail) },
  ]);
});
