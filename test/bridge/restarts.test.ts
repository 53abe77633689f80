import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test, vi } from 'vitest';
import { delay } from '../../shared/waiting.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { spawnChartferry } from '../support/bridge-process.ts';
import { runChaos } from '../support/chaos.ts';
import { solidPng } from '../support/pixels.ts';
import { startPostgres } from '../support/postgres.ts';

const [RED, BLUE] = [solidPng([255, 0, 0]), solidPng([0, 0, 255])];

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

async function setUp(urlEnding = '') {
  const confluence = await runConfluence('datacenter');
  const url = (await postgres.createDatabase()) + urlEnding;
  onTestFinished(postgres.start);
  return {
    confluence,
    page: confluence.addPage(),
    environment: { ...confluence.environment, CHARTFERRY_DATABASE_URL: url },
  };
}

/** Resolves once an attempt to connect to the database has failed. */
function refusal() {
  const { connect } = pg.Client.prototype;
  return new Promise((refused) => {
    const spy = vi.spyOn(pg.Client.prototype, 'connect').mockImplementation(function (...args) {
      this.connection.once('error', refused).once('errorMessage', refused);
      return connect.apply(this, args);
    });
    onTestFinished(() => spy.mockRestore());
  });
}

test('a bridge waits for a database that is not up yet', async () => {
  const { page, environment } = await setUp();
  await postgres.stop();
  const [, bridge] = await Promise.all([refusal().then(postgres.start), runBridge(environment)]);
  expect((await bridge.publish(page.id, { 'a.png': RED })).status).toBe(200);
});

test("the database's absence at the first job does not break the queue", async () => {
  const { page, environment } = await setUp();
  const bridge = await runBridge(environment);
  // Every connection but the queue's own is open already, and stays.
  const client = new pg.Client(
    environment.CHARTFERRY_DATABASE_URL.replace(/test_\d+$/, 'postgres'),
  );
  await client.connect();
  onTestFinished(() => client.end());
  const allow = (on) =>
    client.query(
      `alter database ${new URL(environment.CHARTFERRY_DATABASE_URL).pathname.slice(1)} allow_connections ${on}`,
    );
  await bridge.store({ 'a.png': BLUE });
  await allow(false);
  await Promise.all([
    refusal().then(() => allow(true)),
    bridge.publish(page.id, { 'a.png': BLUE }),
  ]);
  expect((await bridge.publish(page.id, { 'a.png': RED })).status).toBe(200);
});

test("options in the database's URL hold, and do not hide the queue", async () => {
  const { page, environment } = await setUp('?options=-c%20statement_timeout%3D30s');
  const bridge = await runBridge(environment);
  expect((await bridge.publish(page.id, { 'a.png': RED })).status).toBe(200);
});

test('an upload that outlasts a restart keeps its page, and is neither overtaken nor doubled', async () => {
  const { confluence, page, environment } = await setUp();
  const bridge = await runBridge(environment);
  await bridge.publish(page.id, { 'a.png': solidPng([1, 1, 1]) });
  let newer: Promise<object>;
  confluence.intercept(/^POST/, async () => {
    await postgres.stop('immediate');
    await postgres.start();
    const other = await runBridge(environment);
    newer = other.publish(page.id, { 'a.png': BLUE });
    // Time in which a faulty queue would let the newer one through.
    await delay(3000);
  });
  await bridge.publish(page.id, { 'a.png': RED });
  await expect.poll(() => newer).toBeDefined();
  const states = async () =>
    (await bridge.api('GET /api/publishes')).publishes.map(({ state }) => state);
  await expect.poll(states).toEqual(['done', 'done', 'done']);
  expect(page.attachments[0].versions.slice(1).map(({ bytes }) => bytes)).toEqual([RED, BLUE]);
});

test('a long absence is answered with 503, and work goes on afterwards', async () => {
  const { page, environment } = await setUp();
  const bridge = await runBridge(environment);
  await postgres.stop();
  const { status, error, headers } = await bridge.api('GET /api/images');
  expect([status, error, headers.get('retry-after')]).toEqual([503, 'BUSY', '5']);
  await postgres.start();
  expect((await bridge.publish(page.id, { 'a.png': RED })).status).toBe(200);
});

test('a caller is woken by a worker in another process, and asks nothing meanwhile', async () => {
  const { confluence, page, environment } = await setUp();
  const bridge = await runBridge({ ...environment, CHARTFERRY_DO_JOBS: 'false' });
  const worker = await spawnChartferry('worker', environment);
  onTestFinished(() => worker.stop());
  const queries = vi.spyOn(pg.Client.prototype, 'query');
  onTestFinished(() => queries.mockRestore());
  const notices = vi.spyOn(pg.Client.prototype, 'emit');
  onTestFinished(() => notices.mockRestore());
  confluence.intercept(/^POST/, () => delay(1500));
  expect((await bridge.publish(page.id, { 'a.png': RED })).status).toBe(200);
  const asked = queries.mock.calls.filter(([text]) => /^select "state"/.test(text));
  expect(asked.length).toBeLessThanOrEqual(4);
  expect(notices.mock.calls.map(([event]) => event)).toContain('notification');
});

test('under restarts, faults and kill -9, nothing is lost or doubled', async () => {
  const { faults, injected, accepted } = await runChaos({
    publishes: 100,
    edition: 'datacenter',
    postgres,
  });
  expect([faults, accepted, injected.restart > 2]).toEqual([[], 100, true]);
}, 180_000);
