// Puts the extension's engine into a headless page, and stands in for the extension.
import { readFile } from 'node:fs/promises';
import type { CDPSession, Page, Protocol } from 'puppeteer-core';
import { ENGINE_PARTS, type EngineApi, type HostApi, PAGE_PARTS } from '../../shared/capture.ts';
import { joinFrames, type TabEngine } from '../../shared/frames.ts';
import type { ReportApi } from '../../shared/report/report.ts';
import { answer, type Remote, type Reply, remote } from '../../shared/rpc.ts';
import { builtFile } from '../built-files.ts';

const WORLD = 'chartferry';

/** One frame's isolated world. */
interface World {
  session: CDPSession;
  contextId: number;
}

/** Call before loading the page. It stands in for an extension's way past CSP and closed roots. */
export async function preparePage(page: Page): Promise<void> {
  await page.setBypassCSP(true);
  await page.evaluateOnNewDocument(`{
    const { attachShadow } = Element.prototype;
    Element.prototype.attachShadow = function (options) {
      return attachShadow.call(this, { ...options, mode: 'open' });
    };
  }`);
}

/** Runs the extension's own bundles in every frame, in the same two worlds as the extension does. */
export async function injectEngine(page: Page): Promise<TabEngine> {
  await runInPageWorlds(page, 'page.js');
  const worlds = await createWorlds(await page.createCDPSession());
  for (const world of worlds) {
    serveHost(world, page);
    await run(world, 'headless', 'engine.js');
  }
  return joinFrames([...worlds.keys()], (index) => reach<EngineApi>(worlds[index] as World));
}

export async function injectReport(page: Page): Promise<Remote<ReportApi>> {
  const [world] = (await createWorlds(await page.createCDPSession())) as [World];
  await run(world, 'headless', 'report.js');
  return reach(world);
}

async function runInPageWorlds(page: Page, bundle: string): Promise<void> {
  const script = await readFile(builtFile('chrome', bundle), 'utf8');
  const loaded = page.frames().filter((frame) => frame.url() !== '');
  await Promise.allSettled(loaded.map((frame) => frame.evaluate(script)));
}

/** Frames from other sites live in other processes, each with a session of its own. */
async function createWorlds(session: CDPSession): Promise<World[]> {
  const others: CDPSession[] = [];
  session.on('Target.attachedToTarget', ({ sessionId }) =>
    others.push(session.connection()?.session(sessionId) as CDPSession),
  );
  await session.send('Target.setAutoAttach', {
    autoAttach: true,
    flatten: true,
    waitForDebuggerOnStart: false,
    filter: [{ type: 'iframe' }],
  });
  await session.send('Runtime.enable');
  await session.send('Runtime.addBinding', { name: 'callHost', executionContextName: WORLD });

  const worlds: World[] = [];
  const trees = [(await session.send('Page.getFrameTree')).frameTree];
  for (const { frame, childFrames = [] } of trees) {
    trees.push(...childFrames);
    const created = await session.send('Page.createIsolatedWorld', {
      frameId: frame.id,
      worldName: WORLD,
    });
    worlds.push({ session, contextId: created.executionContextId });
  }
  for (const other of others) worlds.push(...(await createWorlds(other).catch(() => [])));
  return worlds;
}

function serveHost(world: World, page: Page): void {
  const host: HostApi = {
    screenshot: async () =>
      `data:image/png;base64,${await page.screenshot({ encoding: 'base64', optimizeForSpeed: true })}`,
    async load(part) {
      if (PAGE_PARTS.includes(part)) await runInPageWorlds(page, `${part}.js`);
      else if (ENGINE_PARTS.includes(part)) await run(world, 'chrome', `${part}.js`);
    },
  };
  world.session.on('Runtime.bindingCalled', async ({ executionContextId, payload }) => {
    if (executionContextId !== world.contextId) return;
    // If the page has gone meanwhile, the call that is waiting fails by itself.
    await invoke(world, 'hostReplied', await answer(host, JSON.parse(payload))).catch(() => {});
  });
}

function reach<Api>(world: World): Remote<Api> {
  return remote((call) => invoke(world, 'chartferry', call) as Promise<Reply>);
}

async function invoke(
  { session, contextId }: World,
  name: string,
  value: unknown,
): Promise<unknown> {
  // The protocol's own way of passing objects is many times slower than JSON text.
  const json = resultOf(
    await session.send('Runtime.callFunctionOn', {
      functionDeclaration: `async (json) => JSON.stringify(await ${name}(JSON.parse(json)) ?? null)`,
      arguments: [{ value: JSON.stringify(value) }],
      executionContextId: contextId,
      awaitPromise: true,
    }),
  );
  return JSON.parse(String(json));
}

async function run({ session, contextId }: World, ...path: string[]): Promise<void> {
  resultOf(
    await session.send('Runtime.evaluate', {
      expression: await readFile(builtFile(...path), 'utf8'),
      contextId,
    }),
  );
}

function resultOf({ result, exceptionDetails }: Protocol.Runtime.EvaluateResponse): unknown {
  if (exceptionDetails)
    throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
  return result.value;
}
