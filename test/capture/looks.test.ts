import { describe, expect, test } from 'vitest';
import { leavesOf } from '../../shared/scene/scene.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, RED, svgChart } from '../fixtures/pages.ts';
import { VERSION_FIXTURES } from '../fixtures/versions.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference, findColour, pixelAt, solidPng } from '../support/pixels.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useEngine();
const SHARP = { width: 800, height: 700, deviceScaleFactor: 2 };
const STILL = barChart({ options: '{ animation: false }' });
const BARS = svgChart(`fill="rgb(${RED})"`);

/** Right by the engine's own painting, which a crop from the screen would not show. */
async function expectAsOnScreen(tab, options = {}) {
  const picture = await tab.leavesPageAlone(() => tab.capture(options));
  expect(picture).toMatchObject({ checked: true, warnings: [] });
  const screen = decode(
    await tab.page.screenshot({ clip: picture.box, captureBeyondViewport: false }),
  );
  // Text may land half a pixel off.
  expect(difference(picture.image, screen, { patch: 16, tolerance: 40 })).toBe(0);
  return { ...picture, screen };
}

describe.each([
  ['a canvas', CANVAS, STILL],
  ['an SVG', `<div style="width:200px">${BARS}</div>`, ''],
])('%s looks as on screen', (_, chart, script) => {
  test.each([
    [
      'under a filter of its own',
      'body{background:#181818} canvas,svg{filter:invert(1) hue-rotate(180deg)}',
    ],
    ['on a page that is inverted whole', 'html{background:#fff;filter:invert(0.9)}'],
    ['in a translucent card', 'body{background:#024} section{background:#fff;opacity:0.5}'],
    [
      'translucent on a gradient',
      'section{background:linear-gradient(90deg,#ff0,#0ff)} canvas,svg{opacity:0.6}',
    ],
    ['blended with what is behind', 'section{background:#6cf} canvas,svg{mix-blend-mode:multiply}'],
    [
      'on a background image',
      `body{background:url(data:image/png;base64,${solidPng(BLUE).toString('base64')}) 0 0/30px 60px repeat-x,#fc0}`,
    ],
    [
      'over a sibling that is its backdrop',
      'section{position:relative} section>*{position:relative} aside{position:absolute;inset:0;background:linear-gradient(#036,#09f)}',
    ],
    ['scaled', 'section{transform:scale(0.5);transform-origin:0 0}'],
    ['zoomed', 'section{zoom:0.75}'],
    ['turned', 'section>div{margin:170px 0} canvas,svg{rotate:-90deg}'],
    ['mirrored', 'section{scale:-1 1}'],
  ])('%s', async (_, css) => {
    const tab = await lab.open(`<style>${css}</style><section><aside></aside>${chart}</section>`, {
      script,
      viewport: SHARP,
    });
    const { screen } = await expectAsOnScreen(tab);
    const svg = await tab.capture({ format: 'svg' });
    expect(difference(renderSvg(svg.dataUrl), screen, { patch: 12, tolerance: 32 })).toBeLessThan(
      0.01,
    );
  });
});

test.each(['chart.js', 'echarts', 'apexcharts', 'highcharts', 'vega'])(
  'on a wall scaled by half, %s keeps its proportions at any size',
  async (name) => {
    const { html, script } = VERSION_FIXTURES.find((fixture) => fixture.name === name);
    const tab = await lab.open(
      `<div style="transform:scale(0.5);transform-origin:0 0">${html}</div>`,
      { script, viewport: SHARP, ready: '#chart :is(canvas, svg)' },
    );
    await tab.capture();
    const own = await expectAsOnScreen(tab);
    expect(Math.abs(own.width - 300)).toBeLessThan(10);
    const wide = await tab.leavesPageAlone(() => tab.capture({ width: 600, height: 150 }));
    expect(wide).toMatchObject({ method: 'redrawn', warnings: [] });
    expect(findColour(wide.image, RED).width).toBeGreaterThan(
      1.7 * findColour(own.image, RED).width,
    );
  },
);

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

