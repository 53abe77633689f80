import { expect, test } from 'vitest';
import { barChart, CANVAS } from '../fixtures/chart-js.ts';
import { setUpPublishing } from '../support/bridge.ts';
import { runCouchDb } from '../support/couchdb.ts';
import { useExtension } from '../support/extension.ts';
import { driveLinks } from '../support/linked-charts.ts';
import { runMail } from '../support/mail.ts';
import { review } from '../support/review.ts';

const LONG_TITLE =
  'Net revenue by region, product line and channel, before returns and after discounts';

const lab = useExtension();

async function reviewOwnPage(name, state) {
  const page = await lab.visit(`chrome-extension://${lab.id}/${name}.html`);
  await page.waitForSelector(['empty', 'connected'].includes(state) ? 'h2' : '.link, input.title');
  await review(`${name}-${state}`, page);
}

async function openPopupOn(charts) {
  const cards = Array.from(
    { length: charts },
    (_, n) => `<section><h2>${n ? `Team ${n}` : LONG_TITLE}</h2>${CANVAS}</section>`,
  );
  await lab.visit(
    await lab.site.page(cards.join(''), { script: barChart({ options: '{ animation: false }' }) }),
  );
  return lab.openPopup();
}

test('the extension, with nothing to show', async () => {
  for (const name of ['options', 'report', 'links']) await reviewOwnPage(name, 'empty');
  await review('popup-0', (await openPopupOn(0)).page);
  await lab.visit('chrome://version');
  await review('popup-forbidden', (await lab.openPopup()).page);
});

test("the popup's frame panel", async () => {
  const popup = await openPopupOn(1);
  await popup.press('Frame');
  await popup.page.waitForSelector('.frame-preview img');
  await review('popup-frame', popup.page);
});

test('the extension, with every destination and a schedule', async () => {
  const environment = { ...(await runCouchDb()).environment, ...(await runMail()).environment };
  const { bridge } = await setUpPublishing('cloud', { environment });
  const links = driveLinks(lab);
  await links.connect(bridge, { addresses: { mail: 'mailto:ops@example.com?pdf=true' } });
  const popup = await openPopupOn(2);
  await popup.press('Confluence…');
  for (const kind of ['confluence', 'couchdb', 'mail']) {
    await popup.choose('Send to', kind);
    await review(`popup-${kind}`, popup.page);
  }
  await popup.run('Push');
  await popup.press('Back');
  await popup.press('Add to report');
  await expect.poll(popup.text).toContain('Added 2');
  await reviewOwnPage('report', 'mail');
  await reviewOwnPage('options', 'connected');
  await links.allow('http://127.0.0.1/*');
  const list = await links.openList();
  await list.schedule('Team 1', 'weekly');
  await list.press('Mondays at 7:00: Team 1');
  await review('links-schedule', list.page);
});

test('the extension, with charts and a failure', async () => {
  const { bridge, page } = await setUpPublishing('cloud', { restricted: 'edit' });
  await lab.setPreferences({
    bridge: { url: bridge.url, key: bridge.key },
    confluencePage: page.id,
  });
  const popup = await openPopupOn(1);
  await review('popup-1', popup.page);
  await popup.press('Confluence…');
  await popup.run('Push');
  await review('popup-failed', popup.page);
  page.restricted = undefined;
  await popup.press('Push');
  await popup.page.waitForSelector('.notice.done');
  await reviewOwnPage('links', 'filled');

  const crowded = await openPopupOn(50);
  await crowded.run('Add to report');
  await review('popup-50', crowded.page);
  await reviewOwnPage('report', 'filled');
}, 180_000);
