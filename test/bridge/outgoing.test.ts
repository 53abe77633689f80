import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runConfluence, setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { card, LOGIN, SALES, startDashboard } from '../support/dashboard.ts';
import { useProxy } from '../support/proxy.ts';
import { scratchFolder } from '../support/scratch.ts';
import { INTRANET_HOST, startSite } from '../support/site.ts';

const hostOf = (url) => new URL(url).host;

async function setUp(html = undefined) {
  const [dashboard, hook] = [await startDashboard(html), await startSite()];
  onTestFinished(() => [dashboard.site, hook].forEach((site) => void site.close()));
  async function refresh() {
    const { bridge, confluence, page } = await setUpPublishing('cloud', {
      environment: {
        CHARTFERRY_REFRESH_ORIGINS: dashboard.site.url,
        CHARTFERRY_STALE_WEBHOOK: hook.add('/hook', 'ok'),
      },
    });
    const { id } = await bridge.api('POST /api/links', {
      url: dashboard.url,
      chart: 'Sales',
      to: page.id,
    });
    return { confluence, ...(await bridge.api(`POST /api/links/${id}/refresh`)) };
  }
  return { dashboard, hook, refresh };
}

test.each([false, true])(
  'Confluence, a source and the webhook go by the proxy settings (exempt: %s)',
  async (isExempt) => {
    const { dashboard, hook, refresh } = await setUp(LOGIN);
    const { seen } = await useProxy(
      isExempt ? `example.com, ${hostOf(hook.url)} ${hostOf(dashboard.url)}` : '127.0.0.1:1',
    );
    const { confluence, detail } = await refresh();
    expect([detail, hook.requests.length]).toEqual(['The page asks for a login.', 1]);
    const proxied = isExempt ? [confluence.url] : [confluence.url, dashboard.url, hook.url];
    expect(new Set(seen)).toEqual(new Set(proxied.map(hostOf)));
  },
);

test('a capture goes through the proxy, and a .env file can set it', async () => {
  const { dashboard } = await setUp();
  const confluence = await runConfluence('cloud');
  const { url, seen } = await useProxy();
  vi.unstubAllEnvs();
  const cwd = scratchFolder();
  writeFileSync(join(cwd, '.env'), `HTTP_PROXY=${url}`);
  // Only the proxy knows this name.
  const source = dashboard.url.replace('127.0.0.1', INTRANET_HOST);
  const { code } = await chartferry(
    ['capture', source, '--chart', '1', '--to', confluence.home.id],
    { cwd, env: confluence.environment },
  );
  expect(code).toBe(0);
  expect(seen).toEqual(expect.arrayContaining([source, confluence.url].map(hostOf)));
});

test("a refresh names the page's own blocked requests, and none of the browser's", async () => {
  const other = await startSite();
  onTestFinished(other.close);
  const form =
    '<form><input name="name"><input name="email" type="email"><input name="city"><input name="zip"></form>';
  const socket = `<script>new WebSocket('${other.url.replace('http', 'ws')}/live')</script>`;
  const { refresh } = await setUp(card(SALES) + form + socket);
  expect((await refresh()).detail).toBe(
    `Published to Weekly report. Blocked, as not in CHARTFERRY_REFRESH_ORIGINS: ${other.url}.`,
  );
});

test('a proxy may be given without a scheme, and its refusal is named', async () => {
  const { environment } = await runConfluence('cloud');
  const { url } = await useProxy();
  const check = async (HTTP_PROXY) =>
    (await chartferry(['check'], { env: { ...environment, http_proxy: '', HTTP_PROXY } })).stderr;
  expect(await check(url.replace('http://', ''))).toContain('Connected');
  expect(await check(hostOf(url))).toContain('the proxy answered 407');
  expect(await check('ftp://127.0.0.1')).toContain('HTTP_PROXY must be');
});
