import { expect, onTestFinished, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { startDashboard } from '../support/dashboard.ts';
import { signIn } from '../support/pages.ts';

const CARS = 'Route,Cars\nNorth,12\nIsles,30';

/** `linkOn` makes the link from a site that has a dashboard and `/cars.csv`. */
async function setUp(linkOn) {
  const dashboard = await startDashboard();
  const { site } = dashboard;
  onTestFinished(site.close);
  const environment = { CHARTFERRY_REFRESH_ORIGINS: site.url };
  const { bridge, page } = await setUpPublishing('cloud', { environment });
  const request = linkOn({ board: dashboard.url, url: site.add('/cars.csv', CARS) });
  const { id } = await bridge.api('POST /api/links', { to: page.id, ...request });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  await refresh();
  const user = await signIn(bridge, 'Europe/Berlin');
  const edit = () => user.visit(`links/${id}/edit`);
  async function save() {
    const patch = user.page.waitForRequest((request) => request.method() === 'PATCH');
    await user.leaving(() => user.press('Save and refresh'));
    const sent = JSON.parse((await patch).postData());
    return { sent, link: await bridge.api(`GET /api/links/${id}`) };
  }
  await edit();
  return { dashboard, site, page, user, edit, save, refresh };
}

test('an edit changes what was touched, and keeps what the editor does not show', async () => {
  const intent = { title: 'Cars', palette: 'colorblind', value_labels: true };
  const options = { width: 500, caption: 'Counted at the ramp' };
  const { site, page, user, edit, save } = await setUp(({ url }) => ({
    figure: { source: { url }, intent, filename: 'Cars', ...options },
    schedule: '0 7 * * *',
    timezone: 'Asia/Tokyo',
  }));
  await user.settles();
  expect(await user.page.$eval('.preview img', (image) => image.naturalWidth)).toBe(1000);
  expect((await save()).sent.figure).toBeUndefined();
  await user.sees(/7:00 \(Asia\/Tokyo\)\s+Next: \w+ at (23|0):00 your time.*Version 1/s);

  await edit();
  await user.settles();
  const url = site.add('/moved.csv', CARS);
  await user.fill("The data's address", url);
  await user.press('Read the data');
  await user.fill('Title', 'Vehicles');
  await user.choose('Pie');
  await user.settles();
  expect((await save()).link).toMatchObject({
    state: 'fresh',
    chart: 'Vehicles',
    figure: { ...options, source: { url }, intent: { ...intent, title: 'Vehicles', type: 'pie' } },
  });
  expect(page.body.match(/<ac:image/g)).toHaveLength(1);
});

test('a lost source leaves the schedule editable, and a lost column is named', async () => {
  const filters = [{ field: 'Route', op: 'ne', value: 'Harbour' }];
  const { site, user, edit, save, refresh } = await setUp(({ url }) => ({
    figure: { source: { url }, intent: { type: 'bar', x: 'Route', y: 'Cars', filters } },
  }));
  site.add('/cars.csv', '');
  await refresh();
  await edit();
  await user.page.waitForSelector('[role=alert]');
  await user.select('Repeat', 'Every day');
  const { sent } = await save();
  expect([sent.figure, sent.schedule]).toEqual([undefined, '0 7 * * *']);

  site.add('/cars.csv', CARS.replace('Cars', 'Vans'));
  await edit();
  await user.sees('There is no column "Cars"');
  await user.press('Let the bridge choose');
  await user.settles();
  expect((await save()).link).toMatchObject({
    state: 'fresh',
    figure: { intent: { type: 'bar', y: ['Vans'], filters } },
  });
});

test("saving a stale link's preview accepts what its source has now", async () => {
  const { site, user, edit, save, refresh } = await setUp(({ url }) => ({
    figure: { source: { url } },
  }));
  site.add('/cars.csv', 'Port,Vans\nNorth,1\nIsles,3');
  expect((await refresh()).state).toBe('stale');
  await edit();
  await user.settles();
  expect((await save()).link.state).toBe('fresh');
});

test('a new file replaces a stored table', async () => {
  const intent = { title: 'Cars', type: 'pie' };
  const { user, edit, save } = await setUp(() => ({
    figure: { data: [{ Route: 'North', Cars: 1 }], intent },
  }));
  await user.settles();
  expect((await save()).sent.figure).toBeUndefined();
  await edit();
  await user.choose('A file');
  await user.sees('The saved table is in use');
  await user.drop('week 2.csv', CARS);
  await user.sees('The chart will be as shown');
  await user.settles();
  const { figure } = (await save()).link;
  expect(figure).toEqual({ data: expect.stringContaining(btoa(CARS)), intent });
});

test('a config opens as text', async () => {
  const chart = { type: 'bar', data: { labels: ['A'], datasets: [{ data: [1] }] } };
  const { user, save } = await setUp(() => ({ figure: { chart, height: 300 } }));
  await user.settles();
  await user.sees('stay as saved');
  expect(JSON.parse(await user.page.$eval('textarea', ({ value }) => value))).toEqual(chart);
  await user.fill('Name', 'One');
  expect((await save()).link.figure).toEqual({ chart, height: 300, filename: 'One' });
});

test('a page is opened only when asked, to pick another of its charts', async () => {
  const { dashboard, user, save } = await setUp(({ board }) => ({
    url: board,
    chart: 'Sales',
    frame: true,
  }));
  await user.page.waitForSelector('.present img');
  expect(dashboard.loads()).toBe(1);
  await user.press('Find its charts');
  await user.page.waitForSelector('[name=chart]:checked');
  await user.choose('Costs');
  expect((await save()).link).toMatchObject({ chart: 'Costs', frame: true, state: 'fresh' });
}, 120_000);
