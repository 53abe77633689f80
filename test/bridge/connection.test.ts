import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { loopbackCertificate } from '../support/certificate.ts';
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
  const { key, cert } = await loopbackCertificate();
  const { environment } = await runConfluence('datacenter', { https: { key, cert } });
  expect((await statusWith(environment)).detail).toContain('CONFLUENCE_CA_FILE');
  const path = join(scratchFolder(), 'authority.pem');
  writeFileSync(path, cert);
  expect((await statusWith({ ...environment, CONFLUENCE_CA_FILE: path })).state).toBe('connected');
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
  expect(await (await bridge.call('/settings')).text()).not.toContain(TOKEN);
});
