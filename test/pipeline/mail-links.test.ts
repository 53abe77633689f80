import { expect, test } from 'vitest';
import { openDatabase, using } from '../../server/store/database.ts';
import { runBridge } from '../support/bridge.ts';
import { salesOf, setUpPipeline } from '../support/pipeline.ts';

const TEAM = 'mailto:ops@example.com,sales@example.com';
const WEEKLY = { schedule: '0 7 1 1 *', timezone: 'Europe/Berlin' };

const namesIn = ({ messages }) => messages.map(({ pictures }) => Object.keys(pictures).join());
const setLinks = ({ dataDir }, columns) =>
  using(openDatabase({ dataDir }), (database) =>
    database.updateTable('links').set(columns).execute(),
  );

test('links with the same recipients and schedule go in one mail, when any of them changed', async () => {
  const { bridge, mail, link } = await setUpPipeline();
  const sales = await link('Sales', `${TEAM}?subject=Weekly`, WEEKLY);
  const costs = await link('Costs', 'mailto:SALES@example.com,ops@example.com', WEEKLY);
  const daily = await link('Daily', TEAM, { ...WEEKLY, schedule: '0 7 2 1 *' });
  await setLinks(bridge, { next_run_at: '2020-01-01T00:00:00.000Z' });
  for (const { get } of [sales, costs, daily])
    await expect.poll(get).toMatchObject({ state: 'fresh' });
  expect(namesIn(mail).sort()).toEqual(['Daily.png', 'Sales.png,Costs.png']);

  mail.messages.length = 0;
  await sales.refresh();
  expect(mail.messages).toEqual([]);
  costs.serve(salesOf(4, 4));
  await sales.refresh();
  expect([namesIn(mail), mail.messages[0].subject]).toEqual([['Sales.png,Costs.png'], 'Weekly']);
});

test('a chart whose source fails is named as left out, and with none left no mail goes', async () => {
  const { mail, link } = await setUpPipeline();
  const [sales, costs] = [await link('Sales', `${TEAM}?send=always`), await link('Costs', TEAM)];
  await sales.refresh();
  await sales.refresh();
  costs.serve('');
  expect((await costs.refresh()).state).toBe('stale');
  sales.serve('');
  await sales.refresh();
  expect(namesIn(mail)).toEqual(['Sales.png,Costs.png', 'Sales.png,Costs.png', 'Sales.png']);
  expect(mail.messages[2].text).toMatch(/Left out.*: Costs\./);
});

test('a run that is done again after a crash sends no second mail', async () => {
  const { bridge, mail, link, site, environment } = await setUpPipeline();
  const { path } = await link('Sales', `${TEAM}?send=always`);
  await bridge.close();
  for (const reads of [1, 2]) {
    await setLinks(bridge, { requested_at: '2026-01-05T07:00:00.000Z', state: 'new' });
    const again = await runBridge(environment);
    await expect.poll(() => again.api(`GET ${path}`)).toMatchObject({ state: 'fresh' });
    await again.close();
    expect([site.requests.length, mail.messages.length]).toEqual([reads, 1]);
  }
});
