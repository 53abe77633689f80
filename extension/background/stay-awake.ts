import { browser } from '../platform/browser.ts';

const HEARTBEAT_MS = 20_000;

/** The browser ends a background that has made no extension call for 30 seconds. */
export async function stayAwake<Result>(work: () => Promise<Result>): Promise<Result> {
  const heartbeat = setInterval(() => browser.runtime.getPlatformInfo(), HEARTBEAT_MS);
  try {
    return await work();
  } finally {
    clearInterval(heartbeat);
  }
}
