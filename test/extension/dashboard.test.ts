import { expect, onTestFinished, test } from 'vitest';
import { board, box, orders, table, tile } from '../fixtures/cards.ts';
import { setUpPublishing } from '../support/bridge.ts';
import { missingFrom, numbersOnScreen } from '../support/cards.ts';
import { card, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { useExtension } from '../support/extension.ts';
import { readPdf } from '../support/pdf.ts';
import { decode } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';
import { readDeck } from '../support/slides.ts';
import { serveThirdParty } from '../support/third-party.ts';

const lab = useExtension();
const boardWith = (passengers) =>
  board(
    tile('Passengers', passengers) +
      box('', card(SALES), 'half') +
      box('Orders', table(['Code', 'Sum'], orders(2))),
  );

async function visitBoard() {
  const dashboard = await startDashboard(boardWith('12,480'));
  onTestFinished(dashboard.site.close);
  await lab.visit(dashboard.url);
  return dashboard;
}

test("one click gives sneat's dashboard as a PDF with every number, and leaves it as it was", async () => {
  const site = await serveThirdParty('sneat');
  onTestFinished(site.close);
  const page = await lab.visit(site.url);
  await page.waitForSelector('#expensesOfWeek svg');
  const before = await steadyScreenshot(page);
  const popup = await lab.openPopup();
  expect(await popup.run('PDF')).toMatch(/^Saved Dashboard.*\.pdf with 13 cards\.$/);
  await popup.close();
  const pdf = readPdf(lab.downloadPath(lab.downloaded()[0]));
  expect([pdf.pageCount, missingFrom(pdf.textOf(1), await numbersOnScreen(page, '.card'))]).toEqual(
    [1, []],
  );
  expect(await steadyScreenshot(page)).toBe(before);
}, 120_000);

test('the ticked cards make one picture, and slides', async () => {
  await visitBoard();
  const popup = await lab.openPopup();
  expect(await popup.titles()).toEqual(['Passengers', 'Sales', 'Orders']);
  await popup.page.locator('::-p-aria(Select Orders)').click();
  expect(await popup.run('Save All as one picture')).toBe('Saved Board.png.');
  const { height } = decode(lab.readDownload('Board.png'));
  expect([showsChart(lab.readDownload('Board.png'), SALES), height < 900]).toEqual([true, true]);

  expect(await popup.run('PowerPoint')).toBe('Saved Board.pptx with 2 cards.');
  const slides = await readDeck(lab.readDownload('Board.pptx'));
  expect(slides.map(({ image, rows }) => [Boolean(image), rows?.length])).toEqual([
    [true, undefined],
    [false, 3],
  ]);
});

test('a frame is previewed, and remembered for its site alone', async () => {
  await visitBoard();
  const popup = await lab.openPopup();
  const previewWidth = () =>
    popup.page.$eval('.frame-preview img', (image) => image.naturalWidth).catch(() => 0);
  await popup.press('Frame');
  await expect.poll(previewWidth).toBe(400);
  await popup.page.locator('::-p-aria(Title and margin)').click();
  await expect.poll(previewWidth).toBe(448);
  await popup.close();

  await (await lab.openPopup()).run('Save Sales');
  await visitBoard();
  await (await lab.openPopup()).run('Save Sales');
  expect(
    ['Sales.png', 'Sales (1).png'].map((name) => decode(lab.readDownload(name)).width),
  ).toEqual([896, 800]);
});

test('the one picture is pushed, and updated from its row', async () => {
  const { confluence, bridge, page } = await setUpPublishing('cloud');
  await lab.setPreferences({
    bridge: { url: bridge.url, key: bridge.key },
    confluencePage: page.id,
  });
  const dashboard = await visitBoard();
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  await popup.page.locator('::-p-aria(As one picture)').click();
  expect(await popup.run('Push')).toContain('1 created');
  expect(showsChart(confluence.displayed(page, 'Board.png'), SALES)).toBe(true);
  await popup.close();

  dashboard.html = boardWith('12,481');
  await lab.page.reload();
  expect(await (await lab.openPopup()).run('Update All as one picture')).toContain('1 updated');
});

test('the right-click menu saves a tile, and the report page makes slides', async () => {
  await visitBoard();
  await lab.chooseFromMenu('.big', 'Save chart');
  await expect.poll(lab.overlayText).toContain('Click the chart');
  await lab.click('.big');
  await expect.poll(lab.downloaded).toEqual(['Passengers.png']);

  expect(await (await lab.openPopup()).run('Add to report')).toContain('Added 3 cards');
  const report = await lab.visit(`chrome-extension://${lab.id}/report.html`);
  await report.locator('::-p-text(Save PowerPoint)').click();
  await expect.poll(lab.downloaded).toContain('Report.pptx');
  expect(
    (await readDeck(lab.readDownload('Report.pptx'))).map(({ chart }) => Boolean(chart)),
  ).toEqual([false, true, false]);
});
