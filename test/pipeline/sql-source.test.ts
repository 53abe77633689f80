import pg from 'pg';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { runBridge } from '../support/bridge.ts';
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
