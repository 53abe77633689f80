import { execFileSync } from 'node:child_process';
import { expect, test } from 'vitest';
import { slotOf } from '../../shared/report/grid.ts';
import { defaultLayout } from '../../shared/report/report.ts';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { paintBars } from '../fixtures/pages.ts';
import { useEngine } from '../support/engine.ts';
import { difference, findColour } from '../support/pixels.ts';
import { A4, chartOnPage, makePdf } from '../support/vectors.ts';

const lab = useEngine();
const script = barChart({ options: '{ animation: false }' });

test('the paper follows the locale', () => {
  expect(['en-US', 'es-MX', 'en-GB', 'ja'].map((locale) => defaultLayout(locale).paper)).toEqual([
    'letter',
    'letter',
    'a4',
    'a4',
  ]);
});

test.each([
  [1, 'a4', 'auto', 7, '841.89 x 595.2'],
  [2, 'letter', 'auto', 4, '612 x 792'],
  [4, 'a4', 'portrait', 2, '595.2\\d* x 841.89'],
  [6, 'letter', 'landscape', 2, '792 x 612'],
])(
  'fault 17: %i to a page of %s (%s), each chart is whole and under its title',
  async (perPage, paper, orientation, pageCount, size) => {
    const layout = { ...A4, perPage, paper, orientation };
    const { scene } = await (await lab.open(CANVAS, { script })).trace(slotOf(layout));
    expect(scene).toMatchObject(slotOf(layout));
    const charts = Array.from({ length: 7 }, (_, index) => ({
      title: `Heading ${index + 1}`,
      scene,
    }));
    const pdf = await makePdf(lab.browser, charts, layout);

    expect([pdf.pageCount, pdf.info]).toEqual([pageCount, expect.stringMatching(size)]);
    const text = pdf.textOf(1);
    expect([text.match(/Heading/g).length, text.match(/Sales/g).length]).toEqual([
      perPage,
      perPage,
    ]);
    const [full, last] = [1, pageCount].map((page) => findColour(pdf.render(page), RED).share);
    expect(full / last).toBeCloseTo(perPage / (7 - (pageCount - 1) * perPage), 0);
  },
);

test('a report has its title, notes, sources, page numbers, bookmarks and metadata', async () => {
  const layout = {
    ...A4,
    perPage: 2,
    title: 'Отчёт (week 9) \\',
    sources: true,
    pageNumbers: true,
  };
  const { scene } = await (await lab.open(CANVAS, { script })).trace(slotOf(layout));
  const note = `Up on last week. ${'More words follow here. '.repeat(12)}The end.`;
  const pdf = await makePdf(
    lab.browser,
    [
      { title: 'Café (1)', note, scene },
      { title: 'Πωλήσεις', scene },
      { title: '売上', scene },
    ],
    layout,
  );

  const text = pdf.textOf(1).replace(/\s+/g, ' ');
  for (const part of [
    layout.title,
    note,
    '2026-03-01 12:30 UTC · https://example.com/a',
    'Page 1 of 2',
  ])
    expect(text).toContain(part);
  expect(pdf.info).toContain(layout.title);
  const outline = execFileSync('pdftohtml', ['-xml', '-stdout', '-i', pdf.path]).toString();
  expect(
    [...outline.matchAll(/<item page="(\d)">(.*)</g)].map(([, page, title]) => [page, title]),
  ).toEqual([
    ['1', 'Café (1)'],
    ['1', 'Πωλήσεις'],
    ['2', '売上'],
  ]);
});

test('fault 18: CJK, Arabic and emoji are drawn as on screen, and nothing is garbled', async () => {
  const labels = "['売上高', 'المبيعات', '🚢 ok']";
  const tab = await lab.open(CANVAS, {
    script: barChart({
      options: '{ animation: false, scales: { x: { ticks: { font: { size: 48 } } } } }',
    }).replace("['A', 'B', 'C']", labels),
  });
  const { scene } = await tab.trace(slotOf(A4));
  const pdf = await makePdf(lab.browser, [{ title: '月次 تقرير', scene }]);
  expect(
    difference(chartOnPage(pdf, 1, scene), (await tab.capture(slotOf(A4))).image, {
      patch: 16,
      tolerance: 32,
    }),
  ).toBeLessThan(0.002);
  expect(pdf.textOf(1).replace(/[\d\s]/g, '')).toBe('Salesok');
});

test('fault 16: a picture makes a PDF about its own size', async () => {
  const tab = await lab.open('<canvas width="3000" height="1500" style="width:1000px"></canvas>', {
    script: paintBars(),
  });
  const { scene } = await tab.trace();
  const png = Buffer.from((await tab.capture({ scale: 3 })).dataUrl.split(',')[1], 'base64');
  const pdf = await makePdf(lab.browser, [{ scene }]);
  expect(pdf.bytes.length).toBeLessThan(png.length + 30_000);
  expect(execFileSync('pdfimages', ['-list', pdf.path]).toString()).toMatch(
    /3000 +1500 +rgb +3 +8 +image/,
  );
});
