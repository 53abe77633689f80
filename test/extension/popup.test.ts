import { imageSize } from 'image-size';
import { expect, test } from 'vitest';
import { barChart, CANVAS, RED } from '../fixtures/chart-js.ts';
import { useExtension } from '../support/extension.ts';
import { decode, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';

const lab = useExtension();
const HIGHLIGHT = [20, 184, 166];
const visitCharts = async (...titles) =>
  lab.visit(
    await lab.site.page(titles.map((title) => `<h2>${title}</h2>${CANVAS}`).join(''), {
      script: barChart({ options: '{ animation: false }' }),
    }),
  );

test('a page with no chart, and one the browser forbids, are explained', async () => {
  await lab.visit(await lab.site.page('<p>Only words</p>'));
  expect(await (await lab.openPopup()).text()).toContain('No charts on this page');
  await lab.visit('chrome://version');
  expect(await (await lab.openPopup()).text()).toContain('keeps extensions out of its own pages');
});

test('the shortcut opens it, and the keyboard alone retitles and copies a chart', async () => {
  await visitCharts('Sales');
  await lab.click('h2');
  const popup = await lab.popupAfter(() => lab.desktop.xdotool('key', 'alt+shift+e'));
  const tabTo = async (label) => {
    const focused = () => popup.page.evaluate(() => document.activeElement.ariaLabel);
    for (let presses = 0; presses < 20 && (await focused()) !== label; presses++)
      await popup.page.keyboard.press('Tab');
  };
  await tabTo('Title');
  await popup.page.keyboard.type('Renamed');
  await tabTo('Copy Renamed');
  await popup.page.keyboard.press('Enter');
  expect(await popup.outcome()).toBe('Copied Renamed.');
  const copied = decode(await lab.desktop.readClipboard('image/png'));
  expect([copied.width, copied.height]).toEqual([1200, 600]);
  expect(findColour(copied, RED).share).toBeGreaterThan(0.1);
});

test('pointing at a thumbnail highlights its chart, until the popup closes', async () => {
  const page = await visitCharts('First', 'Second', 'Third', 'Far below');
  const before = await steadyScreenshot(page);
  const popup = await lab.openPopup();
  await popup.page.hover('.chart:nth-child(4) label');
  const outline = async () => findColour(decode(await page.screenshot()), HIGHLIGHT).width;
  await expect.poll(outline).toBeGreaterThan(600);
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(0);
  await popup.close();
  await expect.poll(() => steadyScreenshot(page)).toBe(before);
});

test('files are named after titles in any script, in the remembered format and size', async () => {
  await visitCharts('売上 / Q1?', '売上 / Q1?', 'CON', 'Left out');
  const first = await lab.openPopup();
  await first.choose('Format', 'webp');
  await first.choose('Size', 'slide');
  await first.choose('Scale', '1');
  await first.close();

  const popup = await lab.openPopup();
  await popup.page.click('[aria-label="Select Left out"]');
  expect(await popup.run('Save 3 images')).toBe('Saved 3 charts.');
  expect(lab.downloaded()).toEqual(['CON_.webp', '売上 Q1 (2).webp', '売上 Q1.webp']);
  expect(imageSize(lab.readDownload('CON_.webp'))).toMatchObject({
    type: 'webp',
    width: 1280,
    height: 720,
  });
});

test('work goes on after the popup closes, and reports on the page', async () => {
  await visitCharts(...Array.from({ length: 30 }, (_, index) => `Chart ${index}`));
  const popup = await lab.openPopup();
  await popup.press('More exports');
  await popup.press('PDF, chart by chart');
  await popup.page.waitForSelector('progress');
  await popup.close();
  await expect.poll(lab.overlayText).toContain('Saved Fixture.pdf with 30 charts.');
  expect(lab.downloaded()).toEqual(['Fixture.pdf']);
});

test('pushing without a bridge says what to do', async () => {
  await visitCharts('Sales');
  expect(await (await lab.openPopup()).run('Confluence…')).toMatch(/needs a bridge.*Open options/);
});

test('a table that leaves a series out says so', async () => {
  const script = `import * as d3 from 'd3'; const svg = d3.select('svg');
    svg.selectAll().data([{ k: 'A', n: 5 }, { k: 'B', n: 9 }, { k: 'C', n: 2 }, { k: 'D', n: 4 }]).join('rect')
      .attr('x', (_, at) => 50 * at).attr('width', 30).attr('y', ({ n }) => 100 - 10 * n).attr('height', ({ n }) => 10 * n);
    svg.append('path').attr('fill', 'none').attr('stroke', 'red').attr('d', 'M10,50L90,90L190,20');`;
  await lab.visit(
    await lab.site.page('<h2>Signups</h2><svg width="200" height="100"></svg>', { script }),
  );
  const popup = await lab.openPopup();
  await popup.choose('Format', 'csv');
  expect(await popup.run('Save Signups')).toMatch(/Saved Signups.csv.*A series is left out/);
  expect(lab.readDownload('Signups.csv').toString()).toContain('k,n\r\nA,5\r\nB,9');
});

test('a picture that is too large to pass between the parts of the extension says so', async () => {
  await lab.setPreferences({ scale: 4 });
  await lab.visit(
    await lab.site.page(`<canvas width="5600" height="3200" style="width:1400px"></canvas><script>
      const context = document.querySelector('canvas').getContext('2d');
      const image = context.createImageData(5600, 3200);
      const pixels = new Uint32Array(image.data.buffer);
      for (let at = 0; at < pixels.length; at++) pixels[at] = 0xff000000 | (Math.random() * 2 ** 24);
      context.putImageData(image, 0, 0);</script>`),
  );
  expect(await (await lab.openPopup()).run('Save 1 image')).toContain('over the 64 MB');
});
