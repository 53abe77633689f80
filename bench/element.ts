import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import type { AddressInfo } from 'node:net';
import { gzipSync } from 'node:zlib';
import type { Page } from 'puppeteer-core';
import { type WebSocket, WebSocketServer } from 'ws';
import { builtFile } from '../server/built-files.ts';
import { launchBrowser } from '../server/headless/launch.ts';
import { delay } from '../shared/waiting.ts';
import { LOOPBACK_ONLY, startSite } from '../test/support/site.ts';
import type { Result } from './measure.ts';

const MESSAGES = 100_000;
const BATCH = 200;
const SAMPLES = 20;

export async function* elementBench(): AsyncIterable<Result> {
  const script = readFileSync(builtFile('element.js'));
  const size = gzipSync(script).length / 1000;
  yield {
    name: 'The script, gzipped, against its limit',
    unit: 'kB',
    ours: size,
    peer: 120,
    target: 1,
  };

  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const site = await startSite();
  const browser = await launchBrowser(process.env.CHARTFERRY_BROWSER, { args: [LOOPBACK_ONLY] });
  try {
    const { port } = server.address() as AddressInfo;
    const page = await browser.newPage();
    const connecting = once(server, 'connection');
    await page.goto(
      await site.page(`<script src="${site.add('/element.js', script)}"></script>
        <chartferry-chart websocket="ws://127.0.0.1:${port}"></chartferry-chart>`),
    );
    const samples = await stream(page, (await connecting)[0]);
    for (const [name, unit] of [
      ['Memory', 'MB'],
      ['DOM nodes', 'nodes'],
    ] as const) {
      const [second, last] = [1, 3].map((quarter) => {
        const part = samples.slice((quarter * SAMPLES) / 4, ((quarter + 1) * SAMPLES) / 4);
        return part.reduce((sum, sample) => sum + sample[unit], 0) / part.length;
      }) as [number, number];
      const words = `${name} over 100,000 WebSocket messages: last quarter against second`;
      yield { name: words, unit, ours: last, peer: second, target: 1.15 };
    }
  } finally {
    await browser.close();
    site.close();
    server.close();
  }
}

/** Each batch is waited for until it is drawn, so the drawing is measured too, and none may be lost. */
async function stream(page: Page, client: WebSocket): Promise<{ MB: number; nodes: number }[]> {
  const session = await page.createCDPSession();
  const samples = [];
  for (let sent = 1; sent <= MESSAGES; sent++) {
    const time = new Date(Date.UTC(2026, 0) + sent * 1000).toISOString();
    client.send(JSON.stringify({ time, sent, load: Math.round(50 + 40 * Math.sin(sent / 30)) }));
    if (sent % BATCH !== 0) continue;
    await page.waitForFunction(
      (words) =>
        document
          .querySelector('chartferry-chart')
          ?.shadowRoot?.querySelector('.facts')
          ?.textContent?.includes(words),
      { polling: 20 },
      `sent: ${sent.toLocaleString('en-US')} `,
    );
    if (sent % (MESSAGES / SAMPLES) !== 0) continue;
    await delay(100);
    await session.send('HeapProfiler.collectGarbage');
    const { usedSize, embedderHeapUsedSize, backingStorageSize } =
      await session.send('Runtime.getHeapUsage');
    const { nodes } = await session.send('Memory.getDOMCounters');
    samples.push({ MB: (usedSize + embedderHeapUsedSize + backingStorageSize) / 1e6, nodes });
  }
  return samples;
}
