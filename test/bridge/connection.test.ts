import { once } from 'node:events';
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect } from 'node:net';
import { join } from 'node:path';
import { generate } from 'selfsigned';
import { expect, onTestFinished, test, vi } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { EMAIL, TOKEN } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const statusWith = async (environment) =>
  (await (await runBridge(environment)).api('GET /api/status')).confluence;

test.each([
  ['Cloud with a classic token', 'cloud', {}, () => ({})],
  [
    'Cloud with a scoped token',
    'cloud',
    { scopedToken: true },
    (url) => ({ CONFLUENCE_GATEWAY_URL: new URL(url).origin }),
  ],
  [
    'Cloud by the address of a page',
    'cloud',
    {},
    (url) => ({ CONFLUENCE_URL: `${url}/spaces/OPS/overview` }),
  ],
  ['Data Center with a personal token', 'datacenter', {}, () => ({})],
  [
    'Data Center with a personal token and a needless user',
    'datacenter',
    {},
    () => ({ CONFLUENCE_USER: 'me' }),
  ],
  ['Data Center with a password', 'datacenter', { basicSignIn: true }, () => ({})],
])('%s is detected, and published to', async (_, edition, switches, extra) => {
  const confluence = await runConfluence(edition, switches);
  const bridge = await runBridge({ ...confluence.environment, ...extra(confluence.url) });
  expect((await bridge.api('GET /api/status')).confluence).toMatchObject({
    state: 'connected',
    edition,
  });
  const { page } = await bridge.publish(confluence.addPage().id, { 'a.png': solidPng([1, 2, 3]) });
  expect(page.url.startsWith(confluence.url)).toBe(true);
});

test('a private certificate authority is named as the trouble, and then trusted', async () => {
  const extensions = [{ name: 'subjectAltName', altNames: [{ type: 7, ip: '127.0.0.1' }] }];
  const { private: key, cert } = await generate([{ name: 'commonName', value: 'Test' }], {
    keySize: 2048,
    algorithm: 'sha256',
    extensions,
  });
  const { environment } = await runConfluence('datacenter', { https: { key, cert } });
  expect((await statusWith(environment)).detail).toContain('CONFLUENCE_CA_FILE');
  const path = join(scratchFolder(), 'authority.pem');
  writeFileSync(path, cert);
  expect((await statusWith({ ...environment, CONFLUENCE_CA_FILE: path })).state).toBe('connected');
});

test('a proxy is used', async () => {
  const { environment, url } = await runConfluence('datacenter');
  const tunnels = [];
  const proxy = createServer().on('connect', (request, socket) => {
    tunnels.push(request.url);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket
      .on('error', () => {})
      .pipe(connect(Number(new URL(url).port), '127.0.0.1').on('error', () => {}))
      .pipe(socket);
  });
  await once(proxy.listen(0, '127.0.0.1'), 'listening');
  vi.stubEnv('HTTP_PROXY', `http://127.0.0.1:${proxy.address().port}`);
  vi.stubEnv('NO_PROXY', '');
  onTestFinished(() => {
    vi.unstubAllEnvs();
    proxy.close();
  });
  expect((await statusWith(environment)).state).toBe('connected');
  expect(tunnels).toContain(new URL(url).host);
});

test('a connection given to the bridge is kept only if it works, and its token is never shown', async () => {
  const { url } = await runConfluence('cloud');
  const bridge = await runBridge();
  expect(
    (await bridge.api('PUT /api/confluence', { url, user: EMAIL, token: 'wrong' })).error,
  ).toBe('CONFLUENCE_TOKEN_REJECTED');
  expect((await bridge.api('GET /api/status')).confluence.state).toBe('none');
  await bridge.api('PUT /api/confluence', { url, user: EMAIL, token: TOKEN });
  expect((await statusWith({ CHARTFERRY_DATA_DIR: bridge.dataDir })).state).toBe('connected');
  expect(await (await bridge.call('/confluence')).text()).not.toContain(TOKEN);
});
