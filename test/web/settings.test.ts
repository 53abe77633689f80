import { expect, onTestFinished, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { signIn } from '../support/pages.ts';
import { startPostgres } from '../support/postgres.ts';

test('sites are allowed and removed, and a sign-in is stored and forgotten', async () => {
  const bridge = await runBridge();
  const user = await signIn(bridge);
  const origins = async () => (await bridge.api('GET /api/origins')).origins;
  await user.follow('Allow a site');
  for (const site of ['https://a.example.com', 'https://b.example.com']) {
    await user.fill('A site to allow', `${site}/board?x=1,2`);
    await user.page.keyboard.press('Enter');
    await user.sees(site);
  }
  expect(await origins()).toEqual(['https://a.example.com', 'https://b.example.com']);
  await user.press('Remove https://a.example.com');
  await user.sees(/^(?!.*\/a\.example)/s);
  await user.press('Remove https://b.example.com');
  await user.sees(/^(?!.*\/b\.example)/s);
  expect(await origins()).toEqual([]);

  await user.unfold('Add a sign-in');
  await user.fill('Site', 'https://a.example.com');
  await user.fill('Authorization header', 'Bearer hidden');
  await user.press('Store');
  await user.sees('Gets: authorization');
  await user.press('Forget https://a.example.com');
  await expect.poll(async () => (await bridge.api('GET /api/sources')).sources).toEqual([]);
});

test('a new key is listed and shown, and works', async () => {
  const bridge = await runBridge();
  const user = await signIn(bridge);
  await user.visit('settings/keys');
  await user.fill('Name', 'Laptop');
  await user.press('Make key');
  await user.sees(/#key=cf_.*Laptop/s);
  const [key] = (await user.text('output')).match(/cf_\S+/);
  expect((await bridge.api('GET /api/images', undefined, key)).status).toBe(200);
});

test('a database is named, and a query on it becomes a chart', async () => {
  const postgres = await startPostgres();
  onTestFinished(postgres.close);
  const user = await signIn(await runBridge());
  await user.visit('settings/sources');
  await user.unfold('Add a database');
  await user.fill('Name', 'Ticket sales');
  await user.fill('Connection address', await postgres.createDatabase());
  await user.press('Test and add');
  await user.sees(/Ticket sales.*superuser/s);

  await user.follow('New chart');
  await user.choose('A database');
  await user.fill(
    'Query, in SQL',
    "select * from (values ('North', 3), ('Isles', 5)) t (route, cars)",
  );
  await user.press('Run the query');
  await user.settles();
  await user.leaving(() => user.press('Save'));
  await user.sees(/cars by route.*Up to date.*Ticket sales/s);
});
