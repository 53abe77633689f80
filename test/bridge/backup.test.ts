import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { withExistingStore } from '../../server/store/backup.ts';
import { openDatabase, sqliteFile } from '../../server/store/database.ts';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { TOKEN } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';
import { startPostgres } from '../support/postgres.ts';
import { scratchFolder } from '../support/scratch.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

const SECRET = { CHARTFERRY_SECRET: 'a secret for the backup test' };
const emptyStore = async (kind) => ({
  CHARTFERRY_DATA_DIR: scratchFolder(),
  ...(kind === 'PostgreSQL' && { CHARTFERRY_DATABASE_URL: await postgres.createDatabase() }),
});

test.each([
  ['SQLite', 'SQLite'],
  ['SQLite', 'PostgreSQL'],
  ['PostgreSQL', 'SQLite'],
  ['PostgreSQL', 'PostgreSQL'],
])('a backup of a busy bridge on %s is restored on %s', async (from, to) => {
  const confluence = await runConfluence('datacenter');
  const page = confluence.addPage({ restricted: 'edit' });
  const [source, target] = [await emptyStore(from), await emptyStore(to)];
  const bridge = await runBridge({ ...source, ...SECRET });
  await bridge.api('PUT /api/confluence', { url: confluence.url, token: TOKEN });
  await bridge.publish(page.id, { 'refused.png': solidPng([7, 7, 7]) });

  // Each upload changes two images together, so a torn copy would show them at different versions.
  const shade = (turn) => solidPng([turn >> 8, turn & 255, 0]);
  let [turns, isBusy] = [0, true];
  const writing = (async () => {
    while (isBusy) await bridge.store({ 'a.png': shade(++turns), 'b.png': shade(turns) });
  })();
  const file = join(scratchFolder(), "it's here", 'backup.db');
  const { code } = await chartferry(['backup', file], { env: source });
  isBusy = false;
  await writing;
  expect([code, readdirSync(join(file, '..')), readFileSync(file).includes(TOKEN)]).toEqual([
    0,
    ['backup.db'],
    false,
  ]);

  const restore = () => chartferry(['restore', file, '--json'], { env: target });
  const { rows } = (await restore()).json;
  expect((await restore()).json.error).toBe('IN_USE');
  const restored = await runBridge({ ...target, ...SECRET });
  const api = (call) => restored.api(call, undefined, bridge.key);
  const version = rows.image_versions / 2;
  expect((await api('GET /api/images')).images).toMatchObject([{ version }, { version }]);
  expect(Buffer.from(await (await restored.call('/images/b.png')).arrayBuffer())).toEqual(
    shade(version),
  );

  page.restricted = undefined;
  await api(`POST /api/publishes/${(await api('GET /api/publishes')).publishes[0].id}/retry`);
  await expect.poll(() => confluence.displayed(page, 'refused.png')).toEqual(solidPng([7, 7, 7]));
});

test('a backup overwrites nothing unasked, and what is no backup is not restored', async () => {
  const { dataDir } = await runBridge();
  const cwd = scratchFolder();
  const run = async (env, ...args) =>
    (await chartferry([...args, '--json'], { cwd, env })).json.error;
  const env = { CHARTFERRY_DATA_DIR: dataDir };
  expect(await run({}, 'backup', 'a.db')).toBe('NOT_FOUND');
  writeFileSync(join(cwd, 'a.db'), 'Notes');
  expect(await run(env, 'backup', 'a.db')).toBe('IN_USE');
  expect(await run(env, 'backup', join(dataDir, 'chartferry.db'), '--force')).toBe('IN_USE');
  expect(await run(env, 'backup', 'a.db', '--force')).toBeUndefined();
  for (const bytes of ['', 'Notes', readFileSync(join(cwd, 'a.db')).subarray(0, 20_000)]) {
    writeFileSync(join(cwd, 'b.db'), bytes);
    expect(await run({}, 'restore', 'b.db')).toBe('UNSUPPORTED_FILE');
  }
});

test.each(['SQLite', 'PostgreSQL'])(
  'a backup of an older store on %s leaves both in that format',
  async (kind) => {
    const env = await emptyStore(kind);
    const place = { dataDir: env.CHARTFERRY_DATA_DIR, databaseUrl: env.CHARTFERRY_DATABASE_URL };
    const dataDir = scratchFolder();
    const backUp = async () =>
      (await chartferry(['backup', sqliteFile(dataDir), '--json'], { env })).json.error;
    expect(await backUp()).toBe('NOT_FOUND');
    await (await openDatabase(place, { upTo: '004-links' })).destroy();
    expect(await backUp()).toBeUndefined();
    for (const store of [place, { dataDir }])
      expect(await withExistingStore(store, async (_, format) => format)).toBe('004-links');
  },
);
