import { expect, test } from 'vitest';
import { card, LOGIN, SALES } from '../support/dashboard.ts';
import { setUpPageLink } from '../support/page-links.ts';
import { runSite } from '../support/pipeline.ts';

test('stored headers and cookies go to their origin only, and are never shown again', async () => {
  const other = await runSite();
  const { dashboard, bridge, refresh } = await setUpPageLink({ alsoAllow: other.url });
  dashboard.site.add('/hop.png', 'x', { location: `${other.url}/landed.png` });
  dashboard.html = ({ headers }) =>
    headers.cookie === 'session=s3cret' && headers.authorization === 'Bearer s3cret'
      ? `${card(SALES)}<img src="${other.url}/logo.png"><img src="/hop.png">`
      : LOGIN;
  expect((await refresh()).state).toBe('stale');
  await bridge.api('PUT /api/sources', {
    origin: dashboard.url,
    headers: { Authorization: 'Bearer s3cret' },
    cookies: { session: 's3cret' },
  });
  expect((await refresh()).state).toBe('fresh');
  expect(other.requests.map(({ path }) => path)).toEqual(
    expect.arrayContaining(['/logo.png', '/landed.png']),
  );
  expect(JSON.stringify(other.requests)).not.toContain('s3cret');
  for (const path of ['/api/sources', '/settings/sources']) {
    const text = await (await bridge.call(path)).text();
    expect(text).toContain('authorization');
    expect(text).not.toContain('s3cret');
  }
});

test('the browser reaches only the listed origins, and names what it blocked', async () => {
  const other = await runSite();
  const { dashboard, bridge, add, refresh } = await setUpPageLink();
  dashboard.html = `${card(SALES)}<img src="${other.url}/logo.png?token=1"><script>
    new WebSocket('${other.url.replace('http', 'ws')}');
    new Worker(URL.createObjectURL(new Blob(["fetch('${other.url}/from-worker')"])));</script>`;
  const { state, detail } = await refresh();
  expect(state).toBe('fresh');
  expect(detail).toContain(`${other.url}/logo.png`);
  expect(detail).not.toContain('token');

  for (const url of [
    dashboard.site.add('/away.html', 'x', { location: `${other.url}/there.html` }),
    `${other.url}/direct.html`,
  ]) {
    const { id } = await add({ url });
    expect(await bridge.api(`POST /api/links/${id}/refresh`)).toMatchObject({
      state: 'stale',
      detail: expect.stringContaining(other.url),
    });
  }
  expect(other.requests).toEqual([]);
});
