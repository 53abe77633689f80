import assert from 'node:assert/strict';
import { firstPageOf, keep } from '../keep-picture.ts';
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
  const pdf = firstPageOf(studio.downloaded('City bikes.pdf'));
  await keep('dashboard.png', onScreen, pdf);
  await keep('guides/pictures/dashboard-pdf.png', pdf);

  await popup.press('Copy All as one picture');
  await popup.sees('Copied');
  await popup.press('PowerPoint');
  await popup.sees('Saved City bikes.pptx with 6 cards.');
  (await import('node:fs')).writeFileSync('/tmp/docs-probe.pptx', studio.downloaded('City bikes.pptx'));
  (await import('node:fs')).writeFileSync('/tmp/docs-probe.pdf', studio.downloaded('City bikes.pdf'));
}

async function sendMail(studio: Studio): Promise<void> {
  const mail = await runMailServer(studio);
  await connectExtension(studio, await runBridge(studio, mail.environment));
  const popup = await studio.openPopup(await studio.openSample());
  await popup.press('Push…');
  await keep('../../docs-probe-mail.png', await popup.photograph());
  await popup.fill('Recipients, with commas between them', 'team@example.com');
  await popup.fill('Subject', 'City bikes this week');
  await popup.tick('Attach a PDF');
  await popup.tick('As one picture');
  await popup.press('Push');
  await popup.page.waitForSelector('.notice.done');
  await keep('guides/pictures/dashboard-mail.png', await popup.photograph({ ringed: [control('checkbox', 'As one picture'), button('Push')] }));
  console.log(mail.messages.map((m) => [Object.keys(m.pictures), m.attachments.map((a) => a.contentType)]));
  assert.equal(mail.messages.length, 1);
}
