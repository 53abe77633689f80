import { expect, test } from 'vitest';
import { inSlot, SLIDE_SLOT, slotOf } from '../../shared/report/grid.ts';
import { labelsOf, pointSizeOf } from '../../shared/scene/extent.ts';
import { SPARKLINE } from '../fixtures/cards.ts';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { useEngine } from '../support/engine.ts';
import { findColour, pixelAt } from '../support/pixels.ts';
import { A4 } from '../support/vectors.ts';

const lab = useEngine();
const HEADED = `<body style="background:#102030;color:#cde"><h2 style="font-family:'Noto Serif';color:rgb(250,200,60)">Sales</h2>${CANVAS}`;
const FRAME = {
  padding: 24,
  title: 'Sales',
  subtitle: 'In <euros>',
  source: 'https://www.example.com/board',
  date: '2026-03-01T12:00:00Z',
};
const open = (options = '{}', html = HEADED) =>
  lab.open(html, { script: barChart({ options }), timezone: 'UTC' });
const sizeOf = ({ scene }, text) =>
  labelsOf(scene.nodes).find(({ label }) => label.text === text).size;

test('a margin is added to the size on screen, and is within a size that was asked for', async () => {
  const tab = await open();
  const [plain, padded] = [
    await tab.capture({ scale: 1 }),
    await tab.capture({ scale: 1, frame: { padding: 30 } }),
  ];
  expect([padded.width, padded.height, padded.checked]).toEqual([660, 360, true]);
  expect(findColour(padded.image, RED).x).toBe(findColour(plain.image, RED).x + 30);
  expect(pixelAt(padded.image, 2, 2)).toEqual([16, 32, 48, 255]);
  for (const size of [{ width: 900 }, { height: 500 }, { width: 500, height: 500 }]) {
    const { image, warnings } = await tab.capture({ ...size, scale: 2, frame: FRAME });
    expect({ warnings, width: image.width / 2, height: image.height / 2 }).toMatchObject({
      ...size,
      warnings: [],
    });
  }
  await expect(tab.capture({ width: 60, frame: FRAME })).rejects.toThrow('no room for the chart');
});

test("a frame has the title, subtitle, source and date, in the page's font and colours", async () => {
  const tab = await open();
  const { scene } = await tab.trace({ frame: FRAME });
  const [title, subtitle, credit] = labelsOf(scene.nodes).slice(-3);
  expect(title.label).toMatchObject({
    text: 'Sales',
    fill: [250, 200, 60, 1],
    font: { family: '"Noto Serif"' },
  });
  expect([subtitle.label.text, credit.label.text]).toEqual([
    'In <euros>',
    'Source: example.com/board · 2026-03-01',
  ]);
  const { image } = await tab.capture({ scale: 1, frame: FRAME });
  const [words, bars] = [findColour(image, [250, 200, 60]), findColour(image, RED)];
  expect([
    words.share > 0,
    words.y + words.height < bars.y,
    credit.box.y > bars.y + bars.height,
  ]).toEqual([true, true, true]);

  const onWhite = await tab.trace({ frame: FRAME, background: 'white' });
  expect(Math.max(...labelsOf(onWhite.scene.nodes).at(-3).label.fill)).toBeLessThan(80);
});

test('a title that the chart draws itself is not repeated', async () => {
  const tab = await open("{ plugins: { title: { display: true, text: 'Takings' } } }");
  const { scene } = await tab.trace({ frame: { padding: 24, title: 'Takings' } });
  expect(labelsOf(scene.nodes).filter(({ label }) => label.text === 'Takings')).toHaveLength(1);
});

test('text is scaled in a picture of the same size, and only when that is asked for', async () => {
  const tab = await open();
  for (const [options, size] of [
    [{ width: 1200 }, 12],
    [{ width: 1200, textScale: 2 }, 24],
    [{ textScale: 1.5 }, 18],
    [{ textScale: 0.75 }, 9],
  ]) {
    const figure = await tab.leavesPageAlone(() => tab.trace(options));
    expect([figure.scene.width, figure.warnings]).toEqual([options.width ?? 600, []]);
    expect(sizeOf(figure, 'A')).toBeCloseTo(size, 0);
  }
});

test('a chart that keeps its layout says that its text cannot be scaled', async () => {
  const tab = await lab.open(`<h2>Trend</h2>${SPARKLINE}`);
  expect((await tab.capture({ textScale: 2 })).warnings).toEqual([
    expect.stringContaining('cannot be resized'),
  ]);
});

test('on a page and on a slide text grows with the chart, and is never below 8 pt', async () => {
  const tab = await open('{ scales: { x: { ticks: { font: { size: 8 } } } } }');
  for (const slot of [slotOf(A4), SLIDE_SLOT])
    expect(sizeOf(await tab.trace(inSlot({}, slot)), '9')).toBeGreaterThan(18);
  for (const textScale of [1, 0.5]) {
    const { scene, warnings } = await tab.trace(
      inSlot({ textScale }, slotOf({ ...A4, perPage: 6 })),
    );
    expect([pointSizeOf(scene.nodes, 0) >= 8, warnings]).toEqual([true, []]);
  }
});

test('a small chart is not blown up, and a large one that must shrink says how far', async () => {
  const small = await lab.open(`<h2>Trend</h2>${SPARKLINE}`);
  expect((await small.trace(inSlot({}, slotOf(A4)))).scene.width).toBe(360);
  const ticks = ['One', 'Two', 'Three'].map(
    (name, at) =>
      `<text x="${at * 400}" y="390" font-size="12">${name}</text><rect x="${at * 400}" width="90" height="${90 + at * 90}"/>`,
  );
  const large = await lab.open(`<svg width="1200" height="400">${ticks.join('')}</svg>`);
  const { warnings } = await large.trace(inSlot({}, slotOf({ ...A4, perPage: 6 })));
  expect(warnings).toEqual([expect.stringMatching(/smallest text is 2\.\d pt/)]);
});
