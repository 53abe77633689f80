import { readFile } from 'node:fs/promises';
import type { CDPSession, Page, Protocol } from 'puppeteer-core';
import type { EngineApi } from '../../shared/capture.ts';
import type { ReportApi } from '../../shared/report.ts';
import { type Remote, type Reply, remote } from '../../shared/rpc.ts';
import { builtFile } from '../built-files.ts';

/** Runs the extension's own bundles in the page, in the same two worlds as the extension does. */
export async function injectEngine(page: Page): Promise<Remote<EngineApi>> {
  const session = await page.createCDPSession();
  await evaluate(session, await readFile(builtFile('chrome', 'page.js'), 'utf8'));
  return injectIsolated(session, 'engine.js');
}

export async function injectReport(page: Page): Promise<Remote<ReportApi>> {
  return injectIsolated(await page.createCDPSession(), 'report.js');
}

async function injectIsolated<Api>(session: CDPSession, bundle: string): Promise<Remote<Api>> {
  const { frameTree } = await session.send('Page.getFrameTree');
  const { executionContextId } = await session.send('Page.createIsolatedWorld', {
    frameId: frameTree.frame.id,
  });
  await evaluate(
    session,
    await readFile(builtFile('headless', bundle), 'utf8'),
    executionContextId,
  );
  return remote(async (call) => {
    const answer = await session.send('Runtime.callFunctionOn', {
      functionDeclaration: '(call) => chartferry(call)',
      arguments: [{ value: call }],
      executionContextId,
      awaitPromise: true,
      returnByValue: true,
    });
    return resultOf(answer) as Reply;
  });
}

async function evaluate(
  session: CDPSession,
  expression: string,
  contextId?: number,
): Promise<void> {
  resultOf(await session.send('Runtime.evaluate', { expression, contextId }));
}

function resultOf({ result, exceptionDetails }: Protocol.Runtime.EvaluateResponse): unknown {
  if (exceptionDetails)
    throw new Error(exceptionDetails.exception?.description ?? exceptionDetails.text);
  return result.value;
}
