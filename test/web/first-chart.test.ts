import { expect, onTestFinished, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { EMAIL, TOKEN } from '../support/confluence/simulator.ts';
import { runCouchDb } from '../support/couchdb.ts';
import { runMail } from '../support/mail.ts';
import { signIn } from '../support/pages.ts';
import { startSite } from '../support/site.ts';

const FILENAME = 'Ferry-passengers.png';
const rowsOf = (...counts) =>
  counts.map((Passengers, at) => ({ Route: ['North', 'Isles', 'Harbour'][at], Passengers }));

test('a new user takes a JSON source from an empty bridge to Confluence, CouchDB and a mailbox', async () => {
  const [confluence, couch, mail] = [
    await runConfluence('cloud'),
    await runCouchDb(),
    await runMail(),
  ];
  const report = confluence.addPage({ title: 'Weekly report' });
  const site = await startSite();
  onTestFinished(site.close);
  const serve = (rows) => site.add('/routes.json', rows && JSON.stringify({ rows }));
  const bridge = await runBridge({ ...couch.environment, ...mail.environment });

  const delivered = async () => [
    Buffer.from(confluence.displayed(report, FILENAME)),
    await couch.attachment('ferries', FILENAME),
    mail.messages.at(-1).pictures[FILENAME],
  ];
  /** The same chart of these rows, drawn with no source and no link. */
  async function everywhere(rows) {
    const intent = { type: 'line', x: 'Route', y: 'Passengers', title: 'Ferry passengers' };
    const response = await bridge.call('/api/charts', {
      method: 'POST',
      headers: { 'content-type': 'application/json' },
      body: JSON.stringify({ data: rows, intent }),
    });
    return Array(3).fill(Buffer.from(await response.arrayBuffer()));
  }

  const user = await signIn(bridge, 'Europe/Berlin');
  await user.follow('Connect');
  await user.fill('Address', confluence.url);
  await user.fill('E-mail address', EMAIL);
  await user.fill('Token', TOKEN);
  await user.press('Test and connect');
  await user.sees('Connected to');
  await user.follow('Charts');
  await user.sees(/Connect Confluence\s+Done/);

  const first = rowsOf(340, 280, 190);
  await user.follow('Make a chart');
  await user.choose('A data address');
  await user.fill("The data's address", serve(first));
  await user.press('Read the data');
  await user.press('Allow this site');
  await user.choose('Line');
  await user.fill('Title', 'Ferry passengers');
  await user.press('Add Confluence');
  await user.fill('Page', 'weekly');
  await user.press('Weekly report OPS');
  await user.press('Add CouchDB');
  await user.fill('Database', 'reports');
  await user.fill('Document', 'ferries');
  await user.press('Add E-mail');
  await user.fill('Recipients', 'ana@example.com, ben@example.com');
  await user.fill('Subject', 'Ferries & more');
  await user.select('Repeat', 'Every week');
  await user.settles();
  expect(site.requests).toHaveLength(1);
  await user.leaving(() => user.press('Save and publish'));

  expect((await user.text()).match(/Up to date/g)).toHaveLength(4);
  await user.sees(/Mondays at 7:00\s+Next: .* at 7:00/);
  expect(await delivered()).toEqual(await everywhere(first));
  expect(mail.messages).toMatchObject([
    { recipients: ['ana@example.com', 'ben@example.com'], subject: 'Ferries & more' },
  ]);
  const { links } = await bridge.api('GET /api/links');
  expect(links).toMatchObject([{ schedule: '0 7 * * 1', timezone: 'Europe/Berlin' }]);

  const second = rowsOf(120, 410, 260);
  serve(second);
  await user.press('Refresh now');
  await user.sees('Versions');
  expect(await delivered()).toEqual(await everywhere(second));

  await user.select('Compare', 'Version 2');
  expect(await user.page.$eval('.version img', ({ src }) => src)).toMatch(/version=2$/);

  const writes = () => [confluence.writes().length, couch.writes().length, mail.messages.length];
  const before = writes();
  serve(undefined);
  await user.press('Refresh now');
  await user.sees(/Out of date.*404/s);
  expect([writes(), mail.messages.length]).toEqual([before, 2]);
  expect(await delivered()).toEqual(await everywhere(second));
  await user.follow('Charts');
  await user.sees(/Ferry passengers.*Out of date/s);
  await user.follow('Activity');
  await user.sees(/Needs attention.*Ferry passengers/s);
}, 120_000);
