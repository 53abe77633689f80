// The data in `format-2/` was written by c214098. It is never regenerated.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { runBridge } from '../support/bridge.ts';
import { numbersOf, stopClock, watchLog } from '../support/following.ts';
import { decode } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

/** Before its shares expire, and before its link is due. */
const WRITTEN_AT = new Date('2026-12-21T18:00Z');

test("the bridge's store opens whole", async () => {
  stopClock();
  vi.setSystemTime(WRITTEN_AT);
  const folder = scratchFolder();
  copyFileSync('test/release/format-2/chartferry.db', join(folder, 'chartferry.db'));
  const { api, call, services } = await runBridge({
    CHARTFERRY_DATA_DIR: folder,
    CHARTFERRY_SECRET: 'the-secret-of-format-2',
  });

  const { links } = await api('GET /api/links');
  expect(links).toMatchObject([
    { image: 'Sales.png', schedule: '0 7 * * 1', places: [{ kind: 'mail', state: 'fresh' }] },
    { image: 'Cars.png', figure: { intent: { type: 'pie' } }, places: [] },
  ]);
  expect((await api(`POST /api/links/${links[1].id}/refresh`)).state).toBe('fresh');
  expect(decode(await (await call('/images/Sales.png')).arrayBuffer()).width).toBe(200);
  expect((await api('GET /api/publishes')).publishes).toMatchObject([{ state: 'done' }]);
  expect((await api('GET /api/keys')).keys).toContainEqual(
    expect.objectContaining({ name: 'Wiki' }),
  );
  const [origin] = (await api('GET /api/origins')).origins;
  expect(await services.signIns.headersByOrigin()).toEqual({
    [origin]: { authorization: 'Bearer made-up' },
  });

  // Its source is long gone, and is not to be asked.
  watchLog();
  await api('PUT /api/origins', { origins: [] });
  const [bikes, following, cars] = (await api('GET /api/shares')).shares;
  expect([await numbersOf(bikes), await numbersOf(cars)]).toEqual([
    [7, 2],
    [4, 6],
  ]);
  expect(decode(await (await fetch(following.url)).arrayBuffer()).width).toBe(1600);
});
