import { afterAll, beforeAll, expect, test } from 'vitest';
import { openDatabase, using } from '../../server/store/database.ts';
import { runBridge } from '../support/bridge.ts';
import { solidPng } from '../support/pixels.ts';
import { startPostgres } from '../support/postgres.ts';
import { scratchFolder } from '../support/scratch.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

const THEN = '2026-01-05T07:00:00.000Z';
const linkRow = (id, to, more) => ({
  id,
  url: 'http://127.0.0.1:1/',
  request: JSON.stringify({ url: 'http://127.0.0.1:1/', chart: id, to, width: 500 }),
  spaces: '[]',
  chart_key: id,
  created_at: THEN,
  ...more,
});

async function writeFormat1(database) {
  const insert = (table, row) => database.insertInto(table).values(row).execute();
  const names = { id: 'sales.png', name: 'Sales.png', original_name: 'Sales' };
  await insert('images', { ...names, source: '', latest_version: 1, chart_key: 'Sales.png' });
  const picture = {
    media_type: 'image/png',
    width: 8,
    height: 6,
    sha256: 'a',
    bytes: solidPng([1, 2, 3]),
  };
  await insert('image_versions', {
    ...picture,
    image_id: 'sales.png',
    version: 1,
    created_at: THEN,
  });
  await insert(
    'links',
    linkRow('Costs', 'https://wiki.example.com/x/"\'', {
      state: 'stale',
      detail: 'Gone.',
      published: 0,
    }),
  );
  await insert(
    'links',
    linkRow('Sales', '123', {
      state: 'fresh',
      detail: 'Unchanged.',
      published: 1,
      memory: '{"data":"1"}',
    }),
  );
}

test.each(['SQLite', 'PostgreSQL'])(
  'a link of format 1 keeps its picture and its standing on %s',
  async (store) => {
    const place = {
      dataDir: scratchFolder(),
      databaseUrl: store === 'PostgreSQL' ? await postgres.createDatabase() : undefined,
    };
    await using(openDatabase(place, { upTo: '004-links' }), writeFormat1);
    const bridge = await runBridge({
      CHARTFERRY_DATA_DIR: place.dataDir,
      CHARTFERRY_DATABASE_URL: place.databaseUrl,
    });

    expect((await bridge.api('GET /api/links')).links).toMatchObject([
      {
        chart: 'Costs',
        image: null,
        state: 'stale',
        places: [{ state: 'stale', detail: 'Gone.' }],
      },
      {
        chart: 'Sales',
        to: '123',
        width: 500,
        image: 'Sales.png',
        places: [{ kind: 'confluence', state: 'fresh' }],
      },
    ]);
    const rows = await using(openDatabase(place), (database) =>
      database.selectFrom('links').selectAll().orderBy('id').execute(),
    );
    expect(
      rows.map(({ places, memory }) => [Object.values(JSON.parse(places))[0].isCurrent, memory]),
    ).toEqual([
      [false, null],
      [true, '{"data":"1"}'],
    ]);
  },
);
