import { expect, test } from 'vitest';
import { SALES, startElementSite, tag } from '../support/element.ts';
import { useExtension } from '../support/extension.ts';
import { decode, findColour } from '../support/pixels.ts';

const lab = useExtension();
const tables = {
  'Sales by day': '2026-03-04\t\t7\r\n2026-03-09\t30\t',
  Cities: 'Boston\t40\r\nAlbany\t20',
};

test('the extension finds a live chart, titles it, reads its data and redraws it with its legend', async ({
  onTestFinished,
}) => {
  const site = await startElementSite();
  onTestFinished(site.close);
  const tags = [
    {
      title: 'Sales by day',
      data: SALES,
      type: 'line',
      x: 'Date',
      y: 'Sales',
      series: 'Region',
      ranges: '7d,all',
      range: '7d',
    },
    { title: 'Cities', subtitle: 'This year', data: SALES, x: 'City', y: 'Sales', goal: '30' },
  ];
  const page = await lab.visit(
    await site.page(
      `<script src="/element.js"></script><h1>Intranet</h1>${tags.map((each) => tag(each)).join('')}`,
    ),
  );
  await page.emulateTimezone('America/Los_Angeles');
  await page.reload();
  await page.waitForFunction(() => document.querySelectorAll('[state=ready]').length === 2);
  const popup = await lab.openPopup();
  expect(await popup.titles()).toEqual(['Sales by day', 'Cities']);
  expect(await popup.run('Save Sales by day')).toBe('Saved Sales by day.png.');
  const image = decode(lab.readDownload('Sales by day.png'));
  // The first swatch of the legend.
  expect(findColour(image, [0x4e, 0x79, 0xa7], 4).y).toBeLessThan(40);

  for (const [title, rows] of Object.entries(tables)) {
    await popup.press(`More for ${title}`);
    const copy = await popup.page.waitForSelector('::-p-aria(Copy as table[role="button"])');
    await copy.click();
    const pasted = async () => String(await lab.desktop.readClipboard('UTF8_STRING'));
    await expect.poll(pasted).toContain(rows);
  }
});
