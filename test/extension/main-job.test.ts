import { expect, onTestFinished, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { readPdf } from '../support/pdf.ts';
import { decode, findColour } from '../support/pixels.ts';
import { steadyScreenshot } from '../support/screenshot.ts';
import { serveThirdParty } from '../support/third-party.ts';

const lab = useExtension();
const TITLES = ['Area Chart', 'Donut Chart', 'Bar Chart'];
const THEME_BLUE = [78, 115, 223];

async function visitSbAdmin() {
  const site = await serveThirdParty('sb-admin-2');
  onTestFinished(site.close);
  // In the middle of the screen, the pointer would raise a tooltip as the popup closes.
  await lab.desktop.xdotool('mousemove', 0, 0);
  return lab.visit(site.url);
}

test('sb-admin-2 gives three titled, redrawn PNGs 2400 px wide, and is left as it was', async () => {
  const page = await visitSbAdmin();
  const before = await steadyScreenshot(page);
  const popup = await lab.openPopup();
  expect(await popup.titles()).toEqual(TITLES);
  await expect.poll(() => popup.page.$$eval('img.thumbnail', (images) => images.length)).toBe(3);
  await popup.choose('Size', 'wide');
  // A picture that was not redrawn would add a warning here.
  expect(await popup.run('Save 3 images')).toBe('Saved 3 charts.');
  await popup.close();

  expect(lab.downloaded()).toEqual(TITLES.map((title) => `${title}.png`).sort());
  for (const name of lab.downloaded()) {
    const image = decode(lab.readDownload(name));
    expect(image.width).toBe(2400);
    expect(findColour(image, THEME_BLUE).share).toBeGreaterThan(0.002);
  }
  expect(await steadyScreenshot(page)).toBe(before);
});

test('its PDF can have a chart to a page, never stretched', async () => {
  await visitSbAdmin();
  const popup = await lab.openPopup();
  await popup.press('More exports');
  expect(await popup.run('PDF, chart by chart')).toBe(
    'Saved SB Admin 2 - Charts.pdf with 3 charts.',
  );
  const pdf = readPdf(lab.downloadPath('SB Admin 2 - Charts.pdf'));
  expect(pdf.pageCount).toBe(3);
  for (const [index, title] of TITLES.entries()) expect(pdf.textOf(index + 1)).toContain(title);
  const donut = pdf.render(2);
  const [right, left] = [findColour(donut, THEME_BLUE), findColour(donut, [28, 200, 138])];
  expect((right.x + right.width - left.x) / right.height).toBeCloseTo(1, 1);
});

test('a push arrives as created, then unchanged, then updated', async () => {
  const confluence = await runConfluence('cloud');
  const target = confluence.addPage({ title: 'Weekly report' });
  const { url, key } = await runBridge(confluence.environment);
  await lab.setPreferences({ bridge: { url, key } });
  const page = await visitSbAdmin();
  const popup = await lab.openPopup();
  await popup.press('Confluence…');
  await popup.page
    .locator('[name=page]')
    .fill(`${confluence.url}/spaces/OPS/pages/${target.id}/Weekly+report`);

  expect(await popup.run('Push')).toContain('3 created');
  expect(await popup.page.$eval('.notice a', (link) => link.href)).toContain(`/pages/${target.id}`);
  expect(await popup.run('Push')).toContain('3 unchanged');
  await page.evaluate(() => {
    myBarChart.data.datasets[0].data[0] = 12_000;
    myBarChart.update();
  });
  expect(await popup.run('Push')).toContain('2 unchanged, 1 updated');

  expect(target.attachments.map(({ filename, versions }) => [filename, versions.length])).toEqual([
    ['Area-Chart.png', 1],
    ['Donut-Chart.png', 1],
    ['Bar-Chart.png', 2],
  ]);
  expect(target.attachments[0].versions[0].comment).toContain(page.url());
  expect(target.body.match(/<ac:image/g)).toHaveLength(3);
});
