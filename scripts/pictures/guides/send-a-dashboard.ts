import assert from 'node:assert/strict';
import { unzipSync } from 'fflate';
import { firstPageOf, keep, textOf } from '../keep-picture.ts';
import { connectExtension, runBridge, runMailServer } from '../services.ts';
import type { Studio } from '../studio.ts';
import { button, control } from '../user.ts';

export async function sendADashboard(studio: Studio): Promise<void> {
  await saveFiles(studio);
  await sendMail(studio);
}

async function saveFiles(studio: Studio): Promise<void> {
  const dashboard = await studio.openSample();
  const onScreen = await dashboard.photograph();
  const popup = await studio.openPopup(dashboard);
  const ringed = [button('PDF'), button('PowerPoint'), button('Copy All as one picture')];
  await keep('guides/pictures/dashboard-buttons.png', await popup.photograph({ ringed }));

  await popup.press('PDF');
  await popup.sees('Saved City bikes.pdf with 6 cards.');
  const pdf = studio.downloaded('City bikes.pdf');
  assert.match(textOf(pdf), /Central Station/);
  assert.match(textOf(pdf), /W14/);
  const sheet = firstPageOf(pdf);
  await keep('dashboard.png', onScreen, sheet);
  await keep('guides/pictures/dashboard-pdf.png', sheet);

  await popup.press('Copy All as one picture');
  await popup.sees('Copied');

  await popup.tick('Select Bikes in service');
  await popup.press('PowerPoint');
  await popup.sees('Saved City bikes.pptx with 5 cards.');
  const parts = Object.keys(unzipSync(studio.downloaded('City bikes.pptx')));
  assert.equal(parts.filter((name) => name.startsWith('ppt/slides/slide')).length, 5);
  assert.equal(parts.filter((name) => name.startsWith('ppt/charts/chart')).length, 3);
  await popup.page.evaluate('window.close()');
}

async function sendMail(studio: Studio): Promise<void> {
  const mail = await runMailServer(studio);
  await connectExtension(studio, await runBridge(studio, mail.environment));
  const popup = await studio.openPopup(await studio.openSample());
  await popup.press('Push…');
  await popup.fill('Recipients, with commas between them', 'team@example.com');
  await popup.fill('Subject', 'City bikes this week');
  await popup.tick('Attach a PDF');
  await popup.tick('As one picture');
  await popup.press('Push');
  await popup.sees('Mailed to team@example.com.');
  const ringed = [control('checkbox', 'As one picture'), button('Push')];
  await keep('guides/pictures/dashboard-mail.png', await popup.photograph({ ringed }));
  assert.deepEqual(
    mail.messages.map(({ attachments }) => attachments.map(({ contentType }) => contentType)),
    [['image/png', 'application/pdf']],
  );
}
