import { delay } from '../../../shared/waiting.ts';
import { keep } from '../keep-picture.ts';
import type { Studio } from '../studio.ts';
import { button, control } from '../user.ts';

const OUTLINE_MS = 600;

export async function exportAChart(studio: Studio): Promise<void> {
  const popup = await studio.openPopup(await studio.openSample());
  await keep('popup.png', await popup.photograph());
  await popup.page.hover('.chart .thumbnail');
  await delay(OUTLINE_MS);
  await keep('guides/pictures/chart-found.png', studio.screen.photograph());

  await popup.press('Copy Rides per week');
  await popup.sees('Copied');

  await popup.choose('Size', 'Slide 16:9');
  await popup.press('Frame');
  await popup.tick('Title and margin');
  await popup.tick('Source and date');
  await popup.fill('Subtitle', 'All stations');
  await delay(2500);
  const frame = await popup.photograph({ ringed: [button('Done')] });
  await popup.press('Done');
  await popup.press('Save Rides per week');
  await popup.sees('Saved');
  const size = await popup.photograph({ ringed: [control('combobox', 'Size'), button('Save Rides per week')] });
  await keep('guides/pictures/chart-settings.png', frame, size);
  await keep('guides/pictures/chart-saved.png', studio.downloaded('Rides per week.png'));

  await popup.press('More for Rides per week');
  await popup.press('Copy as table');
  await popup.sees('as a table');
  await popup.choose('Format', 'CSV');
  await popup.press('Save Rides per week');
  await popup.sees('Saved');
  console.log(studio.downloaded('Rides per week.csv').toString());
}
