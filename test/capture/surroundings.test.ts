import { expect, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, RED, svgChart } from '../fixtures/pages.ts';
import { expectAsOnScreen, SHARP } from '../support/as-on-screen.ts';
import { useEngine } from '../support/engine.ts';
import { decode, findColour, pixelAt } from '../support/pixels.ts';

const lab = useEngine();
const STILL = barChart({ options: '{ animation: false }' });
const BARS = svgChart(`fill="rgb(${RED})"`);

test.each([
  [
    'a card',
    '<div class="card" style="width:600px;border:1px solid #ccc;padding:16px">',
    '</div>',
    '',
  ],
  [
    'a dialog',
    '<dialog style="width:600px">',
    '</dialog>',
    'document.querySelector("dialog").showModal();',
  ],
])('in %s a translucent chart is painted once', async (_, open, close, before) => {
  const script = before + STILL.replace(`rgb(${RED})`, `rgba(${RED},0.5)`);
  const tab = await lab.open(`${open}<h3>Visits</h3>${CANVAS}${close}`, {
    script,
    viewport: SHARP,
  });
  const { image, height } = await expectAsOnScreen(tab, { card: true });
  expect(height).toBeGreaterThan(340);
  expect(findColour(image, [237, 142, 142], 2).share).toBeGreaterThan(0.1);
});

test('a card takes in a panel that stands out of it, and no empty width', async () => {
  const tab = await lab.open(
    `<div class="card" style="margin:60px;width:240px;border:1px solid"><div style="margin:-30px 10px 0;padding:10px;background:rgb(${BLUE})">${BARS}</div>Raised</div>
    <figure>${BARS}<figcaption>Plain</figcaption></figure>`,
    { viewport: SHARP },
  );
  expect(
    findColour((await expectAsOnScreen(tab, { card: true })).image, BLUE).height,
  ).toBeGreaterThanOrEqual(220);
  expect(await tab.capture({ card: true }, 1)).toMatchObject({ width: 200, warnings: [] });
});

test("a heading that reaches into a chart's empty margin is left out, and no fault", async () => {
  const tab = await lab.open(`<h2 style="margin:0 0 -14px">Heading</h2><div>${BARS}</div>`);
  expect(await tab.capture()).toMatchObject({ method: 'vector', height: 90, warnings: [] });
});

test('a chart that scrolls in its card has the background of the card throughout', async () => {
  const tab = await lab.open(
    `<div class="card" style="width:100px;overflow:auto;background:rgb(${BLUE})">Wide${BARS}</div>`,
  );
  const { image, warnings } = await tab.capture({ scale: 1 });
  expect([warnings, pixelAt(image, 198, 1)]).toEqual([[], [...BLUE, 255]]);
  expect((await tab.capture({ card: true })).warnings).toEqual([
    expect.stringContaining('only part of it'),
  ]);
});

test('the dashboard around a chart is not its card', async () => {
  const tab = await lab.open(
    `<div class="main-panel"><div>${BARS}</div><div class="card">Salaries${BARS}</div></div>`,
  );
  expect(await tab.capture({ card: true })).toMatchObject({
    width: 200,
    height: 90,
    warnings: ['It has no card around it.'],
  });
});

const ENTRIES = [
  ['#fb8c00', 'North'],
  [`rgb(${BLUE})`, 'South'],
];
const each = (entry) => ENTRIES.map(([colour, name]) => entry(colour, name)).join('');
const square = (colour) =>
  `<i style="display:inline-block;width:14px;height:14px;background:${colour}"></i>`;

