import { expect, test } from 'vitest';
import { runBridge, setUpPublishing } from '../support/bridge.ts';
import { runChaos } from '../support/chaos.ts';
import { solidPng } from '../support/pixels.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];

test('a long outage is answered with 202, and the publish finishes after a restart', async () => {
  const { confluence, bridge, page, push } = await setUpPublishing('cloud');
  let isDown = true;
  confluence.intercept(
    /./,
    (_, reply) => isDown && reply.code(503).header('retry-after', '1').send(),
    999,
  );
  const { status, id, detail } = await push(RED);
  expect([status, detail]).toEqual([202, expect.stringContaining('busy or down')]);
  expect((await bridge.api('DELETE /api/images/sales.png')).error).toBe('IN_USE');
  await bridge.close();

  isDown = false;
  const again = await runBridge({ ...confluence.environment, CHARTFERRY_DATA_DIR: bridge.dataDir });
  await again.api(`POST /api/publishes/${id}/retry`);
  await expect.poll(async () => (await again.api(`GET /api/publishes/${id}`)).state).toBe('done');
  expect(confluence.displayed(page, 'sales.png')).toEqual(RED);
});

test.each([
  ['seconds', () => '1'],
  ['a date', () => new Date(Date.now() + 2000).toUTCString()],
])('Retry-After in %s is honoured', async (_, retryAfter) => {
  const { confluence, push } = await setUpPublishing('datacenter');
  const times = [];
  confluence.intercept(
    /^POST/,
    (_, reply) =>
      times.push(Date.now()) === 1 && reply.code(429).header('retry-after', retryAfter()).send(),
    2,
  );
  expect((await push(RED)).status).toBe(200);
  expect(times[1] - times[0]).toBeGreaterThanOrEqual(990);
});

test('an older image that is retried does not land over a newer one', async () => {
  const { confluence, bridge, page, push } = await setUpPublishing('cloud');
  page.restricted = 'edit';
  expect((await push(RED)).error).toBe('CONFLUENCE_FORBIDDEN');
  page.restricted = undefined;
  await push(BLUE);
  const { id } = (await bridge.api('GET /api/publishes')).publishes.find(
    ({ state }) => state === 'failed',
  );
  await bridge.api(`POST /api/publishes/${id}/retry`);
  await expect
    .poll(async () => (await bridge.api(`GET /api/publishes/${id}`)).result?.warnings)
    .toEqual([expect.stringContaining('newer')]);
  expect(confluence.displayed(page, 'sales.png')).toEqual(BLUE);
});

test('shutting down lets a publish under way finish', async () => {
  const { confluence, bridge, push } = await setUpPublishing('cloud');
  let closing: Promise<void>;
  confluence.intercept(/^POST/, () => {
    closing = bridge.close();
  });
  expect((await push(RED)).status).toBe(200);
  await closing;
});

test('under faults, a rival editor and kill -9, no destination loses or doubles anything', async () => {
  const { faults, injected, accepted } = await runChaos({ publishes: 100, edition: 'cloud' });
  expect(faults).toEqual([]);
  expect(Object.keys(injected).sort()).toEqual([
    ...['busy', 'dropped', 'error', 'lostAnswer', 'rival'].map((name) => `confluence ${name}`),
    ...['dropped', 'error', 'lostAnswer', 'rival'].map((name) => `couchdb ${name}`),
    'kill',
    ...['busy', 'dropped', 'lostAnswer'].map((name) => `mail ${name}`),
  ]);
  expect(accepted).toBe(100);
}, 120_000);
