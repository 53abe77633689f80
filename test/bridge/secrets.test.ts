import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { runBridge, runConfluence } from '../support/bridge.ts';
import { chartferry } from '../support/command.ts';
import { TOKEN } from '../support/confluence/simulator.ts';

const [FIRST, SECOND] = ['the first secret of a test', 'the second secret of a test'];

async function setUp() {
  const confluence = await runConfluence('datacenter');
  const bridge = await runBridge();
  await bridge.api('PUT /api/confluence', { url: confluence.url, token: TOKEN });
  // Twice, so that an overwritten row is left in the file too.
  for (const origin of ['http://127.0.0.1:1', 'http://127.0.0.1:2'])
    await bridge.api('PUT /api/sources', { origin, cookies: `session=s3cret${'x'.repeat(5000)}` });
  const env = { CHARTFERRY_DATA_DIR: bridge.dataDir };
  async function expectWorking(secrets) {
    const { api, close, services } = await runBridge({ ...env, ...secrets });
    expect((await api('GET /api/status')).confluence.state).toBe('connected');
    expect(JSON.stringify(await services.signIns.headersByOrigin())).toContain('s3cret');
    await close();
  }
  return { bridge, env, expectWorking };
}

test('a secret encrypts what was stored before it, leaves no trace, and can be rotated or removed', async () => {
  const { bridge, expectWorking } = await setUp();
  await bridge.close();
  const leaks = () => {
    const files = readdirSync(bridge.dataDir).map((name) =>
      readFileSync(join(bridge.dataDir, name)),
    );
    return [TOKEN, 's3cret'].filter((text) => files.some((bytes) => bytes.includes(text)));
  };
  expect(leaks()).toHaveLength(2);
  await expectWorking({ CHARTFERRY_SECRET: FIRST });
  expect(leaks()).toEqual([]);

  await expect(expectWorking({})).rejects.toThrow('CHARTFERRY_SECRET is not set');
  await expect(expectWorking({ CHARTFERRY_SECRET: SECOND })).rejects.toThrow(
    'CHARTFERRY_OLD_SECRET',
  );
  await expectWorking({ CHARTFERRY_SECRET: SECOND, CHARTFERRY_OLD_SECRET: FIRST });
  await expectWorking({ CHARTFERRY_SECRET: SECOND });
  await expect(expectWorking({ CHARTFERRY_SECRET: FIRST })).rejects.toThrow();
  expect(leaks()).toEqual([]);
  await expectWorking({ CHARTFERRY_OLD_SECRET: SECOND });
  await expectWorking({});
});

test('the Confluence page and check say when nothing is encrypted', async () => {
  const { bridge, env } = await setUp();
  const said = async ({ call }, more) =>
    [
      await (await call('/confluence')).text(),
      (await chartferry(['check'], { env: { ...env, ...more } })).stderr,
    ].map((text) => text.includes('not encrypted'));
  expect(await said(bridge, {})).toEqual([true, true]);
  const secret = { CHARTFERRY_SECRET: FIRST };
  // A command leaves the store as the running bridge needs it.
  expect(await said(bridge, secret)).toEqual([true, true]);
  expect(await said(await runBridge({ ...env, ...secret }), secret)).toEqual([false, false]);
});

test('a lost secret costs the tokens and nothing else', async () => {
  const { bridge, env, expectWorking } = await setUp();
  await expectWorking({ CHARTFERRY_SECRET: FIRST });
  const forget = async (more) =>
    (await chartferry(['forget-secrets'], { env: { ...env, ...more } })).code;
  expect([await forget({ CHARTFERRY_SECRET: FIRST }), await forget({})]).toEqual([2, 0]);
  const { api } = await runBridge({ ...env, CHARTFERRY_SECRET: SECOND });
  expect((await api('GET /api/status', undefined, bridge.key)).confluence.state).toBe('none');
});