test('a chart that follows its container in width alone is scaled, as vectors too', async () => {
  const tab = await lab.open('<div id="box" style="width:200px"></div>', {
    script: `(onresize = () => { box.innerHTML = '${BARS}'.replace('200', box.clientWidth); })();`,
  });
  expect(await tab.trace({ width: 800, height: 360 })).toMatchObject({
    method: 'vector',
    isVector: true,
    warnings: [],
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

test.each([2, 4])(
  'in Chart.js %i a gradient made for one height is stretched to another',
  async (version) => {
    const script = barChart({ version, options: '{ animation: false }' })
      .replace(
        'const chart =',
        `const fade = canvas.getContext('2d').createLinearGradient(0, 0, 0, 300); fade.addColorStop(0, 'red'); fade.addColorStop(1, '#f000'); const chart =`,
      )
      .replace(`'rgb(${RED})'`, 'fade');
    const tab = await lab.open(CANVAS, { script });
    const wide = await tab.leavesPageAlone(() => tab.capture({ width: 1200, scale: 1 }));
    expect(wide).toMatchObject({ method: 'redrawn', warnings: [] });
    const [, green] = pixelAt(wide.image, 610, 450);
    expect(Math.abs(green - pixelAt(await tab.onScreen('canvas'), 310, 225)[1])).toBeLessThan(8);
    expect(await tab.trace({ width: 1200, height: 600 })).toMatchObject({
      isVector: true,
      warnings: [],
    });
  },
);

test.each([
  [
    'Recharts',
    `import { Pie, PieChart } from 'recharts'; require('react-dom/client').createRoot(chart).render(<PieChart width={400} height={300}><Pie data={[{ v: 1 }]} dataKey="v" outerRadius={120} fill="rgb(${RED})" isAnimationActive={false} /></PieChart>);`,
  ],
  [
    'ECharts',
    `require('echarts').init(chart).setOption({ color: ['rgb(${RED})'], series: { type: 'pie', radius: 120, data: [1] } });`,
  ],
])('a pie that %s was given in pixels grows with its picture', async (_, script) => {
  const tab = await lab.open('<div id="chart" style="width:400px;height:300px"></div>', {
    script,
    ready: '#chart :is(canvas, path)',
  });
  const { image, warnings } = await tab.capture({ width: 1200, scale: 1 });
  expect(warnings).toEqual([]);
  expect(Math.abs(findColour(image, RED).width - 720)).toBeLessThan(8);
});

test.each([
  ['SMIL', '<animate attributeName="height" from="0" to="80" dur="60s" fill="freeze"/>', ''],
  [
    'SMIL that moves it',
    '<animateTransform attributeName="transform" type="scale" from="0" to="1 2" dur="60s" fill="freeze"/>',
    '',
  ],
  [
    'CSS on its card',
    '',
    '<style>body{animation:in 60s} @keyframes in{from{opacity:0.1}} #bar{height:80px}</style>',
  ],
])('an entrance by %s is taken at its end', async (_, animation, style) => {
  const tab = await lab.open(
    style +
      svgChart(
        '',
        `<rect id="bar" x="192" width="8" height="40" fill="rgb(${BLUE})">${animation}</rect>`,
      ),
  );
  const { image, warnings } = await tab.capture({ scale: 1 });
  expect([warnings, findColour(image, BLUE, 2).height]).toEqual([[], 80]);
});

test('what pulses for ever is held still, and goes on afterwards', async () => {
  const tab = await lab.open(
    `<style>rect{animation:pulse 0.2s infinite} @keyframes pulse{to{fill:yellow}}</style>${svgChart('', '<circle cx="20" cy="20"><animate attributeName="r" to="20" dur="0.3s" repeatCount="indefinite"/></circle>')}`,
  );
  expect(await tab.capture()).toMatchObject({ method: 'vector', checked: true, warnings: [] });
  const isMoving = () => [
    document.getAnimations()[0].playbackRate,
    document.querySelector('svg').animationsPaused(),
  ];
  expect(await tab.page.evaluate(isMoving)).toEqual([1, false]);
});

test('right-to-left labels keep their order in vectors', async () => {
  const label = 'רווח נקי (USD) 2';
  const script = barChart({ options: '{ animation: false, font: { size: 30 } }' })
    .replace("'A'", `'${label}'`)
    .replace('for (', 'Chart.defaults.font.size = 24; Chart.defaults.color = "#000"; for (');
  const tab = await lab.open(
    `<div dir="rtl">${CANVAS}${svgChart('fill="#eee"', `<text x="196" y="20" font-size="22" fill="#000">${label}</text>`)}</div>`,
    { script, viewport: SHARP },
  );
  for (const index of [0, 1]) {
    const [png, svg] = [await tab.capture({}, index), await tab.capture({ format: 'svg' }, index)];
    expect(
      leavesOf((await tab.trace({}, index)).scene.nodes).some(({ text }) => text?.includes(label)),
    ).toBe(true);
    expect(
      difference(renderSvg(svg.dataUrl), png.image, { patch: 16, tolerance: 48 }),
    ).toBeLessThan(0.002);
  }
});
