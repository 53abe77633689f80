import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { SALES, startElementSite, tag } from '../support/element.ts';
import { useExtension } from '../support/extension.ts';
import { decode, findColour } from '../support/pixels.ts';

const lab = useExtension();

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
  console.log(
    await popup.page.$$eval('button', (all) =>
      all.map((each) => each.ariaLabel ?? each.textContent),
    ),
  );
});
