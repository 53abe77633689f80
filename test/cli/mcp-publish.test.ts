import { expect, onTestFinished, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { COSTS, card, SALES, showsChart, startDashboard } from '../support/dashboard.ts';
import { textIn } from '../support/decoder.ts';
import { refusal, runAssistant } from '../support/mcp.ts';
import { salesOf, setUpPipeline } from '../support/pipeline.ts';
import { decode, inkShare } from '../support/pixels.ts';

const FIGURE = { data: 'Town,Sold\nA,1\nB,2', intent: { title: 'Sold' }, width: 300, height: 200 };

test("a page's chart replaces the picture that `capture --to` put there", async () => {
  const { bridge, confluence, page } = await setUpPublishing('cloud');
  const dashboard = await startDashboard(card(SALES) + card(SALES));
  onTestFinished(dashboard.site.close);
  const { url, site } = dashboard;
  const env = {
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: bridge.dataDir,
    CHARTFERRY_REFRESH_ORIGINS: site.url,
  };
  await chartferry(['capture', url, '--chart', '2', '--to', page.id], { env });

  dashboard.html = card(SALES) + card({ ...COSTS, title: 'Sales' });
  const { call } = await runAssistant(env);
  const capture = { url: `${url}?token=s3cret`, chart: 2 };
  const again = await call('publish', { to: page.id, capture });
  expect(again).toMatchObject({
    state: 'published',
    images: [{ filename: 'Sales-2.png', attachment: 'updated', embed: 'present' }],
    picture: { checked: true },
  });
  expect(
    showsChart(Buffer.from((await bridge.services.library.read('Sales-2.png')).bytes), COSTS),
  ).toBe(true);
  const [latest] = await bridge.services.publishes.list();
  expect(latest.askedBy).toBe('The assistant (MCP)');
  expect(JSON.stringify([again, latest])).not.toContain('s3cret');

  // Only its key tells this chart from that of the first address.
  const other = await call('publish', { to: page.id, capture: { url: `${url}?team=b`, chart: 2 } });
  expect(other.images).toMatchObject([{ attachment: 'created', embed: 'added' }]);
});

test('a figure is rehearsed, then put under a heading of a page that was searched for', async () => {
  const body = '<h2>Sales</h2><p>Up.</p><h2>Costs</h2>';
  const { bridge, confluence, page } = await setUpPublishing('datacenter', { body });
  const { call } = await runAssistant({
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: bridge.dataDir,
  });
  const [{ id }] = (await call('find_confluence_page', { title: 'Weekly' })).pages;
  expect((await call('find_confluence_page', { page: id })).pages).toMatchObject([
    { title: 'Weekly report', headings: ['Sales', 'Costs'] },
  ]);

  const request = { to: id, figure: FIGURE, heading: 'Sales', caption: 'By town' };
  const images = [{ filename: 'Sold.png', attachment: 'created', embed: 'added' }];
  expect(await call('publish', { ...request, dryRun: true })).toMatchObject({ images });
  expect([confluence.writes(), await bridge.services.library.list()]).toEqual([[], []]);
  expect(await call('publish', request)).toMatchObject({ state: 'published', images });
  expect(page.body).toMatch(/Sales<\/h2>.*Sold\.png.*By town.*Costs/s);

  expect(await call('publish', { ...request, to: '987654' })).toMatchObject({
    error: 'PAGE_NOT_FOUND',
  });
  expect(await call('publish', { to: id, figure: { data: FIGURE.data } })).toMatchObject(
    refusal('BAD_REQUEST', '"filename"'),
  );
});

test('a figure from a URL goes to CouchDB and by mail, and no login is told', async () => {
  const { site, couch, mail, environment } = await setUpPipeline();
  const { call } = await runAssistant(environment);
  const source = { url: site.add('/sales.json', salesOf(3, 9)), rows: 'items' };
  const figure = { source, intent: { title: 'Regions' } };

  const stored = await call('publish', { to: 'couchdb:reports/week', figure, caption: 'Idle' });
  expect(stored.warnings).toEqual([expect.stringContaining('"caption" was ignored')]);
  expect(await couch.attachment('week', 'Regions.png')).toBeDefined();
  const sent = await call('publish', { to: 'mailto:ann@example.com', figure });
  expect(Object.keys(mail.messages[0].pictures)).toEqual(['Regions.png']);

  const setup = await call('describe_setup');
  expect(setup.destinations.map(({ isReady }) => isReady)).toEqual([true, true, true]);
  const told = JSON.stringify([stored, sent, setup]);
  expect(told).not.toMatch(/p(@|%40)ss/);
  expect(told).not.toContain(environment.CONFLUENCE_TOKEN);
});

test('a diagram and a code are published like any figure', async () => {
  const { confluence, page } = await setUpPublishing('cloud');
  const { call } = await runAssistant(confluence.environment);
  await call('publish', {
    to: page.id,
    figure: { language: 'dot', text: 'graph Piers { a -- b }' },
  });
  await call('publish', { to: page.id, filename: 'Ticket', figure: { type: 'qr', text: 'NI-7' } });
  expect(inkShare(decode(confluence.displayed(page, 'Piers.png')))).toBeGreaterThan(0.01);
  expect(await textIn(decode(confluence.displayed(page, 'Ticket.png')))).toBe('NI-7');
});
