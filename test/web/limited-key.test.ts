import { expect, test } from 'vitest';
import { setUpPublishing } from '../support/bridge.ts';
import { signIn } from '../support/pages.ts';
import { solidPng } from '../support/pixels.ts';

async function signInWith(request) {
  const { bridge, page, push } = await setUpPublishing('cloud');
  await push(solidPng([1, 2, 3]));
  const { key } = await bridge.api('POST /api/keys', { name: 'Maria', ...request });
  return { bridge, page, user: await signIn({ url: bridge.url, key }) };
}

const wordsOf = (user, selector) =>
  user.page.$$eval(selector, (all) => all.map(({ textContent }) => textContent));

test('a key that only reads is offered nothing that would be refused', async () => {
  const { user } = await signInWith({ scopes: ['read'] });
  expect(await wordsOf(user, 'nav a')).toEqual(['Charts', 'Settings']);
  for (const path of ['', 'library/sales.png', 'settings', 'settings/keys']) {
    await user.visit(path);
    expect(await wordsOf(user, 'form'), path).toEqual([]);
    expect(await user.text(), path).not.toMatch(/Weekly report|First admin/);
  }
  expect(await wordsOf(user, '[aria-current]')).toEqual(['Settings', 'Keys']);
  expect(await wordsOf(user, '.sections a')).toEqual(['Destinations', 'Keys', 'Extension']);
  await user.visit('activity');
  await user.sees('needs a key with the scope "admin"');
});

test('a key without links draws a pasted table, and publishes it once', async () => {
  const { bridge, page, user } = await signInWith({ spaces: ['OPS'] });
  await user.follow('New chart');
  await user.choose('A pasted table');
  expect(await wordsOf(user, '.choice')).toEqual([
    'A file',
    'A pasted table',
    'A Chart.js config',
    'A diagram',
    'A QR code or barcode',
    "A printer's label",
  ]);
  await user.page.locator('textarea').fill('Route\tCars\nNorth\t1,234');
  await user.sees('could be over a thousand or a decimal');
  await user.select('Decimal mark', 'A point');
  await user.settles();
  await user.press('Add Confluence');
  await user.fill('Page', 'weekly');
  await user.press('Weekly report OPS');
  await user.press('Publish');
  await user.sees('Published to Weekly report.');
  expect(page.body).toContain('Cars-by-Route.png');
  expect((await bridge.api('GET /api/links')).links).toEqual([]);
  expect(await user.text()).not.toMatch(/CouchDB|E-mail|Repeat/);
});

test("a chart's page names no page of a space that the key does not have", async () => {
  const { bridge, push } = await setUpPublishing('cloud');
  await push(solidPng([1, 2, 3]));
  for (const [space, isNamed] of Object.entries({ OPS: true, HR: false })) {
    const { key } = await bridge.api('POST /api/keys', { name: space, spaces: [space] });
    const response = await bridge.call('/library/sales.png', { headers: { 'x-api-key': key } });
    expect((await response.text()).includes('Weekly report')).toBe(isNamed);
  }
});
