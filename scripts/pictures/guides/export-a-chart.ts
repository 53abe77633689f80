import assert from 'node:assert/strict';
import { delay } from '../../../shared/waiting.ts';
import { keep } from '../keep-picture.ts';
import type { Studio } from '../studio.ts';
import { button, control, type User } from '../user.ts';

const CHART = 'Rides per week';
const OUTLINE_MS = 600;

export async function exportAChart(studio: Studio): Promise<void> {
  const popup = await studio.openPopup(await studio.openSample());
  await keep('popup.png', await popup.photograph());
  await keep('guides/pictures/chart-found.png', await pointAtFirstChart(studio, popup));

  await popup.choose('Size', 'Slide 16:9');
  await previewed(popup, () => popup.press('Frame'));
  await previewed(popup, () => popup.tick('Title and margin'));
  await previewed(popup, () => popup.fill('Subtitle', 'All stations'));
  const frame = await popup.photograph({ ringed: [button('Done')] });
  await popup.press('Done');
  await popup.press(`Save ${CHART}`);
  await popup.sees('Saved');
  const size = await popup.photograph({
    ringed: [control('combobox', 'Size'), button(`Save ${CHART}`)],
  });
  await keep('guides/pictures/chart-settings.png', frame, size);
  await keep('guides/pictures/chart-saved.png', studio.downloaded(`${CHART}.png`));
  await popup.press(`Copy ${CHART}`);
  await popup.sees('Copied');

  await popup.press(`More for ${CHART}`);
  await popup.press('Copy as table');
  await popup.sees('as a table');
  await popup.choose('Format', 'CSV');
  await popup.press(`Save ${CHART}`);
  await popup.sees('Saved');
  assert.match(
    studio.downloaded(`${CHART}.csv`).toString(),
    /Label,Classic,Electric\s+W14,11200,4100\s+W15,12050,4800/,
  );
}

async function pointAtFirstChart({ screen }: Studio, { page }: User): Promise<Buffer> {
  // A desktop would give the popup a shadow. Here nothing else sets it apart from the page.
  const edge = await page.addStyleTag({
    content:
      "body::after { content: ''; position: fixed; inset: 0; border: 1px solid #7d859c; pointer-events: none }",
  });
  await page.hover('.chart .thumbnail');
  await delay(OUTLINE_MS);
  const picture = screen.photograph();
  await edge.evaluate((style) => style.remove());
  return picture;
}

/** Makes a change, and waits until the frame's preview shows it. */
async function previewed({ page }: User, change: () => Promise<void>): Promise<void> {
  const shown = "document.querySelector('.frame-preview img')?.src";
  await page.evaluate(`window.earlier = ${shown}`);
  await change();
  await page.waitForFunction(`${shown} !== window.earlier`);
}
