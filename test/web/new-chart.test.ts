import { expect, onTestFinished, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { COSTS, showsChart, startDashboard } from '../support/dashboard.ts';
import { signIn } from '../support/pages.ts';

const linksOf = async (bridge) => (await bridge.api('GET /api/links')).links;

test("a chart is picked from a page's thumbnails, and its places and schedule are edited", async () => {
  const dashboard = await startDashboard();
  onTestFinished(dashboard.site.close);
  const environment = { CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url };
  const { bridge, confluence, page } = await setUpPublishing('cloud', { environment });
  const user = await signIn(bridge);
  await user.follow('New chart');
  await user.fill("The page's address", dashboard.url);
  await user.press('Find its charts');
  await user.choose('Costs');
  await user.leaving(() => user.press('Save'));
  await user.sees(/Costs.*Up to date.*only kept here/s);

  await user.follow('Edit');
  await user.press('Add Confluence');
  await user.fill('Page', 'weekly');
  await user.press('Weekly report OPS');
  await user.select('Repeat', 'Weekdays');
  await user.leaving(() => user.press('Save and refresh'));
  await user.sees(/Weekly report.*Weekdays at 7:00\n/s);
  expect(showsChart(confluence.displayed(page, 'Costs.png'), COSTS)).toBe(true);

  await user.follow('Edit');
  await user.press('Remove Confluence');
  await user.leaving(() => user.press('Save and refresh'));
  expect(await linksOf(bridge)).toMatchObject([{ places: [], schedule: '0 7 * * 1-5' }]);
  await user.sees(/only kept here.*Published to\s+Weekly report/s);

  await user.leaving(() => user.press('Stop updating'));
  await user.sees(/Costs\s+1 version/);
  expect(await linksOf(bridge)).toEqual([]);

  await user.visit('settings/sources');
  await user.sees('the environment wins');
  expect(await user.page.$('[data-call="PUT /api/origins"]')).toBeNull();
}, 120_000);

test('a dropped file is drawn with the columns and type that are picked, found, shared and deleted', async () => {
  const bridge = await runBridge();
  const user = await signIn(bridge);
  await user.follow('New chart');
  await user.choose('A file');
  await user.drop('empty.csv', '');
  await user.page.waitForSelector('[role=alert]');
  await user.drop('<b>Routes.csv', 'Route,Cars,Bikes\nNorth,12,7\nIsles,30,9\nHarbour,4,15');
  await user.settles();
  await user.tick('Cars');
  await user.choose('Pie');
  await user.settles();
  await user.leaving(() => user.press('Save'));
  expect(await user.text('h1')).toBe('<b>Routes');
  const [{ figure }] = await linksOf(bridge);
  expect(figure.intent).toMatchObject({ type: 'pie', x: 'Route', y: ['Bikes'] });

  await user.press('Share by link');
  await user.sees('/shared/', 'output');
  const [shared] = (await user.text('output')).match(/^\S+/);
  expect((await fetch(shared)).headers.get('content-type')).toBe('image/png');

  await user.follow('Charts');
  await user.page.type('.search', 'rout');
  expect(await user.text('.gallery')).toContain('<b>Routes');
  await user.page.type('.search', 'x');
  expect(await user.text()).toMatch(/^(?!.*Routes).*No chart matches/s);

  await user.visit('');
  await user.follow('<b>Routes');
  await user.leaving(() => user.press('Delete this chart'));
  await user.sees('No charts yet');
});

test('a config is drawn as it is typed, and a mistake in it is named', async () => {
  const user = await signIn(await runBridge());
  await user.visit('playground');
  await user.choose('A Chart.js config');
  await user.press('Try an example');
  await user.settles();
  expect(await user.page.$eval('.preview img', (image) => image.naturalWidth)).toBe(1600);
  await user.fill('The config, as JSON or JavaScript', '{ type: nonsense }');
  await user.sees('nonsense', '[role=alert]');
  expect(await user.page.$('[type=submit]:disabled')).not.toBeNull();
});

test('a chart is made with the keyboard alone', async () => {
  const bridge = await runBridge();
  const user = await signIn(bridge);
  const { keyboard } = user.page;
  async function tabTo(selector) {
    const isThere = () =>
      user.page.$eval(':root', (root, at) => root.querySelector(`${at}:focus`) !== null, selector);
    for (let presses = 0; presses < 30 && !(await isThere()); presses++)
      await keyboard.press('Tab');
    expect(await isThere(), selector).toBe(true);
  }
  await tabTo('[href=new]');
  await user.leaving(() => keyboard.press('Enter'));
  await tabTo('[name=source]');
  for (const key of ['ArrowRight', 'ArrowRight']) await keyboard.press(key);
  await tabTo('textarea');
  await keyboard.sendCharacter('Route,Cars\nNorth,3\nIsles,5');
  await user.settles();
  await tabTo('[name=type]');
  await keyboard.press('ArrowRight');
  await user.settles();
  await tabTo('[type=submit]');
  await user.leaving(() => keyboard.press('Enter'));
  expect(await linksOf(bridge)).toMatchObject([{ figure: { intent: { type: 'doughnut' } } }]);
});
