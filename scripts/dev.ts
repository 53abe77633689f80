// Rebuilds on every change, restarts the bridge, and reloads the extension in its trial browser.
import { type ChildProcess, spawn } from 'node:child_process';
import { once } from 'node:events';
import { watch } from 'chokidar';
import type { Browser } from 'puppeteer-core';
import { builtFile } from '../server/built-files.ts';
import { withServices } from '../server/services.ts';
import { loadSettings } from '../server/settings.ts';
import { connectionLink } from '../shared/bridge.ts';
import { messageOf } from '../shared/errors.ts';
import { createQueue } from '../shared/waiting.ts';
import { ensureBrowser, hasDisplay } from './system-tools.ts';
import { openTrialBrowser, trialKey } from './trial-browser.ts';

const WATCHED = ['extension', 'server', 'shared', 'manifest.json'];
/** An editor writes a file in several steps. */
const QUIET_MS = 200;

const settings = loadSettings();
const inTurn = createQueue();
let bridge: ChildProcess | undefined;
let browser: Browser | undefined;
let timer: NodeJS.Timeout | undefined;

async function build(): Promise<boolean> {
  const builder = spawn(process.execPath, [...process.execArgv, 'scripts/build.ts'], {
    stdio: 'inherit',
  });
  const [code] = await once(builder, 'exit');
  return code === 0;
}

/** Resolves to its address, or to nothing if it did not start. */
async function startBridge(): Promise<string | undefined> {
  const started = spawn(process.execPath, [builtFile('chartferry.js'), 'serve', '--json'], {
    stdio: ['ignore', 'pipe', 'inherit'],
  });
  bridge = started;
  const [said] = await Promise.race([once(started.stdout, 'data'), once(started, 'close')]);
  return Buffer.isBuffer(said) ? JSON.parse(said.toString()).url : undefined;
}

async function showExtension(url: string, key: string): Promise<void> {
  if (browser?.connected) await browser.installExtension(builtFile('chrome'));
  else if (!browser && hasDisplay())
    browser = await openTrialBrowser(
      await ensureBrowser(settings.browser),
      { url, key },
      settings.dataDir,
    );
}

async function renew(key: string): Promise<void> {
  // The build empties the folder that the bridge runs from.
  if (bridge?.kill()) await once(bridge, 'exit');
  const url = (await build()) && (await startBridge());
  if (!url) return console.log('Waiting for a change that mends this.');
  await showExtension(url, key);
  console.log(`Ready: ${connectionLink({ url, key })}`);
}

const key = await withServices(settings, (services) => trialKey({ services }, settings.dataDir));
const renewSoon = (): void => {
  clearTimeout(timer);
  timer = setTimeout(
    () => inTurn(() => renew(key)).catch((cause) => console.error(messageOf(cause))),
    QUIET_MS,
  );
};
// Node's own watcher loses a file once an editor has replaced it.
watch(WATCHED, { ignoreInitial: true }).on('all', renewSoon);
process.on('exit', () => bridge?.kill());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());
renewSoon();
