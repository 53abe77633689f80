// `npm start`: runs a bridge, and shows the sample dashboard in a browser, or captures it headless.
import { readFile } from 'node:fs/promises';
import { basename } from 'node:path';
import { type Bridge, startBridge } from '../server/bridge.ts';
import { builtFile } from '../server/built-files.ts';
import { describeCapture } from '../server/cli/capture.ts';
import { progress } from '../server/cli/output.ts';
import { describeBridge } from '../server/cli/serve.ts';
import { capturePage } from '../server/headless/capture-page.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import { loadSettings } from '../server/settings.ts';
import { messageOf } from '../shared/errors.ts';
import { defaultLayout } from '../shared/report/report.ts';
import { ensureBrowser, hasDisplay } from './system-tools.ts';
import { openTrialBrowser, trialKey } from './trial-browser.ts';

const OWN_BROWSER = `
To use Chartferry in your own browser:
  Chrome, Edge  Open chrome://extensions, turn on Developer mode, choose "Load unpacked", and pick
                ${builtFile('chrome')}
  Firefox       Open about:debugging#/runtime/this-firefox, choose "Load Temporary Add-on", and pick
                ${builtFile('firefox', 'manifest.json')}
`;

async function captureSample(browserPath: string, { url, services }: Bridge): Promise<void> {
  const source = `${url}/sample`;
  const browser = await launchBrowser(browserPath);
  const result = await capturePage(browser, {
    url: source,
    out: 'charts',
    formats: ['png', 'pdf', 'pptx'],
    arrangement: 'page',
    scale: 2,
    background: 'auto',
    wanted: [],
    layout: defaultLayout(),
    notes: [],
    onProgress: progress,
  }).finally(() => browser.close());
  const paths = [
    result.overview ?? [],
    ...result.charts.map(({ files }) => files.png ?? []),
  ].flat();
  const files = paths.map(async (path) => ({
    filename: basename(path),
    source,
    bytes: await readFile(path),
  }));
  await services.library.add(await Promise.all(files));
  const { lines, failures = [] } = describeCapture(result);
  console.log([...lines, ...failures, `Library: ${url}/`].join('\n'));
}

async function start(): Promise<void> {
  const settings = loadSettings();
  const browserPath = await ensureBrowser(settings.browser);
  const bridge = await startBridge(settings);
  const key = await trialKey(bridge, settings.dataDir);
  console.log(`\n${describeBridge(bridge.url, key, settings).join('\n')}\n${OWN_BROWSER}`);
  if (hasDisplay()) {
    await openTrialBrowser(browserPath, { url: bridge.url, key }, settings.dataDir);
    console.log('A browser is open on the sample dashboard, with the extension connected.');
  } else {
    console.log('There is no display, so the sample dashboard is captured headless.');
    await captureSample(browserPath, bridge);
  }
  console.log('\nThe bridge keeps running. Ctrl+C stops it.');
}

await start().catch((cause) => {
  console.error(messageOf(cause));
  process.exit(1);
});
