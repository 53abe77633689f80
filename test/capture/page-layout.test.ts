import { execFileSync } from 'node:child_process';
import { expect, onTestFinished, test } from 'vitest';
import { pictureOfDashboard } from '../../shared/report/trace-dashboard.ts';
import { board, box, CARD_STYLE, orders, SPARKLINE, table, tile } from '../fixtures/cards.ts';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { missingFrom, numbersOnScreen, pagePdf } from '../support/cards.ts';
import { useEngine } from '../support/engine.ts';
import { decode, difference, findColour } from '../support/pixels.ts';
import { serveThirdParty } from '../support/third-party.ts';

const lab = useEngine();
const STILL = { script: barChart({ options: '{ animation: false }' }) };
const SMALL = board(
  tile('Passengers', '12,480', SPARKLINE) +
    tile('On time', '94.2%') +
    tile('Fuel', '412 l') +
    box('Sales', CANVAS, 'all'),
);

/** Each word with the middle of its box, in points. */
function wordsOf({ path }) {
  const html = execFileSync('pdftotext', ['-bbox', path, '-'], { encoding: 'utf8' });
  const words = html.matchAll(/xMin="([\d.]+)" yMin="([\d.]+)"[^>]*>([^<]+)/g);
  return Object.fromEntries(Array.from(words, ([, x, y, word]) => [word, { x: +x, y: +y }]));
}

test.each([
  ['sb-admin-2 index', 'canvas', 'Dashboard', ['Generate Report', 'Copyright', 'Upgrade to Pro']],
  ['gentelella index', 'canvas', 'Dashboard', ['Create report', 'Kanban', 'View All']],
  ['sneat', '#expensesOfWeek svg', 'Untitled', ['View Badges', 'Upgrade to Pro', 'Layouts']],
])(
  '%s gives every number as text, passes the check, and has no furniture',
  async (name, ready, heading, furniture) => {
    const site = await serveThirdParty(name);
    onTestFinished(site.close);
    const tab = await lab.visit(site.url, { ready });
    const pdf = await pagePdf(lab.browser, tab);
    const numbers = await numbersOnScreen(tab.page, '.card');
    expect(numbers.length).toBeGreaterThan(15);
    expect([missingFrom(pdf.text, numbers), pdf.remarks]).toEqual([[], []]);
    expect(
      [...pdf.traced.blocks.values()].every(({ checked, isVector }) => checked && isVector),
    ).toBe(true);
    expect(pdf.texts[0]).toContain(heading);
    for (const words of furniture) expect(pdf.text).not.toContain(words);
  },
  120_000,
);

test('cards keep their arrangement under the heading, as vectors, and the page is left alone', async () => {
  const tab = await lab.open(SMALL, STILL);
  const pdf = await tab.leavesPageAlone(() => pagePdf(lab.browser, tab));
  const { Harbour, Passengers, Fuel, Sales } = wordsOf(pdf);
  expect([pdf.pageCount, pdf.remarks, pdf.images()]).toEqual([1, [], []]);
  expect(pdf.text).not.toContain('Untitled');
  expect(Fuel.y).toBeCloseTo(Passengers.y, 0);
  expect([Harbour.y < Fuel.y, Passengers.x < Fuel.x]).toEqual([true, true]);
  expect(Sales).toBeDefined();
  expect(findColour(pdf.render(1), RED).share).toBeGreaterThan(0.03);
});

test('the one picture is what the screen shows', async () => {
  const tab = await lab.open(SMALL, STILL);
  const { traced } = await pagePdf(lab.browser, tab);
  const options = { scale: 1, background: 'auto', format: 'png', frame: { padding: 20 } };
  const { dataUrl, checked, width } = await pictureOfDashboard(
    tab.engine,
    traced,
    'Untitled',
    options,
  );
  expect([checked, width]).toEqual([true, 1040]);
  expect(difference(decode(dataUrl), await tab.onScreen('main'))).toBeLessThan(0.005);
  const wide = await pictureOfDashboard(tab.engine, traced, 'Untitled', {
    ...options,
    width: 600,
    scale: 2,
  });
  expect(decode(wide.dataUrl).width).toBe(1200);
});

