import { expect, test } from 'vitest';
import { runSite, setUpPipeline } from '../support/pipeline.ts';
import { solidPng } from '../support/pixels.ts';

const hoursAgo = (hours) => new Date(Date.now() - hours * 3_600_000).toISOString();

test("a browser's link is listed, is left to that browser, and turns stale when it is overdue", async () => {
  const hook = await runSite();
  const { bridge, page, site } = await setUpPipeline({
    CHARTFERRY_STALE_WEBHOOK: hook.add('/hook', 'ok'),
  });
  const keyOf = async (name) => (await bridge.api('POST /api/keys', { name })).key;
  const [own, other] = [await keyOf('Finance'), await keyOf('Ops')];
  await bridge.publish(page.id, { 'Sales.png': solidPng([1, 2, 3]) }, { chart: 'abc' });
  const report = (checkedAt) =>
    bridge.api(
      'PUT /api/browser-links/abc',
      {
        url: `${site.url}/board?token=1`,
        chart: 'Sales',
        to: page.id,
        schedule: '0 * * * *',
        state: 'fresh',
        detail: '',
        checkedAt,
        lastGoodAt: checkedAt,
      },
      own,
    );
  const list = async () => (await bridge.api('GET /api/links')).links;

  await report(hoursAgo(0.9));
  await bridge.services.browserLinks.markOverdue();
  const [{ id, ...listed }] = await list();
  expect(listed).toMatchObject({
    browser: 'Finance',
    state: 'fresh',
    image: 'Sales.png',
    url: `${site.url}/board`,
  });
  expect((await bridge.api(`POST /api/links/${id}/refresh`)).detail).toContain(
    'browser of Finance',
  );
  expect((await bridge.api(`PATCH /api/links/${id}`, { width: 500 })).status).toBe(409);

  await report(hoursAgo(2.1));
  await expect
    .poll(list)
    .toMatchObject([{ state: 'stale', detail: expect.stringContaining('overdue') }]);
  await expect.poll(() => hook.requests.length).toBe(1);
  await bridge.api('POST /api/links/refresh');
  expect(site.requests).toEqual([]);

  await report(hoursAgo(0));
  await bridge.api('DELETE /api/browser-links/abc', undefined, other);
  expect(await list()).toMatchObject([{ state: 'fresh' }]);
  await bridge.api('DELETE /api/browser-links/abc', undefined, own);
  expect(await list()).toEqual([]);
});
