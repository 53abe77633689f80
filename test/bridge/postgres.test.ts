import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { runBridge, runConfluence, setUpPublishing } from '../support/bridge.ts';
import { processTree, spawnChartferry } from '../support/bridge-process.ts';
import { chartferry } from '../support/command.ts';
import { startDashboard } from '../support/dashboard.ts';
import { solidPng } from '../support/pixels.ts';
import { startPostgres } from '../support/postgres.ts';
import { scratchFolder } from '../support/scratch.ts';

let postgres: Awaited<ReturnType<typeof startPostgres>>;
beforeAll(async () => {
  postgres = await startPostgres();
});
afterAll(() => postgres.close());

test.each(['loading the source', 'uploading to Confluence'])(
  'a worker killed while %s loses and doubles nothing',
  async (moment) => {
    const [confluence, dashboard] = [await runConfluence('cloud'), await startDashboard()];
    onTestFinished(dashboard.site.close);
    const page = confluence.addPage();
    const environment = {
      ...confluence.environment,
      CHARTFERRY_DATABASE_URL: await postgres.createDatabase(),
      CHARTFERRY_DATA_DIR: scratchFolder(),
      CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url,
    };
    const bridge = await runBridge({ ...environment, CHARTFERRY_DO_JOBS: 'false' });
    const workers = await Promise.all([1, 2].map(() => spawnChartferry('worker', environment)));
    onTestFinished(() => Promise.all(workers.map((worker) => worker.stop())));

    let isKilled = false;
    function kill() {
      if (isKilled) return;
      // The worker with a browser is the one that has the job.
      const trees = workers.map(({ pid }) => processTree(pid));
      for (const { pid } of trees.find((tree) => tree.length > 1)) process.kill(pid, 'SIGKILL');
      isKilled = true;
    }
    const { html } = dashboard;
    if (moment === 'loading the source') dashboard.html = () => kill() ?? html;
    else
      page.attachments.push = (attachment) =>
        kill() ?? Array.prototype.push.call(page.attachments, attachment);

    for (const chart of ['Sales', 'Costs'])
      await bridge.api('POST /api/links', { url: dashboard.url, chart, to: page.id });
    const { links } = await bridge.api('POST /api/links/refresh');
    expect([isKilled, ...links.map(({ state }) => state)]).toEqual([true, 'fresh', 'fresh']);
    expect(
      page.attachments.map(({ filename, versions }) => `${filename} ${versions.length}`).sort(),
    ).toEqual(['Costs.png 1', 'Sales.png 1']);
    expect([page.version, page.body.match(/<ac:image/g).length]).toEqual([2, 2]);
  },
);

test('a SQLite store moves across whole, once, and two bridges then share it', async () => {
  const { confluence, bridge, page, push } = await setUpPublishing('cloud');
  for (let shade = 0; shade < 23; shade++)
    await bridge.store({ 'sales.png': solidPng([shade, 0, 0]) });
  await push(solidPng([0, 9, 0]));
  await bridge.api('POST /api/links', {
    url: 'http://127.0.0.1:1/',
    chart: 'Продажи',
    to: page.id,
  });
  const contents = (of) =>
    Promise.all(
      ['/api/images', '/api/links', '/api/publishes'].map(async (path) =>
        (await (await of.call(path, { headers: { 'x-api-key': bridge.key } })).text()).replaceAll(
          of.url,
          '',
        ),
      ),
    );
  const before = await contents(bridge);
  await bridge.close();

  const env = {
    ...confluence.environment,
    CHARTFERRY_DATABASE_URL: await postgres.createDatabase(),
  };
  const move = () =>
    chartferry(['move-store', '--json'], { env: { ...env, CHARTFERRY_DATA_DIR: bridge.dataDir } });
  expect((await move()).json.rows).toMatchObject({ images: 1, image_versions: 24, links: 1 });
  expect(await move()).toMatchObject({ code: 1, json: { error: 'IN_USE' } });

  const bridges = [await runBridge(env), await runBridge(env)];
  for (const shared of bridges) expect(await contents(shared)).toEqual(before);
  await Promise.all(
    bridges.map((shared, n) => shared.publish(page.id, { [`${n}.png`]: solidPng([n, 1, 1]) })),
  );
  expect(page.body.match(/<ac:image/g)).toHaveLength(3);
});

test('a secret encrypts what PostgreSQL held before it', async () => {
  const env = { CHARTFERRY_DATABASE_URL: await postgres.createDatabase() };
  const plain = await runBridge(env);
  await plain.api('PUT /api/sources', { origin: 'http://127.0.0.1:1', cookies: 'a=s3cret' });
  const { services } = await runBridge({
    ...env,
    CHARTFERRY_SECRET: 'a secret that is long enough',
  });
  expect(JSON.stringify(await services.signIns.headersByOrigin())).toContain('s3cret');
  await expect(plain.services.signIns.list()).rejects.toThrow('are encrypted');
});
