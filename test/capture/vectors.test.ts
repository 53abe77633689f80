import { expect, onTestFinished, test } from 'vitest';
import { slotOf } from '../../shared/report/grid.ts';
import { leavesOf } from '../../shared/scene/scene.ts';
import { CANVAS } from '../fixtures/chart-js.ts';
import { LIBRARY_FIXTURES } from '../fixtures/libraries.ts';
import { paintBars, svgChart } from '../fixtures/pages.ts';
import { runBridge } from '../support/bridge.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference } from '../support/pixels.ts';
import { serveThirdParty } from '../support/third-party.ts';
import { A4, chartOnPage, makePdf, renderSvg } from '../support/vectors.ts';

const lab = useEngine();
const SLOT = { ...slotOf(A4), background: 'auto' };

/** Sends every chart through PDF and SVG, renders both with other programs, and compares with its PNG. */
async function expectFaithful(tab, { slack = 0.005, svgSlack = slack, pictures = [] } = {}) {
  const { charts } = await tab.engine.list();
  const figures = [];
  for (const { id, title } of charts) {
    const figure = await tab.engine.trace(id, SLOT);
    const [png, svg] = [
      await tab.engine.capture(id, { ...SLOT, scale: 1, format: 'png' }),
      await tab.engine.capture(id, { ...SLOT, scale: 1, format: 'svg' }),
    ];
    expect.soft([title, figure.isVector]).toEqual([title, !pictures.includes(title)]);
    expect
      .soft(
        difference(renderSvg(svg.dataUrl, 1), decode(png.dataUrl), { patch: 8, tolerance: 32 }),
        `${title} as SVG`,
      )
      .toBeLessThan(svgSlack);
    figures.push({ title, scene: figure.scene, png: decode(png.dataUrl) });
  }
  const pdf = await makePdf(
    lab.browser,
    figures.map(({ png: _, ...chart }) => chart),
  );
  for (const [index, { title, scene, png }] of figures.entries()) {
    expect
      .soft(
        difference(chartOnPage(pdf, index + 1, scene), png, { patch: 8, tolerance: 32 }),
        `${title} in the PDF`,
      )
      .toBeLessThan(slack);
  }
  return {
    pdf,
    kinds: figures.map(({ scene }) => new Set(leavesOf(scene.nodes).map(({ kind }) => kind))),
  };
}

const chartJs = (configs, module = 'chart.js/auto') =>
  lab.open(CANVAS.repeat(configs.length), {
    script: `import Chart from '${module}'; ${module === 'chart.js/auto' ? "import labels from 'chartjs-plugin-datalabels';" : ''}
      const canvases = document.querySelectorAll('canvas'), pen = canvases[0].getContext('2d');
      const gradient = pen.createLinearGradient(0, 0, 0, 500); gradient.addColorStop(0, '#e00'); gradient.addColorStop(1, '#00e0');
      const tile = Object.assign(document.createElement('canvas'), { width: 64, height: 64 }); Object.assign(tile.getContext('2d'), { fillStyle: '#999' }).fillRect(0, 0, 32, 64);
      const pattern = pen.createPattern(tile, 'repeat');
      const make = (type, set = {}, rest = {}) => ({ type, data: { labels: ['North', 'Ελλάδα', 'Россия', 'Łódź −5'], datasets: [{ label: 'Sales', data: [3, 9, 5, 7], ...set }] }, ...rest });
      [${configs}].forEach((config, index) => new Chart(canvases[index], config));`,
  });

test('every built-in Chart.js type is pure vectors, with its labels as text', async () => {
  const points =
    '{ data: [{ x: 1, y: 2, r: 20 }, { x: 3, y: 5, r: 40 }], pointStyle: ["circle", "rectRounded"], radius: 12 }';
  const plain = ['bar', 'line', 'pie', 'doughnut', 'polarArea', 'radar'].map(
    (type) => `make('${type}')`,
  );
  const tab = await chartJs([...plain, `make('bubble', ${points})`, `make('scatter', ${points})`]);
  const { pdf, kinds } = await expectFaithful(tab);
  expect(kinds.filter((used) => used.has('bitmap'))).toEqual([]);
  for (const label of ['Sales', 'Ελλάδα', 'Россия', 'Łódź −5'])
    expect(pdf.textOf(1)).toContain(label);
});

test.each(['chart.js-2', 'chart.js-3/auto'])('%s is vectors too', async (module) => {
  await expectFaithful(
    await chartJs(
      [
        "make('line', { backgroundColor: '#fa08' })",
        "make('doughnut', { backgroundColor: ['red', 'teal'] })",
      ],
      module,
    ),
  );
});