test.each([
  [
    'a list with margins',
    `<ul class="legend" style="margin:30px">${each((colour, name) => `<li style="margin:9px">${square(colour)} ${name}`)}</ul>`,
  ],
  [
    'a table',
    `<div><table>${each((colour, name) => `<tr><td>${square(colour)}<td>${name}<td>30%`)}</table></div>`,
  ],
  [
    'swatches in SVG',
    `<div>${each((colour, name) => `<span><svg width="15" height="15" fill="${colour}"><rect width="15" height="15"/></svg>${name}</span>`)}</div>`,
  ],
  [
    'dashes',
    `<div>${each((colour, name) => `<span><b style="display:inline-block;width:30px;border-top:4px solid ${colour}"></b>${name}</span>`)}</div>`,
  ],
  [
    'a colour scale in an SVG of its own',
    `<svg class="ramp" width="200" height="50"><rect width="200" height="12" fill="rgb(${BLUE})"/>${[0, 1, 2].map((at) => `<text x="${at * 90}" y="30">${at}</text>`)}</svg>`,
  ],
  [
    'a number in the middle',
    `<div style="margin-top:-70px;text-align:center;font:bold 40px sans-serif;color:rgb(${BLUE})">73%</div>`,
  ],
  [
    'a number in a field',
    `<input value="73" style="position:absolute;left:40px;top:0;width:60px;border:0;background:none;font:bold 40px sans-serif;color:rgb(${BLUE})">`,
  ],
  [
    'an axis title that is turned',
    `<div style="position:absolute;left:-50px;top:35px;width:90px;rotate:-90deg;font:bold 16px sans-serif;color:rgb(${BLUE})">Units <i>sold</i></div>`,
  ],
  [
    'an axis in an SVG beside the plot',
    `<svg width="40" height="100" style="position:absolute;left:-42px;top:-5px" fill="rgb(${BLUE})"><text y="20">20</text><text y="90">0</text><rect x="36" width="4" height="100"/></svg>`,
  ],
])('%s belongs to its chart', async (_, html) => {
  const tab = await lab.open(
    `<h2>Title</h2><div style="position:relative;width:200px;margin:60px">${BARS}${html}</div>`,
    { viewport: SHARP },
  );
  expect(await tab.titles()).toEqual(['Title']);
  const { image, screen } = await expectAsOnScreen(tab);
  const onPage = findColour(decode(await tab.page.screenshot()), BLUE);
  expect(findColour(screen, BLUE)).toMatchObject({ width: onPage.width, height: onPage.height });
  expect(Math.abs(findColour(image, BLUE).width - onPage.width)).toBeLessThanOrEqual(2);
  expect((await tab.capture({ width: 1200 })).warnings).toEqual([]);
});

test('words with no element of their own belong to the chart under them', async () => {
  const style = `position:relative;width:200px;text-align:center;font:bold 40px/90px sans-serif;color:rgb(${BLUE})`;
  const tab = await lab.open(
    `<div style="${style}">73%${svgChart('fill="none" stroke="red" style="position:absolute;left:0"')}</div>`,
    { viewport: SHARP },
  );
  expect(findColour((await expectAsOnScreen(tab)).image, BLUE).share).toBeGreaterThan(0.02);
});

test("a library's own HTML labels keep their angle, at another size too", async () => {
  const tab = await lab.open('<div id="chart" style="width:600px;height:300px"></div>', {
    viewport: SHARP,
    script: `require('highcharts').chart('chart', { accessibility: { enabled: false }, series: [{ type: 'column', data: [14, 22, 9], color: 'red', animation: false }],
      yAxis: { title: { useHTML: true, text: 'Units sold × 10<sup>3</sup>', style: { color: 'rgb(${BLUE})', fontSize: '20px', fontWeight: 'bold' } } } });`,
  });
  const own = findColour((await expectAsOnScreen(tab)).image, BLUE);
  const wide = await tab.capture({ width: 1200 });
  expect(wide).toMatchObject({ method: 'redrawn', warnings: [] });
  expect(own.height).toBeGreaterThan(4 * own.width);
  expect(Math.abs(findColour(wide.image, BLUE).height - own.height)).toBeLessThan(4);
});

test('a label keeps its words beside its icon', async () => {
  const label = `<foreignObject width="200" height="60"><div style="font:bold 20px sans-serif;color:rgb(${BLUE})">Bears<svg width="48" height="48"><circle cx="24" cy="24" r="20"/></svg></div></foreignObject>`;
  const tab = await lab.open(BARS.replace('</svg>', `${label}</svg>`), { viewport: SHARP });
  expect(findColour((await expectAsOnScreen(tab)).image, BLUE).width).toBeGreaterThan(80);
});

test('a frame with no heading is a card too, and a tooltip that is showing is left out', async () => {
  const tooltip = `<div class="morris-hover" style="position:absolute;top:30px;background:rgb(${BLUE})">2012 Q1</div>`;
  const tab = await lab.open(
    `<section><div style="width:200px;padding:20px;border:1px solid"><div>${BARS}${tooltip}</div></div><p>A footnote</p></section>`,
  );
  const { image, width, warnings } = await tab.capture({ card: true });
  expect([width, warnings, findColour(image, BLUE).share]).toEqual([242, [], 0]);
});

test('words over a chart come along, also from beside a smaller chart', async () => {
  const tab = await lab.open(
    `<div style="position:relative;width:600px"><div style="position:absolute;display:flex;font:bold 30px sans-serif;color:rgb(${BLUE})"><div>${BARS}</div><div>Today</div></div>
    <div>${svgChart('fill="#eee" viewBox="0 0 200 90" style="width:600px;height:270px"')}</div></div>`,
  );
  const picture = await tab.capture({}, (await tab.capture()).width === 600 ? 0 : 1);
  expect(picture).toMatchObject({ method: 'vector', width: 600, warnings: [] });
  expect(findColour(picture.image, BLUE).width).toBeGreaterThan(60);
});
