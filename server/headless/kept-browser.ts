import type { Browser, BrowserContext, BrowserContextOptions } from 'puppeteer-core';
import { Failure } from '../../shared/errors.ts';
import { within } from '../../shared/waiting.ts';

const CLOSE_LIMIT_MS = 5000;
const IDLE_MS = 60_000;
/** Nothing leaves but through a context's own proxy: not the browser's own traffic, and not WebRTC. */
const SEALED = [
  '--proxy-server=127.0.0.1:0',
  '--proxy-bypass-list=<-loopback>',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
];

export interface Loan extends BrowserContextOptions {
  /** From when the browser has started. */
  limitMs: number;
  onTimeout(): Error;
}

type Work<Result> = (context: BrowserContext) => Promise<Result>;

export interface KeptBrowser {
  /** Lends a context that is gone afterwards, with all that ran in it. After a crash, `work` runs once more. */
  lend<Result>(loan: Loan, work: Work<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** A sealed headless browser that starts when needed, and again after a crash, and closes when idle. */
export function keepBrowser(path: string | undefined, args: string[] = []): KeptBrowser {
  let starting: Promise<Browser> | undefined;
  let idle: NodeJS.Timeout | undefined;
  let loans = 0;
  let isClosed = false;

  async function launch(): Promise<Browser> {
    const { launchBrowser } = await import('./launch.ts');
    const signals = { handleSIGINT: false, handleSIGTERM: false };
    return launchBrowser(path, { args: [...SEALED, ...args], ...signals });
  }

  function browser(): Promise<Browser> {
    // Work that was cut short would take that for a crash, and start another.
    if (isClosed) throw new Failure('BUSY', 'Chartferry is stopping. Try again shortly.');
    const forget = (): void => {
      if (starting === mine) starting = undefined;
    };
    const mine = starting ?? launch();
    if (mine !== starting) mine.then((started) => started.once('disconnected', forget), forget);
    starting = mine;
    return mine;
  }

  async function stop(): Promise<void> {
    clearTimeout(idle);
    const closing = starting;
    starting = undefined;
    await closing?.then((started) => started.close()).catch(() => {});
  }

  return {
    close() {
      isClosed = true;
      return stop();
    },

    async lend(loan, work) {
      clearTimeout(idle);
      loans++;
      try {
        const first = await browser();
        return await lendOnce(first, loan, work).catch(async (cause) =>
          first.connected ? Promise.reject(cause) : lendOnce(await browser(), loan, work),
        );
      } finally {
        if (--loans === 0) idle = setTimeout(stop, IDLE_MS).unref();
      }
    },
  };
}

async function lendOnce<Result>(
  browser: Browser,
  { limitMs, onTimeout, ...options }: Loan,
  work: Work<Result>,
): Promise<Result> {
  const opening = browser.createBrowserContext(options);
  try {
    return await within(limitMs, opening.then(work), onTimeout);
  } finally {
    if (browser.connected) {
      const closing = opening.then((context) => context.close());
      await within(CLOSE_LIMIT_MS, closing, () => new Error('The browser hangs.')).catch(() =>
        browser.process()?.kill('SIGKILL'),
      );
    }
  }
}