test('gradients, patterns, dashes, borders, shadows and plugins come out as on screen', async () => {
  const shadow =
    "{ id: 's', beforeDatasetsDraw: ({ ctx }) => { ctx.save(); ctx.shadowColor = '#000'; ctx.shadowBlur = 12; }, afterDatasetsDraw: ({ ctx }) => ctx.restore() }";
  const backdrop =
    "{ id: 'b', afterDraw: ({ ctx, width, height }) => { ctx.save(); ctx.globalCompositeOperation = 'destination-over'; ctx.fillStyle = 'oklch(0.9 0.1 100)'; ctx.fillRect(0, 0, width, height); ctx.restore(); } }";
  const tab = await chartJs([
    "make('line', { fill: true, backgroundColor: gradient, borderColor: gradient, borderWidth: 8, tension: 0.4 })",
    "make('bar', { backgroundColor: pattern, borderWidth: 6, borderRadius: 20, borderColor: 'green' })",
    `make('line', { borderDash: [20, 10], borderWidth: 8, borderColor: 'blue' }, { plugins: [labels, ${backdrop}] })`,
    `make('bar', { backgroundColor: 'orange' }, { plugins: [${shadow}] })`,
  ]);
  const { pdf } = await expectFaithful(tab);
  for (const page of [1, 2, 3, 4]) expect(pdf.textOf(page)).toContain('North');
});

test('what vectors cannot say falls back by itself to a sharp picture', async () => {
  const punch =
    "{ id: 'p', afterDraw: ({ ctx, width, height }) => { ctx.save(); ctx.globalCompositeOperation = 'xor'; ctx.fillRect(width / 6, height / 3, width / 2, height / 2); ctx.restore(); } }";
  const tab = await chartJs([`make('bar', { backgroundColor: 'red' }, { plugins: [${punch}] })`]);
  await tab.leavesPageAlone(() => expectFaithful(tab, { pictures: ['Chart 1'] }));
  const [bitmap] = leavesOf((await tab.trace(SLOT)).scene.nodes).filter(
    ({ kind }) => kind === 'bitmap',
  );
  expect(decode(bitmap.png).width).toBe(SLOT.width * 3);
});

test('an SVG keeps its gradients, filters, clips and turned text', async () => {
  const inside = `<linearGradient id="g"><stop stop-color="red"/><stop offset="1" stop-color="blue" stop-opacity="0"/></linearGradient>
    <clipPath id="c"><circle cx="30" cy="20" r="15"/></clipPath><filter id="f"><feGaussianBlur stdDeviation="2"/></filter>
    <rect width="60" height="30" fill="green" clip-path="url(#c)"/><rect x="60" width="50" height="20" fill="url(#g)"/>
    <text transform="translate(196 45) rotate(-90)" text-anchor="middle" dominant-baseline="middle" font-family="Arial" font-size="8" fill="red">Turned <tspan font-weight="bold">text</tspan></text>
    <ellipse cx="130" cy="15" rx="12" ry="8" filter="url(#f)"/><path d="M0 50q30-20 60 0t60 0" fill="none" stroke="blue" stroke-dasharray="4 2"/>`;
  const { pdf } = await expectFaithful(await lab.open(svgChart('fill="#ccc"', inside)));
  expect(pdf.textOf(1)).toContain('Turned');
});

test('a hand-drawn canvas goes in as a picture', async () => {
  await expectFaithful(await lab.open('<canvas></canvas>', { script: paintBars() }), {
    pictures: ['Chart 1'],
  });
});

test.each([
  'ECharts as SVG',
  'ApexCharts',
  'Highcharts',
  'Plotly',
  'Vega on canvas',
  'uPlot',
  'Recharts, fixed',
])('%s is faithful', async (name) => {
  const { html, script } = LIBRARY_FIXTURES[name];
  await expectFaithful(
    await lab.open(html, {
      script: script.replace('fill={s.color}', 'fill={s.color} isAnimationActive={false}'),
      ready: '#chart :is(canvas, svg)',
    }),
  );
});

test('the sample dashboard is faithful', async () => {
  await expectFaithful(await lab.visit(`${(await runBridge()).url}/sample`));
});

test.each(['sb-admin-2', 'gentelella', 'sneat', 'nvd3'])('%s is faithful', async (name) => {
  const site = await serveThirdParty(name);
  onTestFinished(site.close);
  const tab = await lab.visit(site.url, {
    ready: name === 'sneat' ? '#expensesOfWeek svg' : 'canvas, svg g',
  });
  await expectFaithful(tab, {
    // In nvd3's example every label is huge once scaled, and the PDF's font is not the page's.
    slack: name === 'nvd3' ? 0.02 : 0.005,
    // gentelella's legends are text, which librsvg sets in another fallback font than Chromium.
    svgSlack: { nvd3: 0.02, gentelella: 0.012 }[name],
    // This gauge is one dashed gradient, and nothing else.
    pictures: ['62% Company Growth'],
  });
});

test('what has no thickness leaves no hairline in a PDF', async () => {
  const unseen = `<line x1="45" x2="45" y2="90" stroke="transparent"/><path d="M0 5H90H200"/><rect x="95" width="0.0001" height="90"/>
    <clipPath id="shut"><path d="M0 9H200"/></clipPath><rect width="200" height="90" clip-path="url(#shut)"/>`;
  const { scene } = await (await lab.open(svgChart('', unseen))).trace(SLOT);
  const plain = await (await lab.open(svgChart())).trace(SLOT);
  const pdf = await makePdf(lab.browser, [{ scene }, { scene: plain.scene }]);
  expect(difference(chartOnPage(pdf, 1, SLOT), chartOnPage(pdf, 2, SLOT), { patch: 2 })).toBe(0);
});
