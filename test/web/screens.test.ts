import { expect, onTestFinished, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { runCouchDb } from '../support/couchdb.ts';
import { runMail, smtpError } from '../support/mail.ts';
import { runModel } from '../support/model.ts';
import { signIn } from '../support/pages.ts';
import { startPostgres } from '../support/postgres.ts';
import { review } from '../support/review.ts';
import { startSite } from '../support/site.ts';

const LONG_TITLE =
  'Net revenue by region, product line and channel, before returns and after discounts';
const PHONE = { width: 390, height: 800 };

const crossings = (months) =>
  Array.from({ length: months }, (_, at) =>
    Object.entries({ North: 900, Isles: 500, Harbour: 300 }).map(([Route, size]) => ({
      Month: `2026-${String(at + 1).padStart(2, '0')}`,
      Route,
      Passengers: Math.round(size * (2 + Math.sin(at / 2 + size))),
      Cars: Math.round(size / 4 + at * 11),
    })),
  ).flat();

async function reviewAtBothWidths(name, { page }) {
  const desk = page.viewport();
  // A full-page picture resizes the window for a moment, and live charts are caught shrunk.
  await review(`bridge-${name}`, page, { fullPage: name !== 'sample' });
  await page.emulateMediaFeatures([{ name: 'prefers-color-scheme', value: 'light' }]);
  await page.setViewport(PHONE);
  await page.screenshot({ path: `.cache/screens/bridge-${name}-phone.png`, fullPage: true });
  const width = await page.evaluate(() => document.documentElement.scrollWidth);
  expect.soft(width, `the width of ${name}`).toBe(PHONE.width);
  await page.setViewport(desk);
}

async function reviewAll(user, paths) {
  for (const [name, path] of Object.entries(paths)) {
    await user.visit(path);
    await reviewAtBothWidths(name, user);
  }
}

async function setUpDestinations() {
  const [couch, mail] = [await runCouchDb(), await runMail()];
  mail.onRecipient = () => smtpError(550, 'No such mailbox');
  return setUpPublishing('cloud', { environment: { ...couch.environment, ...mail.environment } });
}

async function serveCrossings(months) {
  const site = await startSite();
  onTestFinished(site.close);
  const serve = (count) => site.add('/crossings.json', JSON.stringify(crossings(count)));
  return { origin: site.url, url: serve(months), serve };
}

test('a fresh bridge', async () => {
  const user = await signIn(await runBridge());
  await reviewAll(user, {
    'first-steps': '',
    'settings-fresh': 'settings',
    'activity-empty': 'activity',
    'sign-in': 'sign-in',
    problem: 'library/gone',
    sample: 'sample',
  });
}, 120_000);

test('the editor', async () => {
  const { bridge } = await setUpDestinations();
  const { url } = await serveCrossings(9);
  const user = await signIn(bridge);
  await user.visit('new');
  await user.fill("The page's address", `${bridge.url}/sample`);
  await user.press('Find its charts');
  await user.sees('Allow this site');
  await reviewAtBothWidths('new-refused', user);
  await user.press('Allow this site');
  await user.page.locator('.pictures .choice').click();
  await reviewAtBothWidths('new-page', user);
  await user.choose('A file');
  await user.drop('Cars.csv', 'Route;Cars\nNorth;1,234');
  await user.sees('could be over a thousand');
  await reviewAtBothWidths('new-file', user);
  await user.choose('A pasted table');
  await user.press('Try an example');
  await user.settles();
  await reviewAtBothWidths('new-pasted', user);
  await user.choose('A Chart.js config');
  await user.press('Try an example');
  await user.settles();
  await user.press('Share by link');
  await user.sees('/shared/');
  await reviewAtBothWidths('new-config', user);

  await user.choose('A data address');
  await user.fill("The data's address", url);
  await user.press('Read the data');
  await user.press('Allow this site');
  await user.settles();
  for (const kind of ['CouchDB', 'E-mail', 'Confluence']) await user.press(`Add ${kind}`);
  await user.fill('Page', 'week');
  await user.select('Repeat', 'Every week');
  await user.sees('Weekly report');
  await reviewAtBothWidths('new-table', user);
}, 120_000);

test('a database', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.close);
  const bridge = await runBridge();
  await bridge.api('PUT /api/databases/Shop', { url: await postgres.createDatabase() });
  const user = await signIn(bridge);
  await user.visit('new');
  await user.choose('A database');
  const sql = `select * from (values ('North', 340), ('Isles', 280)) as sales("Route", "Cars")`;
  await user.fill('Query, in SQL', sql);
  await user.press('Run the query');
  await user.settles();
  await reviewAtBothWidths('new-database', user);
  await user.leaving(() => user.press('Save'));
  await user.follow('Edit');
  await user.settles();
  await reviewAtBothWidths('edit-database', user);
}, 120_000);

