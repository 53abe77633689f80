import assert from 'node:assert/strict';
import { delay, until } from '../../../shared/waiting.ts';
import { keep } from '../keep-picture.ts';
import { type Confluence, connectExtension, runBridge, runConfluence } from '../services.ts';
import type { Studio } from '../studio.ts';
import { button, control, type User } from '../user.ts';

const CHART = 'Rides per week';

export async function keepConfluenceCurrent(studio: Studio): Promise<void> {
  const confluence = await runConfluence(studio);
  const report = confluence.addPage({
    title: 'Weekly report',
    body: '<h2>Ridership</h2><p>Electric bikes are catching up.</p><h2>Repairs</h2><p>None overdue.</p>',
  });
  const versions = () => report.attachments.map((attachment) => attachment.versions.length);

  const link = await runBridge(studio);
  await connectConfluence(await studio.open(link), confluence);
  await connectExtension(studio, link);

  await push(await studio.openPopup(await studio.openSample()));
  assert.match(report.body, /^<h2>Ridership<\/h2><ac:image .*<\/ac:image><p>Electric/);

  studio.sample.passWeek();
  const popup = await studio.openPopup(await studio.openSample());
  await update(popup);
  assert.deepEqual(versions(), [2]);

  const links = await studio.openFromPopup(popup, 'Linked charts');
  await schedule(studio, links);
  studio.sample.passWeek();
  await links.press(`Update now: ${CHART}`);
  await until(
    () => versions()[0] === 3,
    30_000,
    () => delay(200),
  );
  assert.deepEqual(versions(), [3]);
}

async function connectConfluence(bridge: User, { environment }: Confluence): Promise<void> {
  await bridge.sees('No charts yet');
  await bridge.follow('Settings');
  await bridge.fill('Address', environment.CONFLUENCE_URL);
  await bridge.fill('E-mail address', environment.CONFLUENCE_USER);
  await bridge.fill('Token', environment.CONFLUENCE_TOKEN);
  const form = await bridge.photograph({ ringed: [button('Test and connect')], until: '.card' });
  await keep('guides/pictures/confluence-connect.png', form);
  await bridge.press('Test and connect');
  await bridge.sees('Connected to');
}

async function push(popup: User): Promise<void> {
  await popup.page.click('header input');
  await popup.tick(`Select ${CHART}`);
  await popup.press('Confluence…');
  await popup.fill('Confluence page', 'weekly');
  await popup.press('Weekly report OPS');
  await popup.choose('A new image goes', 'Under Ridership');
  await popup.press('Preview');
  await popup.sees('would do this');
  await popup.press('Push');
  await popup.sees('1 created');
  const ringed = [control('combobox', 'A new image goes'), button('Push')];
  await keep('guides/pictures/confluence-push.png', await popup.photograph({ ringed }));
  await popup.page.evaluate('window.close()');
}

async function update(popup: User): Promise<void> {
  await popup.press(`Update ${CHART}`);
  await popup.sees('1 updated');
  const ringed = [button(`Update ${CHART}`), button('Linked charts')];
  await keep('guides/pictures/confluence-update.png', await popup.photograph({ ringed }));
}

async function schedule(studio: Studio, links: User): Promise<void> {
  await links.press(`No schedule: ${CHART}`);
  await links.choose('Repeat', 'Every week');
  const form = await links.photograph({ ringed: [button('Set schedule')], until: '.card' });
  await keep('guides/pictures/confluence-schedule.png', form);
  await links.press('Set schedule');
  await studio.allow();
  await links.sees('Next run');
}
