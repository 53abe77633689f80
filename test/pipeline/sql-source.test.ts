import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { allSeenOf, dataOf, numbersOf, stopClock, watchLog } from '../support/following.ts';
import { startPostgres } from '../support/postgres.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

async function setUp() {
  const url = (await postgres.createDatabase()).replace('test@', 'test:s3cret@');
  const owner = new pg.Client(url);
  await owner.connect();
  onTestFinished(() => owner.end());
  await owner.query(`create table sales (day date, amount numeric(9, 3));
    insert into sales values ('2026-03-01', 1.234), ('2026-03-02', 2.5), ('2026-03-03', 4);
    create function wipe() returns int language sql as 'delete from sales; select 1';
    alter database ${new URL(url).pathname.slice(1)} set datestyle = 'German'`);
  const bridge = await runBridge();
  const { warnings } = await bridge.api('PUT /api/databases/Shop', { url });
  const read = async (sql, database = 'Shop') => {
    const { data, detail } = await bridge.api('POST /api/charts/table', {
      source: { database, sql },
    });
    return data ?? detail;
  };
  return { bridge, owner, warnings, read };
}

test('numbers stay numbers and days stay days, whatever the server is set to', async () => {
  const { read } = await setUp();
  const sql = `select day, amount, 9007199254::bigint as "2026", 'NaN'::float as gap,
    timestamptz '2026-03-01 23:30Z' at time zone 'UTC' as at from sales order by day limit 1;`;
  expect(await read(sql)).toEqual({
    columns: ['day', 'amount', '2026', 'gap', 'at'],
    rows: [['2026-03-01', 1.234, 9007199254, null, '2026-03-01 23:30:00']],
  });
});

test('totals of a rollup are not added to their parts, and intervals are durations', async () => {
  const { bridge, read } = await setUp();
  const sql = `select kind, gift, sum(n) from (values ('a', true, 1), ('a', false, 2), ('b', true, 40))
    as orders (kind, gift, n) group by rollup (1, 2)`;
  const { config, warnings } = await bridge.api('POST /api/charts', {
    source: { database: 'Shop', sql },
    intent: { x: 'kind', y: 'sum', sort: 'label' },
    format: 'chartjs',
  });
  expect([config.data.datasets[0].data, warnings[0].code]).toEqual([[3, 40], 'TOTAL_IGNORED']);

  const { rows } = await read(`select span, extract(epoch from span)::float || ' s' from unnest(
    array['1 year 2 mons 3 days 04:05:06.5', '-1 day +02:00', '-00:00:30', '0']::interval[]) as span`);
  expect(rows.map(([span]) => span)).toEqual(rows.map(([, seconds]) => seconds));
});

test('nothing can be written, even by a superuser, and each refusal says why', async () => {
  const { owner, warnings, read } = await setUp();
  expect(warnings).toEqual([expect.stringContaining('superuser')]);
  for (const [sql, reason] of [
    ['delete from sales', 'one SELECT'],
    ['select 1; commit; delete from sales', 'multiple commands'],
    ['with gone as (delete from sales returning *) select * from gone', 'data-modifying'],
    ['select wipe()', 'read-only'],
    ["select set_config('transaction_read_only', 'off', true), wipe()", 'read-write'],
    ['select * into copy from sales', 'INTO'],
    ['select amont from sales', '"amont" does not exist (at character 8)'],
    ['select generate_series(1, 1e9)', 'over 100,000 rows'],
    ["select repeat('x', 1e6::int) from generate_series(1, 99)", 'over 50 MB'],
  ])
    expect(await read(sql), sql).toContain(reason);
  expect((await owner.query('select * from sales')).rowCount).toBe(3);
  expect(await read('select 1', 'shop')).toContain('The bridge has: Shop');
});

test('a link follows its query, and turns stale when that comes back empty', async () => {
  const { bridge, owner } = await setUp();
  const figure = { source: { database: 'Shop', sql: 'select * from sales' }, filename: 'Sales' };
  const { id } = await bridge.api('POST /api/links', { figure, to: [] });
  const refresh = () => bridge.api(`POST /api/links/${id}/refresh`);
  await refresh();
  await owner.query('update sales set amount = 7 where amount = 4');
  expect(await refresh()).toMatchObject({ state: 'fresh', source: 'A query on Shop' });
  await owner.query('delete from sales');
  expect(await refresh()).toMatchObject({
    state: 'stale',
    detail: 'The query on "Shop" gives no rows.',
  });
  expect((await bridge.api('GET /api/images')).images).toMatchObject([
    { filename: 'Sales.png', version: 2 },
  ]);
  expect(await (await bridge.call('/api/databases')).text()).not.toContain('s3cret');
});

test('a share follows a query, and names neither it nor its database', async () => {
  const { owner } = await setUp();
  const bridge = await runBridge({ CHARTFERRY_DATABASE_URL: await postgres.createDatabase() });
  const [pass, logged] = [stopClock(), watchLog()];
  const url = `postgres://${owner.user}@${owner.host}:${owner.port}/${owner.database}`;
  await bridge.api('PUT /api/databases/Shop', { url });
  const source = { database: 'Shop', sql: 'select day::text, amount from sales order by day' };
  const share = await bridge.api('POST /api/charts', {
    source,
    intent: { type: 'bar' },
    share: true,
  });
  expect((await bridge.api('GET /api/shares')).shares).toMatchObject([{ embed: share.embed }]);
  await owner.query('update sales set amount = 7');
  pass();
  expect(await numbersOf(share)).toMatchObject([7, 7, 7]);

  await owner.query('drop table sales');
  pass();
  expect((await dataOf(share)).error).toBe('SOURCE_FAILED');
  expect(await allSeenOf(share)).not.toMatch(/Shop|sales|select/);
  expect(logged()).toContain('"sales" does not exist');
});
