import { unzipSync } from 'fflate';
import { expect, test } from 'vitest';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { svgChart } from '../fixtures/pages.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { readPdf } from '../support/pdf.ts';
import { findColour } from '../support/pixels.ts';
import { renderSvg } from '../support/vectors.ts';

const lab = useExtension();
const script = barChart({ options: '{ animation: false }' });

test('charts from two sites survive a restart, and are reordered, retitled and exported', async () => {
  await lab.visit(
    await lab.site.page(`<h2>First</h2>${CANVAS}<h2>Dropped</h2>${CANVAS}`, { script }),
  );
  expect(await (await lab.openPopup()).run('Add to report')).toContain('now has 2');
  await lab.visit(
    (await lab.site.page(svgChart('aria-label="Second"'))).replace('127.0.0.1', 'localhost'),
  );
  expect(await (await lab.openPopup()).run('Add to report')).toContain('now has 3');
  await lab.restart();

  const confluence = await runConfluence('cloud');
  const target = confluence.addPage();
  const { url, key } = await runBridge(confluence.environment);
  await lab.setPreferences({ bridge: { url, key }, confluencePage: target.id });
  const page = await lab.visit(`chrome-extension://${lab.id}/report.html`);
  const named = (name) => page.locator(`::-p-aria(${name})`);
  await named('Remove: Dropped').click();
  await (await named('Move up: Second').waitHandle()).focus();
  await page.keyboard.press('Enter');
  await page.locator('.tray li:first-child .title').fill('Renamed');
  await named('Note on First').fill('A note');
  await named('Report title').fill('Weekly');
  await (await named('Charts a page[role="combobox"]').waitHandle()).select('2');
  await expect
    .poll(() =>
      page.$$eval('.preview img', (pages) =>
        pages.map(({ alt, naturalWidth }) => [alt, naturalWidth > 0]),
      ),
    )
    .toEqual([['Page 1: Renamed, First', true]]);

  const loaded = [];
  page.on('request', (request) => loaded.push(request.url()));
  await named('Save ZIP').click();
  await expect.poll(lab.downloaded).toEqual(['Weekly.zip']);
  expect(Object.keys(unzipSync(lab.readDownload('Weekly.zip')))).toEqual([
    'Renamed.png',
    'Renamed.svg',
    'First.png',
    'First.svg',
    'First.csv',
  ]);
  expect(loaded.join()).not.toContain('pdf.js');

  await page.waitForSelector('.notice.done');
  await named('Save PDF').click();
  await expect.poll(lab.downloaded).toContain('Weekly.pdf');
  expect(loaded.join()).toContain('pdf.js');
  expect(readPdf(lab.downloadPath('Weekly.pdf')).textOf(1)).toMatch(
    /Weekly.*Renamed.*First.*Sales.*A note/s,
  );

  await page.waitForSelector('.notice.done');
  await named('Push to Confluence').click();
  await expect.poll(() => target.body).toMatch(/Renamed\.png.*First\.png/);
});

test('a chart is saved as a standalone SVG', async () => {
  await lab.visit(await lab.site.page(`<h2>Sales</h2>${CANVAS}`, { script }));
  await lab.setPreferences({ format: 'svg' });
  expect(await (await lab.openPopup()).run('Save 1 image')).toBe('Saved Sales.svg.');
  expect(lab.readDownload('Sales.svg').toString()).toMatch(/<text[^>]*>Sales</);
  expect(findColour(renderSvg(lab.readDownload('Sales.svg')), RED).share).toBeGreaterThan(0.1);
});

test('a long export shows progress and can be cancelled', async () => {
  await lab.visit(await lab.site.page(CANVAS.repeat(150), { script }));
  const popup = await lab.openPopup();
  await popup.page.$eval('footer', (footer) =>
    [...footer.querySelectorAll('button')].find((button) => button.textContent === 'PDF').click(),
  );
  await (await popup.page.waitForSelector('.notice button')).evaluate((cancel) => cancel.click());
  expect(await popup.outcome()).toBe('Cancelled.');
  expect(lab.downloaded()).toEqual([]);
});
