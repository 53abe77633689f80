import { PNG } from 'pngjs';
import { readSheet } from 'read-excel-file/node';
import { expect, onTestFinished, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { BLUE, paintTainted, RED, strictPage, svgChart } from '../fixtures/pages.ts';
import { useExtension } from '../support/extension.ts';
import { decode, difference, findColour, solidPng } from '../support/pixels.ts';
import { startSite } from '../support/site.ts';

const lab = useExtension();
const script = barChart({ options: '{ animation: false }' });
const onScreen = async (selector) => decode(await (await lab.page.$(selector)).screenshot());

function photo() {
  const image = decode(solidPng(BLUE, 320, 240));
  image.data.fill(255, 40_000, 40_400);
  return PNG.sync.write(image);
}

async function otherSite() {
  const site = await startSite();
  onTestFinished(site.close);
  return site;
}

test('a strict CSP page keeps its fonts and legend', async () => {
  const { html, headers } = strictPage(lab.site);
  await lab.visit(await lab.site.page(html, { headers }));
  await lab.setPreferences({ scale: 1 });
  expect(await (await lab.openPopup()).run('Save 1 image')).toBe('Saved Strict.png.');
  expect(difference(decode(lab.readDownload('Strict.png')), await onScreen('#chart'))).toBeLessThan(
    0.01,
  );
});

test('fault 6: a tainted canvas is cropped from the screen, and an empty one does not end the batch', async () => {
  const html = `<canvas aria-label="Tainted"></canvas> <canvas aria-label="Empty"></canvas>${svgChart('aria-label="Last"')}`;
  await lab.visit(await lab.site.page(html, { script: paintTainted(await otherSite()) }));
  await lab.page.waitForSelector('#ready');
  await lab.setPreferences({ scale: 1 });
  const outcome = await (await lab.openPopup()).run('Save 3 images');
  expect(outcome).toMatch(
    /Saved 2 of 3 charts.*Tainted: .*cropped from a screenshot.*Empty failed: Nothing is drawn/,
  );
  expect(lab.downloaded()).toEqual(['Last.png', 'Tainted.png']);
  expect(
    difference(decode(lab.readDownload('Tainted.png')), await onScreen('canvas')),
  ).toBeLessThan(0.005);
});

test('closed shadow roots and frames of the same site are searched; another site is asked for', async () => {
  const own = await lab.site.page(`<h2>Own frame</h2>${CANVAS}`, { script });
  const foreign = (await (await otherSite()).page(svgChart('aria-label="Foreign"'))).replace(
    '127.0.0.1',
    'localhost',
  );
  await lab.visit(
    await lab.site.page(
      `<div></div><p><iframe width="640" height="380" src="${own}"></iframe></p><iframe src="${foreign}"></iframe>`,
      {
        script: `const root = document.querySelector('div').attachShadow({ mode: 'closed' }); root.innerHTML = '<h2>Closed</h2>${CANVAS}';
        ${script.replace('document.querySelectorAll', 'root.querySelectorAll')}`,
      },
    ),
  );
  const popup = await lab.openPopup();
  expect(await popup.titles()).toEqual(['Closed', 'Own frame']);
  expect(await popup.run('Save 2 images')).toBe('Saved 2 charts.');
  expect(await popup.text()).toContain('Allow localhost');
});

test('the numbers are saved as a sheet, and copied as a table; the picture as a data URL', async () => {
  await lab.visit(
    await lab.site.page(`<h2>Sales</h2>${CANVAS}`, { script: script.replace("'A'", "'=1+1'") }),
  );
  const popup = await lab.openPopup();
  await popup.choose('Format', 'xlsx');
  expect(await popup.run('Save 1 table')).toBe('Saved Sales.xlsx.');
  expect(await readSheet(lab.readDownload('Sales.xlsx'))).toEqual([
    ['Label', 'Sales'],
    ['=1+1', 3],
    ['B', 9],
    ['C', 5],
  ]);

  await popup.press('More for Sales');
  expect(await popup.run('Copy as table')).toBe('Copied Sales as a table.');
  expect((await lab.desktop.readClipboard('text/html')).toString()).toContain(
    '<td>B</td><td>9</td>',
  );
  await popup.press('More for Sales');
  await popup.run('Copy as data URL');
  expect(
    findColour(decode((await lab.desktop.readClipboard('UTF8_STRING')).toString()), RED).share,
  ).toBeGreaterThan(0.1);
});

test.each([
  [
    'an image',
    () => `<img id="it" alt="Photo" width="160" src="${lab.site.add('/photo.png', photo())}">`,
  ],
  [
    'any element',
    () =>
      `<div id="it" aria-label="Photo" style="width:160px;height:120px;background:rgb(${BLUE})">Text</div>`,
  ],
])('the user points at %s to save it', async (_, html) => {
  await lab.visit(await lab.site.page(html()));
  const popup = await lab.openPopup();
  await popup.press('Point at anything on the page');
  await popup.press('Point at anything to save it').catch(() => {});
  await expect.poll(lab.overlayText).toContain('Click the chart');
  await lab.click('#it');
  await expect.poll(lab.downloaded).toEqual(['Photo.png']);
  expect(findColour(decode(lab.readDownload('Photo.png')), BLUE)).toMatchObject({
    width: 320,
    height: 240,
  });
});

test('fault 20: a copy still arrives when the popup has lost the right to the clipboard', async () => {
  const headers = { 'permissions-policy': 'clipboard-write=()' };
  await lab.visit(await lab.site.page(`<h2>Sales</h2>${CANVAS}`, { script, headers }));
  await lab.setPreferences({ scale: 3 });
  const popup = await lab.openPopup();
  await popup.page.evaluate(() => {
    navigator.clipboard.write = () => Promise.reject(new Error('Document is not focused'));
  });
  await popup.press('Copy Sales');
  await expect
    .poll(async () => decode(await lab.desktop.readClipboard('image/png')).width)
    .toBe(1800);
});
