import assert from 'node:assert/strict';
import { keep } from '../keep-picture.ts';
import { connectExtension, runBridge, runConfluence } from '../services.ts';
import type { Studio } from '../studio.ts';
import { button, control } from '../user.ts';

const CHART = 'Rides per week';

export async function keepConfluenceCurrent(studio: Studio): Promise<void> {
  const confluence = await runConfluence(studio);
  const report = confluence.addPage({
    title: 'Weekly report',
    body: '<h2>Ridership</h2><p>Electric bikes are catching up.</p><h2>Repairs</h2><p>None overdue.</p>',
  });
  const versions = () => report.attachments.map((attachment) => attachment.versions.length);
  const link = await runBridge(studio);

  const bridge = await studio.open(link);
  await bridge.sees('No charts yet');
  await bridge.follow('Connect');
  await bridge.fill('Address', confluence.environment.CONFLUENCE_URL);
  await bridge.fill('E-mail address', confluence.environment.CONFLUENCE_USER);
  await bridge.fill('Token', confluence.environment.CONFLUENCE_TOKEN);
  await keep('guides/pictures/confluence-connect.png', await bridge.photograph({ ringed: [button('Test and connect')], until: '.card' }));
  await bridge.press('Test and connect');
  await bridge.sees('Connected to');
  const options = await connectExtension(studio, link);
  await keep('../../docs-probe-options.png', await options.photograph({ until: 'main' }));

  let popup = await studio.openPopup(await studio.openSample());
  await popup.page.click('header input');
  await popup.tick(`Select ${CHART}`);
  await popup.press('Confluence…');
  await popup.fill('Confluence page', 'weekly');
  await popup.press('Weekly report OPS');
  await popup.choose('A new image goes', 'Under Ridership');
  await popup.press('Preview');
  await popup.sees('would do this');
  await keep('../../docs-probe-preview.png', await popup.photograph());
  await popup.press('Push');
  await popup.sees('1 created');
  await keep('guides/pictures/confluence-push.png', await popup.photograph({ ringed: [control('combobox', 'A new image goes'), button('Push')] }));
  console.log(report.body);

  studio.sample.passWeek();
  await popup.page.evaluate('window.close()');
  popup = await studio.openPopup(await studio.openSample());
  await popup.press(`Update ${CHART}`);
  await popup.sees('1 updated');
  await keep('guides/pictures/confluence-update.png', await popup.photograph({ ringed: [button(`Update ${CHART}`), button('Linked charts')] }));
  assert.deepEqual(versions(), [2]);

  await studio.allowSample();
  const links = await studio.open('links.html');
  await links.press(`No schedule: ${CHART}`);
  await links.choose('Repeat', 'Every week');
  await keep('guides/pictures/confluence-schedule.png', await links.photograph({ ringed: [button('Set schedule')], until: '.card' }));
  await links.press('Set schedule');
  await links.sees('Next run');

  await links.press(`Hand to the bridge: ${CHART}`);
  await links.sees('stays in this browser');
  await keep('../../docs-probe-refused.png', await links.photograph());
  await bridge.page.bringToFront();
  await bridge.follow('Settings');
  await bridge.follow('Sources');
  await keep('../../docs-probe-sources.png', await bridge.photograph());
}
