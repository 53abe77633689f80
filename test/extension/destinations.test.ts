import { expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { runCouchDb } from '../support/couchdb.ts';
import { COSTS, card, SALES, showsChart } from '../support/dashboard.ts';
import { useExtension } from '../support/extension.ts';
import { driveLinks, runDashboard } from '../support/linked-charts.ts';
import { runMail } from '../support/mail.ts';

const lab = useExtension();
const links = driveLinks(lab);
const fill = ({ page }, label, text) =>
  page.locator(`::-p-aria(${label}[role="textbox"])`).fill(text);
const RECIPIENTS = 'Recipients, with commas between them';

async function setUp() {
  const [couch, mail] = [await runCouchDb(), await runMail()];
  const environment = { ...couch.environment, ...mail.environment };
  const { bridge, page } = await setUpPublishing('cloud', { environment });
  await links.connect(bridge, { confluencePage: page.id });
  return { couch, mail, bridge };
}

test('a chart goes to CouchDB, and its next push is one click', async () => {
  const { couch } = await setUp();
  const dashboard = await runDashboard(card(SALES));
  const outcome = await links.pushFrom(dashboard.url, async (popup) => {
    await popup.choose('Send to', 'couchdb');
    await fill(popup, 'Database and document', 'reports/weekly');
    expect(await popup.text()).not.toContain('A new image goes');
  });
  expect(outcome).toContain('reports/weekly in CouchDB');

  dashboard.html = card({ ...SALES, colour: COSTS.colour });
  await lab.visit(dashboard.url);
  await (await lab.openPopup()).run('Update Sales');
  expect(showsChart(await couch.attachment('weekly', 'Sales.png'), COSTS)).toBe(true);
});

test('charts of two pages go in one mail, when one has changed or a link asks for every run', async () => {
  const { mail } = await setUp();
  const [sales, costs] = [await runDashboard(card(SALES)), await runDashboard(card(COSTS))];
  const outcome = await links.pushFrom(sales.url, async (popup) => {
    await popup.choose('Send to', 'mail');
    await fill(popup, RECIPIENTS, 'eve@elsewhere.test');
    await expect.poll(popup.text).toContain('Mail may go only to example.com');
    await fill(popup, RECIPIENTS, 'bo@example.com, Al@example.com');
    await fill(popup, 'Subject', 'Q&A, 100%');
  });
  expect(outcome).toBe('Mailed to al@example.com, bo@example.com.');
  await links.pushFrom(costs.url);
  await links.allow('http://127.0.0.1/*');
  const list = await links.openList();
  for (const stem of ['Sales', 'Costs']) await list.schedule(stem, 'weekly');
  const mailsOfRun = async () => {
    mail.messages.length = 0;
    await links.runSchedules();
    return mail.messages.map(({ subject, pictures }) => [subject, ...Object.keys(pictures).sort()]);
  };
  const whole = [['Q&A, 100%', 'Costs.png', 'Sales.png']];

  expect(await mailsOfRun()).toEqual([]);
  sales.html = card({ ...SALES, data: [9, 1, 1] });
  expect(await mailsOfRun()).toEqual(whole);

  await links.pushFrom(costs.url, ({ page }) =>
    page.locator('::-p-aria(Send even if unchanged)').click(),
  );
  expect(await mailsOfRun()).toEqual(whole);
  const always = (await links.stored()).filter((link) => link.destination.page.includes('always'));
  expect(always).toMatchObject([{ stem: 'Costs' }]);

  expect(
    await links.pushFrom(costs.url, (popup) => popup.choose('Send to', 'confluence')),
  ).toContain('had a schedule for another place');
}, 120_000);
