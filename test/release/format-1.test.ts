// The data in `format-1/` was written by a release. It is never regenerated.
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { useExtension } from '../support/extension.ts';
import { solidPng } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';
import stored from './format-1/extension.json' with { type: 'json' };

const lab = useExtension();

test("the bridge's store opens whole", async () => {
  const folder = scratchFolder();
  copyFileSync('test/release/format-1/chartferry.db', join(folder, 'chartferry.db'));
  const bridge = await runBridge({ CHARTFERRY_DATA_DIR: folder });
  const get = (path) => bridge.api(`GET ${path}`, undefined, stored.storage.bridge.key);
  const bytesAt = async (path) => Buffer.from(await (await bridge.call(path)).arrayBuffer());

  expect((await get('/api/images')).images).toMatchObject([
    { filename: 'Sales.png' },
    { filename: 'Costs.png', version: 2 },
  ]);
  expect(await bytesAt('/images/Costs.png?version=1')).toEqual(solidPng([1, 2, 3]));
  const [share] = (await get('/api/shares')).shares;
  expect(await bytesAt(`/shared/${share.id}`)).toEqual(solidPng([4, 5, 6]));
  expect((await get('/api/publishes')).publishes).toMatchObject([{ state: 'done' }]);
  expect((await get('/api/links')).links).toMatchObject([
    { chart: 'Sales', schedule: '0 7 * * 1', timezone: 'Europe/Berlin' },
  ]);
  expect((await get('/api/sources')).sources).toMatchObject([{ headers: ['cookie'] }]);
  await expect(bridge.services.connection.assertSetUp()).resolves.toBeUndefined();
});

test("the store's publish can be retried, and does not land over a picture sent since", async () => {
  const folder = scratchFolder();
  copyFileSync('test/release/format-1/chartferry.db', join(folder, 'chartferry.db'));
  const confluence = await runConfluence('cloud');
  const page = confluence.addPage();
  const { api, publish } = await runBridge({
    ...confluence.environment,
    CHARTFERRY_DATA_DIR: folder,
  });
  const [
    {
      id,
      filenames: [name],
      askedBy,
    },
  ] = (await api('GET /api/publishes')).publishes;
  const retry = () => api(`POST /api/publishes/${id}/save-anyway`);
  expect([askedBy, (await retry()).images]).toMatchObject([
    null,
    [{ filename: name, embed: 'added' }],
  ]);
  await publish(page.id, { [name]: solidPng([7, 8, 9]) });
  expect((await retry()).warnings).toEqual([expect.stringContaining('newer')]);
  expect(confluence.displayed(page, name)).toEqual(solidPng([7, 8, 9]));
});

async function restore({ storage, tray, outbox }) {
  await chrome.storage.local.set(storage);
  for (const chart of [...tray, ...outbox.flatMap(({ charts }) => charts)])
    chart.png = await (await fetch(chart.png)).blob();
  const opening = indexedDB.open('chartferry', 1);
  opening.onupgradeneeded = ({ target: { result } }) => {
    result.createObjectStore('tray', { keyPath: 'id' }).add(tray[0]);
    result.createObjectStore('outbox', { autoIncrement: true }).add(outbox[0]);
  };
  await new Promise((opened) => opening.addEventListener('success', opened));
  opening.result.close();
}

test("the extension's storage opens whole", async () => {
  await lab.inBackground(restore, stored);
  const open = (name) => lab.visit(`chrome-extension://${lab.id}/${name}.html`);
  const valuesOf = (page) =>
    page.$$eval('select, input', (fields) => fields.map(({ value }) => value));

  const options = await open('options');
  await expect
    .poll(() => valuesOf(options))
    .toEqual(expect.arrayContaining(['1', 'white', 'webp']));
  const links = await open('links');
  await expect
    .poll(() => links.$eval('main', (main) => main.textContent))
    .toMatch(/Sales.*Weekly report/);
  const report = await open('report');
  const save = await report.waitForSelector('::-p-text(Save PDF)');
  const { y } = await save.boundingBox();
  // The stored bridge is gone, and saying so moves no button.
  await report.waitForFunction(
    () => document.querySelector('.page-chooser [role=status]').textContent,
  );
  await report.waitForSelector('.preview img');
  expect((await save.boundingBox()).y).toBe(y);
  await save.click();
  await expect.poll(lab.downloaded).toHaveLength(1);
  expect(await valuesOf(report)).toContain('Sales');
  await lab.visit(await lab.site.page('<p>No charts</p>'));
  await expect.poll((await lab.openPopup()).text).toContain('1 capture waiting');
});
