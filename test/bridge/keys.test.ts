import { expect, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { solidPng } from '../support/pixels.ts';

test('a key shows when it was last used and how much, over all processes and restarts', async () => {
  const first = await runBridge();
  const second = await runBridge({ CHARTFERRY_DATA_DIR: first.dataDir });
  const { id, key } = await first.api('POST /api/keys', { name: 'Cron' });
  const listed = async () => (await second.api('GET /api/keys')).keys.find((one) => one.id === id);
  expect(await listed()).toMatchObject({ requests: 0, lastUsedAt: null });

  const before = new Date().toISOString();
  for (const { api } of [first, first, second]) await api('GET /api/images', undefined, key);
  await first.close();
  const { requests, lastUsedAt } = await listed();
  expect([requests, lastUsedAt >= before]).toEqual([3, true]);
  const { stdout } = await chartferry(['keys'], { env: { CHARTFERRY_DATA_DIR: first.dataDir } });
  expect(stdout).toMatch(/Cron.*3 requests, the last at/);
});

test('a rotated key has the same rights, and the old one lasts for the overlap', async () => {
  const { api, dataDir } = await runBridge();
  const rights = { name: 'Cron', scopes: ['read'], spaces: ['OPS'], perMinute: 77 };
  const first = await api('POST /api/keys', { ...rights, expiresInDays: 30 });
  const statusWith = async ({ key }) => (await api('GET /api/images', undefined, key)).status;
  const hoursLeft = ({ expiresAt }) => Math.round((Date.parse(expiresAt) - Date.now()) / 3_600_000);

  const second = await api(`POST /api/keys/${first.id}/rotate`, { overlapHours: 2 });
  expect(second).toMatchObject(rights);
  expect([hoursLeft(second), hoursLeft(second.replaces)]).toEqual([720, 2]);
  expect([await statusWith(first), await statusWith(second)]).toEqual([200, 200]);
  expect((await api(`POST /api/keys/${first.id}/rotate`)).detail).toContain(second.id);

  const { json: third } = await chartferry(
    ['keys', 'rotate', second.id, '--overlap', '0', '--json'],
    {
      env: { CHARTFERRY_DATA_DIR: dataDir },
    },
  );
  expect([await statusWith(second), await statusWith(third)]).toEqual([401, 200]);
});

test('the Activity page says which key asked, and which retried', async () => {
  const { bridge, page } = await setUpPublishing('cloud');
  const { id, key } = await bridge.api('POST /api/keys', { name: '<b>Cron' });
  const upload = { filename: 'a.png', data: solidPng([1, 2, 3]).toString('base64') };
  await bridge.api(`POST /api/images/confluence/${page.id}`, upload, key);
  const [publish] = (await bridge.api('GET /api/publishes')).publishes;
  expect(publish.askedBy).toBe(`<b>Cron (${id})`);
  await bridge.api(`POST /api/publishes/${publish.id}/retry`);
  expect(await (await bridge.call('/activity')).text()).toMatch(
    /&lt;b>Cron.*Retried by First admin/,
  );
});
