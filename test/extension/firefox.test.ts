import { readSheet } from 'read-excel-file/node';
import { expect, onTestFinished, test } from 'vitest';
import { slotOf } from '../../shared/report/grid.ts';
import { board, box, orders, SPARKLINE, table, tile } from '../fixtures/cards.ts';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { LIBRARY_FIXTURES, ROWS } from '../fixtures/libraries.ts';
import { BLUE, paintTainted, RED, strictPage, svgChart } from '../fixtures/pages.ts';
import { pointsIn, SCATTER, shadowedChart } from '../fixtures/scatter.ts';
import { runBridge, runConfluence, setUpPublishing } from '../support/bridge.ts';
import { COSTS, card, SALES, showsChart } from '../support/dashboard.ts';
import { useFirefox } from '../support/firefox.ts';
import { runDashboard, showsOnlyWhenSeen } from '../support/linked-charts.ts';
import { readPdf } from '../support/pdf.ts';
import { decode, difference, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';
import { INTRANET_HOST, startSite } from '../support/site.ts';
import { readDeck } from '../support/slides.ts';
import { serveThirdParty } from '../support/third-party.ts';
import { A4, chartOnPage, renderSvg } from '../support/vectors.ts';

const lab = useFirefox();
const onlyDownload = () => lab.readDownload(lab.downloaded()[0]);

test('the main job: PNGs, a PDF, the clipboard and Confluence', async () => {
  const site = await serveThirdParty('sb-admin-2');
  onTestFinished(site.close);
  const confluence = await runConfluence('cloud');
  const target = confluence.addPage();
  const { url, key } = await runBridge(confluence.environment);
  await lab.visit(site.url);
  const before = await steadyScreenshot(lab.page);
  await lab.openPopup({ size: 'wide', bridge: { url, key }, confluencePage: target.id });

  expect(await lab.titles()).toEqual(['Area Chart', 'Donut Chart', 'Bar Chart']);
  expect(await lab.run('Save 3 images')).toBe('Saved 3 charts.');
  expect(decode(lab.readDownload('Bar Chart.png')).width).toBe(2400);
  expect(await lab.run('Copy Bar Chart')).toBe('Copied Bar Chart.');
  expect(decode(await lab.desktop.readClipboard('image/png')).width).toBe(2400);
  await lab.press('Confluence…');
  expect(await lab.run('Push')).toContain('3 created');
  expect(await steadyScreenshot(lab.page)).toBe(before);
  await lab.press('Back');
  // Firefox opens a saved PDF in a tab, which closes the popup.
  await lab.press('PDF');
  await expect
    .poll(() => readPdf(lab.downloadPath('SB Admin 2 - Charts.pdf')).textOf(1))
    .toMatch(/Area Chart.*Styling for the area chart/s);
});

test('a dashboard gives one picture, slides, and a PDF with its numbers', async () => {
  const cards =
    tile('Passengers', '12,480', SPARKLINE) +
    box('Orders', table(['Code', 'Sum'], orders(3))) +
    box('Sales', CANVAS, 'all');
  await lab.visit(await lab.site.page(board(cards), { script: barChart() }));
  await lab.openPopup();
  expect(await lab.run('Save All as one picture')).toBe('Saved Fixture.png.');
  expect(findColour(decode(onlyDownload()), RED).share).toBeGreaterThan(0.03);
  expect(await lab.run('PowerPoint')).toBe('Saved Fixture.pptx with 3 cards.');
  expect(
    (await readDeck(lab.readDownload('Fixture.pptx'))).map(({ rows }) => rows?.length),
  ).toEqual([undefined, undefined, 3]);
  await lab.press('PDF');
  await expect
    .poll(() => readPdf(lab.downloadPath('Fixture.pdf')).textOf(1))
    .toMatch(/12,480.*ORD-1003/s);
});

test.each(['Chart.js 4', 'ECharts on canvas', 'Highcharts'])(
  '%s becomes faithful vectors in SVG and PDF',
  async (name) => {
    const { html, script } = LIBRARY_FIXTURES[name];
    await lab.visit(await lab.site.page(html, { script }));
    const slot = slotOf(A4);
    const preferences = {
      size: 'custom',
      customWidth: slot.width,
      customHeight: slot.height,
      scale: 1,
      layout: A4,
    };
    await lab.openPopup(preferences);
    await lab.run('Save 1 image');
    await lab.inPopup('content.close()');
    await lab.openPopup({ ...preferences, format: 'svg' });
    expect(await lab.run('Save 1 image')).toBe('Saved Chart 1.svg.');
    await lab.press('PDF');
    await expect.poll(() => readPdf(lab.downloadPath('Chart 1.pdf')).textOf(1)).toContain('Costs');
    const png = decode(lab.readDownload('Chart 1.png'));
    const svg = renderSvg(lab.readDownload('Chart 1.svg'));
    expect(difference(svg, png, { patch: 8, tolerance: 32 })).toBeLessThan(0.004);
    // On paper the text is enlarged, which leaves the bars a little less room.
    const pdf = readPdf(lab.downloadPath('Chart 1.pdf'));
    const [onPaper, inPicture] = [chartOnPage(pdf, 1, slot), svg].map(
      (image) => findColour(image, RED).share,
    );
    expect(onPaper / inPicture).toBeGreaterThan(0.7);
    expect(onPaper / inPicture).toBeLessThan(1.05);
    expect(pdf.images()).toEqual([]);
  },
);

const ONE_OF_EACH = [
  'Chart.js in React',
  'ECharts on canvas',
  'ApexCharts',
  'Highcharts',
  'Plotly',
  'Vega on canvas',
  'uPlot',
  'Recharts, responsive',
];

test.each(ONE_OF_EACH)('%s is redrawn, and gives its table', async (name) => {
  const { html, script, rows = ROWS } = LIBRARY_FIXTURES[name];
  await lab.visit(await lab.site.page(html, { script }));
  await lab.page.waitForSelector('#chart :is(canvas, svg)');
  await lab.openPopup({ size: 'custom', customWidth: 1200, customHeight: 300, scale: 1 });
  expect(await lab.run('Save 1 image')).toBe('Saved Chart 1.png.');
  expect(findColour(decode(onlyDownload()), RED).width).toBeGreaterThan(650);
  expect(await lab.run('Copy as table')).toBe('Copied Chart 1 as a table.');
  const pasted = (await lab.desktop.readClipboard('UTF8_STRING')).toString();
  expect(pasted.trim().split(/\r?\n/).slice(1)).toEqual(rows.map((row) => row.join('\t')));
});

test('a strict CSP page keeps its fonts and legend', async () => {
  const { html, headers } = strictPage(lab.site);
  await lab.visit(await lab.site.page(html, { headers }));
  await lab.openPopup({ scale: 1 });
  expect(await lab.run('Save 1 image')).toBe('Saved Strict.png.');
  expect(
    difference(decode(onlyDownload()), decode(await (await lab.page.$('#chart')).screenshot())),
  ).toBeLessThan(0.01);
});

test('a tainted canvas in a closed shadow root is cropped from the screen', async () => {
  const other = await startSite();
  onTestFinished(other.close);
  const script = `const root = document.querySelector('div').attachShadow({ mode: 'closed' }); root.innerHTML = '<canvas></canvas>';
    ${paintTainted(other).replaceAll('document.querySelector', 'root.querySelector')}`;
  await lab.visit(await lab.site.page('<div></div>', { script }));
  await lab.page.waitForSelector('#ready');
  await lab.openPopup({ scale: 1 });
  expect(await lab.run('Save 1 image')).toContain('cropped from a screenshot');
  expect(findColour(decode(onlyDownload()), BLUE)).toMatchObject({
    x: 0,
    y: 0,
    width: 40,
    height: 40,
  });
});

test('a frame from another site is entered once it is allowed, and its data is saved', async () => {
  const other = await startSite();
  onTestFinished(other.close);
  const framed = (await other.page(`<h2>Framed</h2>${CANVAS}`, { script: barChart() })).replace(
    '127.0.0.1',
    'localhost',
  );
  await lab.visit(
    await lab.site.page(`<iframe width="700" height="400" src="${framed}"></iframe>`),
  );
  await lab.openPopup({ format: 'xlsx' });
  await lab.inPopup(
    'content.windowUtils.setHandlingUserInput(true) && document.querySelector(".closed-frames button").click()',
  );
  await expect.poll(lab.titles).toEqual(['Framed']);
  expect(await lab.run('Save 1 table')).toBe('Saved Framed.xlsx.');
  expect((await readSheet(onlyDownload()))[2]).toEqual(['B', 9]);
});

test('the menu knows which chart was clicked, and copies on plain http', async () => {
  const page = await lab.site.page(
    svgChart(`fill="rgb(${RED})"`) + svgChart(`id="second" fill="rgb(${BLUE})"`),
  );
  await lab.visit(page.replace('127.0.0.1', INTRANET_HOST));
  await lab.chooseFromMenu('#second', 'Copy chart');
  const blueShare = async () =>
    findColour(decode(await lab.desktop.readClipboard('image/png')), BLUE).share;
  await expect.poll(blueShare).toBeGreaterThan(0.3);
});

test('the toolbar, the menu and a push all give the three points of a scatter', async () => {
  const confluence = await runConfluence('cloud');
  const target = confluence.addPage();
  const { url, key } = await runBridge(confluence.environment);
  await lab.visit(await lab.site.page(SCATTER.html, SCATTER));
  await lab.openPopup({ bridge: { url, key }, confluencePage: target.id });
  expect(await lab.run('Save 1 image')).toBe('Saved Points.png.');
  await lab.press('Confluence…');
  expect(await lab.run('Push')).toContain('1 created');
  await lab.inPopup('content.close()');
  const pictures = [onlyDownload(), confluence.displayed(target, 'Points.png')].map(decode);
  expect(pictures.map((image) => [image.width, pointsIn(image)])).toEqual(Array(2).fill([1200, 3]));
  await lab.chooseFromMenu('canvas', 'Copy chart');
  await expect
    .poll(async () => pointsIn(decode(await lab.desktop.readClipboard('image/png'))))
    .toBe(3);
});

test('the screen is consulted, and a card is painted as it shows there', async () => {
  await lab.visit(await lab.site.page(shadowedChart()));
  await lab.openPopup({ scale: 1 });
  expect(await lab.run('Save 1 image')).toContain('cropped from a screenshot');
  await lab.inPopup('content.close()');
  const card =
    'width:600px;padding:16px;border:1px solid;background:linear-gradient(#fff, #cde);filter:invert(1)';
  await lab.visit(
    await lab.site.page(`<div style="${card}"><h3>Visits</h3>${CANVAS}</div>`, {
      script: barChart(),
    }),
  );
  await lab.openPopup({ card: true });
  expect(await lab.run('Save 1 image')).toBe('Saved Visits.png.');
});

test('an SVG chart keeps the filter over it and the gradient behind it', async () => {
  const chart = svgChart(`fill="rgb(${RED.map((level) => 255 - level)})"`);
  const html = `<body style="background:linear-gradient(#fff, #cde)"><div style="filter:invert(1)">${chart}</div>`;
  await lab.visit(await lab.site.page(html));
  await lab.openPopup({ scale: 1 });
  expect(await lab.run('Save 1 image')).toBe('Saved Chart 1.png.');
  expect(findColour(decode(onlyDownload()), RED).share).toBeGreaterThan(0.3);
});

test('a schedule asks for its site, and runs in a tab that stays behind', async () => {
  const { confluence, bridge, page } = await setUpPublishing('cloud');
  const dashboard = await runDashboard(card(SALES));
  await lab.visit(dashboard.url);
  await lab.openPopup({ bridge: { url: bridge.url, key: bridge.key }, confluencePage: page.id });
  await lab.press('Confluence…');
  await lab.run('Push');
  await lab.press('Linked charts');
  onTestFinished(() => lab.inChrome('gBrowser.removeTab(gBrowser.selectedTab)'));
  const inList = (code) =>
    lab.inChrome(`evaluateIn(gBrowser.selectedBrowser, ${JSON.stringify(code)})`);
  const useControl = async (selector, code) => {
    const control = `document.querySelector('${selector}')`;
    await expect.poll(() => inList(`Boolean(${control})`)).toBe(true);
    await inList(`((control) => { ${code} })(${control})`);
  };
  await useControl('[aria-expanded]', 'control.click()');
  await useControl(
    'select',
    'control.value = "daily"; control.dispatchEvent(new content.Event("change"))',
  );
  await useControl(
    '[type=submit]',
    'const input = content.windowUtils.setHandlingUserInput(true); control.click(); input.destruct()',
  );
  await expect.poll(() => inList('document.body.textContent')).toContain('Every day at 7:00');

  dashboard.html = showsOnlyWhenSeen(dashboard, { ...SALES, colour: COSTS.colour });
  await inList('void (document.onvisibilitychange = () => (document.title = "Left"))');
  const storage = 'content.wrappedJSObject.browser.storage.local';
  const stored = JSON.parse(await inList(`(async () => JSON.stringify(await ${storage}.get()))()`));
  const name = Object.keys(stored).find((each) => each.startsWith('link:'));
  const missed = { [name]: { ...stored[name], checkedAt: new Date(0) } };
  await inList(`void ${storage}.set(Cu.cloneInto(${JSON.stringify(missed)}, content))`);
  await expect.poll(() => page.attachments[0].versions.length, { timeout: 50_000 }).toBe(2);
  expect(showsChart(confluence.displayed(page, 'Sales.png'), COSTS)).toBe(true);
  expect(await inList('document.title')).toBe('Linked charts');
}, 120_000);
