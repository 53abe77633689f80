import { describe, expect, test } from 'vitest';
import { leavesOf } from '../../shared/scene/scene.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, RED, svgChart } from '../fixtures/pages.ts';
import { VERSION_FIXTURES } from '../fixtures/versions.ts';
import { expectAsOnScreen, SHARP } from '../support/as-on-screen.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour, pixelAt, solidPng } from '../support/pixels.ts';
import { repaint } from '../support/screenshot.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useEngine();
const STILL = barChart({ options: '{ animation: false }' });
const BARS = svgChart(`fill="rgb(${RED})"`);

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
    await repaint(tab.page);
    const own = await expectAsOnScreen(tab);
    expect(Math.abs(own.width - 300)).toBeLessThan(10);
    const wide = await tab.leavesPageAlone(() => tab.capture({ width: 600, height: 150 }));
    expect(wide).toMatchObject({ method: 'redrawn', warnings: [] });
    expect(findColour(wide.image, RED).width).toBeGreaterThan(
      1.7 * findColour(own.image, RED).width,
    );
  },
);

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

test('a mark that CSS moves, turns or scales is where the screen has it', async () => {
  const mark = `<rect width="30" height="10" fill="rgb(${BLUE})" style="translate:90px 20%;rotate:40deg;scale:1.5"/>`;
  await expectAsOnScreen(await lab.open(svgChart('fill="#eee"', mark), { viewport: SHARP }));
});

test('an image that is broken on the page costs the chart no sharpness', async () => {
  const images = `<image href="/gone.png" width="20" height="20"/>
    <foreignObject x="60" width="90" height="30"><div><img src="/gone.png" width="24" height="24">Ann</div></foreignObject>`;
  const tab = await lab.open(svgChart('fill="#eee"', images));
  expect(await tab.capture()).toMatchObject({ method: 'vector', checked: true, warnings: [] });
});

test('a canvas of no known library is sharp if it redraws when the window is resized', async () => {
  const tab = await lab.open(
    '<div style="width:400px;height:200px"><canvas id="own" style="display:block"></canvas></div>',
    {
      script: `(onresize = () => { const { clientWidth: width, clientHeight: height } = own.parentElement, pen = own.getContext('2d');
      Object.assign(own, { width: width * devicePixelRatio, height: height * devicePixelRatio });
      Object.assign(own.style, { width: width + 'px', height: height + 'px' });
      pen.scale(devicePixelRatio, devicePixelRatio); pen.fillStyle = 'rgb(${RED})';
      for (const bar of [1, 2, 3]) pen.fillRect(bar * width / 5, height, width / 8, -bar * height / 4); })();`,
    },
  );
  for (const options of [{}, { width: 800 }])
    expect(await tab.leavesPageAlone(() => tab.capture(options))).toMatchObject({
      method: 'redrawn',
      checked: true,
      warnings: [],
    });
  expect(await tab.page.evaluate('[devicePixelRatio, own.width]')).toEqual([1, 400]);
});

test.each([
  [
    'a uPlot with a hook of its own',
    `import uPlot from 'uplot'; new uPlot({ width: 400, height: 200, legend: { show: false }, hooks: { setSize: [() => {}] }, series: [{}, { stroke: 'red' }] }, [[1, 2, 3], [1, 3, 2]], chart);`,
  ],
  [
    'an ECharts whose colours are left to chance',
    `require('echarts').init(chart).setOption({ xAxis: { data: [1, 2, 3] }, yAxis: {}, series: { type: 'bar', data: [1, 3, 2], itemStyle: { color: () => 'hsl(' + Math.random() * 360 + ',90%,50%)' } } });`,
  ],
  [
    'an ECharts pie that expands at each update',
    `require('echarts').init(chart).setOption({ series: { type: 'pie', animationTypeUpdate: 'expansion', data: [1, 3, 2] } });`,
  ],
  [
    'a billboard.js chart with a title',
    `import bb, { bar } from 'billboard.js'; chart.innerHTML = '<style>.bb-title{font-size:14px} .bb svg{font-size:10px}</style><div></div>';
      bb.generate({ bindto: chart.lastChild, title: { text: 'Sales' }, data: { type: bar(), columns: [['S', 1, 3, 2]] } });`,
  ],
  [
    'half a doughnut of ApexCharts',
    `import ApexCharts from 'apexcharts'; new ApexCharts(chart, { chart: { type: 'donut', animations: { enabled: false } }, series: [3, 1], legend: { show: false },
      plotOptions: { pie: { startAngle: -90, endAngle: 90 } }, grid: { padding: { bottom: -80 } } }).render();`,
  ],
  [
    'Vega bars in groups, whose width cannot be set',
    `require('vega-embed').default(chart, { data: { values: [1, 2, 3, 4].map((n) => ({ n, a: n % 2, b: n > 2 })) }, encoding: { x: { field: 'a' } },
    layer: [{ mark: 'bar', encoding: { xOffset: { field: 'b' }, y: { field: 'n', type: 'quantitative' } } }, { mark: 'line', encoding: { y: { field: 'n', aggregate: 'mean' } } }] }, { renderer: 'canvas' });`,
  ],
])('%s is sharp at another size, and left as it was', async (_, script) => {
  const tab = await lab.open('<div id="chart" style="width:400px;height:300px"></div>', {
    script,
    ready: 'canvas, svg',
  });
  expect(await tab.leavesPageAlone(() => tab.capture({ width: 1200 }))).toMatchObject({
    checked: true,
    warnings: [],
  });
});
