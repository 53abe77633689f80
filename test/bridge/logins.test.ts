import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runBridge, runConfluence, setUpPublishing } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { EMAIL, TOKEN } from '../support/confluence/simulator.ts';
import { solidPng } from '../support/pixels.ts';
import { scratchFolder } from '../support/scratch.ts';

const RED = solidPng([255, 0, 0]);
const statusOf = async ({ api }) => (await api('GET /api/status')).confluence;

test.each([
  ['of a kind that is known', btoa('123456789012:twenty-random-bytes.'), []],
  ['of any other kind', TOKEN, ['Basic']],
])('a user name with a personal token %s does not go on failing', async (_, token, refused) => {
  const confluence = await runConfluence('datacenter');
  confluence.account.token = token;
  const environment = { ...confluence.environment, CONFLUENCE_USER: 'me', CONFLUENCE_TOKEN: token };
  const first = await runBridge(environment);
  const env = { ...environment, CHARTFERRY_DATA_DIR: first.dataDir };
  for (const bridge of [first, first, first, await runBridge(env)])
    expect((await statusOf(bridge)).state).toBe('connected');
  expect((await chartferry(['check'], { env })).code).toBe(0);
  expect(confluence.account.refused).toEqual(refused);
});

test('a wrong password is sent once, however many processes start with it', async () => {
  const confluence = await runConfluence('datacenter', { basicSignIn: true });
  const dataDir = scratchFolder();
  const env = {
    ...confluence.environment,
    CONFLUENCE_TOKEN: 'wrong',
    CHARTFERRY_DATA_DIR: dataDir,
  };
  await chartferry(['keys'], { env });
  writeFileSync(join(dataDir, 'a.png'), RED);
  // Slow enough for all of them to be asking at once.
  confluence.intercept(/./, () => new Promise((resolve) => setTimeout(resolve, 1000)));
  const publish = () =>
    chartferry(['publish', join(dataDir, 'a.png'), '--to', '1001', '--json'], { env });
  for (const { json } of await Promise.all([publish(), publish(), publish()]))
    expect(json.error).toBe('CONFLUENCE_TOKEN_REJECTED');
  const bridge = await runBridge(env);
  expect(await statusOf(bridge)).toMatchObject({
    state: 'failing',
    detail: expect.stringContaining('not sent again'),
  });
  await bridge.call('/settings');
  expect(confluence.account.wrongPasswords).toBe(1);

  const mended = await runBridge({ ...env, CONFLUENCE_TOKEN: TOKEN });
  expect((await statusOf(mended)).state).toBe('connected');
});

test.each([
  ['datacenter', { basicSignIn: true }, 1],
  ['datacenter', { badTokenIsAnonymous: true }, 2],
  ['cloud', {}, 2],
])(
  'on %s %j, a login that stops working rests until a person asks',
  async (edition, switches, failures) => {
    const { confluence, bridge, push } = await setUpPublishing(edition, { switches });
    const { account } = confluence;
    await push(RED);
    account.token = 'changed';
    const pushToNewPage = () => bridge.publish(confluence.addPage().id, { 'a.png': RED });
    // Only a password can lock an account, so only then do requests wait for each other.
    const atOnce = switches.basicSignIn ? 6 : 1;
    await Promise.all(Array.from({ length: atOnce }, pushToNewPage));
    const other = await runBridge({
      ...confluence.environment,
      CHARTFERRY_DATA_DIR: bridge.dataDir,
    });
    expect([(await push(RED)).error, (await statusOf(other)).state]).toEqual([
      'CONFLUENCE_TOKEN_REJECTED',
      'failing',
    ]);
    expect(account.refused).toHaveLength(failures);
    expect(await (await bridge.call('/settings')).text()).toContain('POST /api/confluence/test');

    account.token = TOKEN;
    expect((await statusOf(bridge)).state).toBe('failing');
    expect((await other.api('POST /api/confluence/test')).status).toBe(204);
    expect((await push(RED)).status).toBe(200);
  },
);

test('an account behind a CAPTCHA is named as such', async () => {
  const confluence = await runConfluence('datacenter', { basicSignIn: true });
  confluence.account.wrongPasswords = 3;
  const { api } = await runBridge();
  const connect = () =>
    api('PUT /api/confluence', { url: confluence.url, user: EMAIL, token: TOKEN });
  expect((await connect()).detail).toContain('answer its CAPTCHA');
  confluence.account.wrongPasswords = 0;
  expect((await connect()).status).toBe(204);
});