test('unticked cards go, with their headings and their room', async () => {
  const tab = await lab.open(
    board(
      `${tile('Ships', 7)}<h2>Money</h2>${box('Sales', CANVAS, 'all')}<h2>People</h2>${tile('Crew', 210)}`,
    ),
    STILL,
  );
  const pdf = await pagePdf(lab.browser, tab, { keep: ({ title }) => title !== 'Sales' });
  const { Ships, People, Money, Sales } = wordsOf(pdf);
  expect([Money, Sales, People.y - Ships.y < 130]).toEqual([undefined, undefined, true]);
});

test.each([
  ['stands whole', (rows) => rows],
  ['scrolls', (rows) => `<div style="height:200px;overflow:auto">${rows}</div>`],
])(
  'a long table that %s breaks between rows under its header, and pushes on what follows',
  async (_, wrap) => {
    const rows = orders(120);
    const tab = await lab.open(
      board(
        tile('Ships', 7) +
          box('Orders', wrap(table(['Code', 'Amount'], rows)), 'all') +
          tile('Afterwards', 8),
      ),
    );
    const { texts, text, remarks } = await pagePdf(lab.browser, tab);
    expect([remarks, texts.length > 2]).toEqual([[], true]);
    expect(text.match(/ORD-\d+/g)).toEqual(rows.map(([code]) => code));
    for (const page of texts.filter((each) => each.includes('ORD-')))
      expect(page.match(/Amount/g)).toHaveLength(1);
    expect(text.indexOf('Afterwards')).toBeGreaterThan(text.indexOf('ORD-1120'));
  },
);

test('text is found however it is styled, and text that does not show is not', async () => {
  const gradient = 'background:linear-gradient(red,blue);background-clip:text;color:transparent';
  const tab = await lab.open(
    board(
      tile('Gradient', `<span style="${gradient}">7,001</span>`) +
        tile('乗客', '7,002人') +
        tile('<span dir="rtl">נוסעים 7,003</span>', '₹7,004 🚢') +
        tile('<span style="text-transform:uppercase">shouted</span>', 5, '<input value="7,005">') +
        tile(
          'Cut',
          6,
          '<p style="width:120px;overflow:hidden;white-space:nowrap;text-overflow:ellipsis">7,006 and much more, unseen</p>',
        ) +
        tile(
          'Covered',
          9,
          '<p style="position:relative">unseen<i style="position:absolute;inset:0;background:white"></i></p><p style="opacity:0">unseen</p>',
        ),
    ),
  );
  const { text, remarks, traced } = await pagePdf(lab.browser, tab);
  expect([
    remarks,
    missingFrom(text, ['7,001', '7,002', '7,003', '7,004', '7,005', '7,006']),
  ]).toEqual([[], []]);
  expect([text.includes('SHOUTED'), text.includes('unseen')]).toEqual([true, false]);
  expect([...traced.blocks.values()].every(({ isVector }) => isVector)).toBe(true);
});

test('charts in no card and in frames keep their places, with their legends as text', async () => {
  const framed = await lab.site.page(`${CARD_STYLE}${tile('Framed', '7,001')}`);
  const swatch = (colour, name) =>
    `<span><i style="display:inline-block;width:10px;height:10px;background:${colour}"></i> ${name}</span>`;
  const tab = await lab.open(
    `<h1>Plain</h1><div style="display:flex"><div><h2>Sales</h2>${CANVAS}<div class="legend">${swatch('red', 'Northern')} ${swatch('blue', 'Southern')}</div></div>
    <iframe src="${framed}" width="300" height="300" style="border:0"></iframe></div>`,
    STILL,
  );
  const pdf = await pagePdf(lab.browser, tab);
  const { Plain, Northern, Framed } = wordsOf(pdf);
  expect([pdf.remarks, pdf.text.match(/Northern/g).length]).toEqual([[], 1]);
  expect([Plain.y < Framed.y, Framed.y < Northern.y, Framed.x > 350]).toEqual([true, true, true]);
});

test('a dashboard too wide to read on paper says so', async () => {
  const tab = await lab.open(SMALL.replace('width: 1000px', 'width: 2500px'), {
    ...STILL,
    viewport: { width: 2560 },
  });
  const { remarks } = await pagePdf(lab.browser, tab);
  expect(remarks).toEqual([expect.stringMatching(/its text is 4\.\d pt\. Narrow the window/)]);
});