test('a limited key', async () => {
  const { bridge } = await setUpDestinations();
  const figure = { data: crossings(6), intent: { title: 'Crossings' } };
  const { id } = await bridge.api('POST /api/links', { figure, to: [] });
  await bridge.api(`POST /api/links/${id}/refresh`);
  const { key } = await bridge.api('POST /api/keys', { name: 'Maria', spaces: ['OPS'] });
  const user = await signIn({ url: bridge.url, key });
  await reviewAll(user, {
    'limited-chart': 'library/Crossings.png',
    'limited-settings': 'settings',
    'limited-key': 'settings/keys',
    'limited-refused': 'activity',
  });
  await user.visit('new');
  await user.drop('Cars.csv', 'Route,Cars\nNorth,12\nIsles,30');
  await user.press('Add Confluence');
  await user.settles();
  await reviewAtBothWidths('limited-new', user);
}, 120_000);

test('editing', async () => {
  const { bridge, page } = await setUpDestinations();
  const { origin, url } = await serveCrossings(6);
  await bridge.api('PUT /api/origins', { origins: [origin, bridge.url] });
  const user = await signIn(bridge, 'Europe/Berlin');
  const intent = {
    title: 'Passengers',
    type: 'line',
    x: 'Month',
    y: 'Passengers',
    series: 'Route',
  };
  const weekly = { schedule: '0 7 * * 1', timezone: 'Asia/Tokyo' };
  async function edit(name, link, waitFor = user.settles) {
    const { id } = await bridge.api('POST /api/links', { to: [], ...link });
    await bridge.api(`POST /api/links/${id}/refresh`);
    await user.visit(`links/${id}/edit`);
    await waitFor();
    await reviewAtBothWidths(name, user);
  }
  await edit('edit', { figure: { source: { url }, intent }, to: page.id, ...weekly });
  await edit('edit-file', {
    figure: { data: `data:;base64,${btoa('Route,Cars\nNorth,3\nIsles,5')}` },
  });
  await edit('edit-page', { url: `${bridge.url}/sample`, chart: 1 }, () =>
    user.sees('To pick another'),
  );
  await edit(
    'edit-renamed',
    { figure: { source: { url }, intent: { ...intent, y: 'People' } } },
    async () => {
      await user.sees('Let the bridge choose');
      await user.page.waitForSelector('.thumbnail.blank', { hidden: true });
    },
  );
  await edit('edit-unread', { figure: { source: { url: `${origin}/gone` } } }, () =>
    user.sees('404'),
  );
}, 120_000);

test('a bridge in use', async () => {
  const { bridge, page } = await setUpDestinations();
  const { api } = bridge;
  const { origin, url, serve } = await serveCrossings(6);
  await api('PUT /api/origins', { origins: [origin, 'https://grafana.example.com'] });
  await api('PUT /api/sources', { origin, cookies: 'session=1' });
  await api('POST /api/keys', { name: 'Maria', spaces: ['OPS'], expiresInDays: 90 });
  const link = async (title, type, more) => {
    const figure = { source: { url }, intent: { title, type } };
    return (await api('POST /api/links', { figure, to: page.id, ...more })).id;
  };
  const weekly = { schedule: '0 7 * * 1', timezone: 'Asia/Tokyo' };
  const fresh = await link('Passengers by month', 'line', weekly);
  const stale = await link(LONG_TITLE, 'bar', {
    to: [page.id, 'couchdb:reports/revenue', 'mailto:team@example.com'],
  });
  const gone = await link('Fuel', 'bar', {
    figure: { source: { url: `${origin}/gone` }, filename: 'Fuel' },
  });
  await api(`POST /api/links/${fresh}/refresh`);
  serve(9);
  for (const id of [fresh, stale, gone]) await api(`POST /api/links/${id}/refresh`);
  const order = { data: crossings(1), intent: { type: 'doughnut', x: 'Route', title: 'Routes' } };
  for (const to of [page.id, '404']) await api('POST /api/charts', { ...order, to, share: true });
  const now = new Date().toISOString();
  await api('PUT /api/browser-links/0123456789abcdef0123456789abcdef', {
    ...{ url: 'https://sso.example.com/board', chart: 'Open tickets', to: page.id, ...weekly },
    ...{ state: 'fresh', detail: '', lastGoodAt: now, checkedAt: now },
  });

  const user = await signIn(bridge, 'Europe/Berlin');
  await reviewAll(user, {
    charts: '',
    chart: `links/${fresh}`,
    'chart-stale': `links/${stale}`,
    'chart-failed': `links/${gone}`,
    'chart-pushed': 'library/Routes.png',
    activity: 'activity',
    settings: 'settings',
    sources: 'settings/sources',
    keys: 'settings/keys',
    shares: 'settings/shares',
    extension: 'settings/extension',
  });
  await user.visit(`links/${fresh}`);
  await user.press('Share by link');
  await user.sees('/shared/');
  await reviewAtBothWidths('chart-shared', user);
}, 180_000);

test('the editor of diagrams, codes and labels, on a bridge with a model', async () => {
  const user = await signIn(await runBridge((await runModel()).environment));
  await user.visit('new');
  for (const [name, source, language] of [
    ['new-diagram', 'A diagram', 'Graphviz'],
    ['new-code', 'A QR code or barcode'],
    ['new-label', "A printer's label"],
    ['new-prompt', 'A pasted table'],
  ]) {
    await user.choose(source);
    if (language) await user.select('Language', language);
    await user.press('Try an example');
    await user.settles();
    await reviewAtBothWidths(name, user);
  }
}, 120_000);
