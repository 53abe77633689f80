import type { Browser, BrowserContext, CDPSession, HTTPRequest, Page } from 'puppeteer-core';
import { Failure } from '../../../shared/errors.ts';
import { publicAddress } from '../../../shared/source.ts';
import { within } from '../../../shared/waiting.ts';
import { launchBrowser } from '../../headless/launch.ts';
import { load } from '../../headless/open-page.ts';
import { startRelay } from '../../headless/relay.ts';
import { portOf } from '../../outgoing.ts';
import type { HeadersByOrigin } from '../sign-ins.ts';

const JOB_LIMIT_MS = 120_000;
const CLOSE_LIMIT_MS = 5000;
const IDLE_MS = 60_000;
/** Nothing leaves but through a context's own proxy: not the browser's own traffic, and not WebRTC. */
const SEALED = [
  '--proxy-server=127.0.0.1:0',
  '--force-webrtc-ip-handling-policy=disable_non_proxied_udp',
  '--webrtc-ip-handling-policy=disable_non_proxied_udp',
];

export interface Visit {
  url: string;
  /** All that the page can reach. */
  origins: string[];
  headersByOrigin: HeadersByOrigin;
  /** Receives the address of each request of the page's that was not let out. */
  blocked: Set<string>;
}

export interface FencedBrowser {
  /** Opens the page in a context of its own, which is gone afterwards. */
  visit<Result>(visit: Visit, work: (page: Page) => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** A headless browser that reaches only what a visit allows. It starts when needed, and again after a crash. */
export function createFencedBrowser(path: string | undefined): FencedBrowser {
  let starting: Promise<Browser> | undefined;
  let idle: NodeJS.Timeout | undefined;
  let visits = 0;
  let isClosed = false;

  function browser(): Promise<Browser> {
    // A visit that was cut short would take that for a crash, and start another.
    if (isClosed) throw new Failure('NO_BROWSER', 'Chartferry is shutting down.');
    const forget = (): void => {
      if (starting === mine) starting = undefined;
    };
    const mine =
      starting ?? launchBrowser(path, { args: SEALED, handleSIGINT: false, handleSIGTERM: false });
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

  async function visitOnce<Result>(
    started: Browser,
    visit: Visit,
    work: (page: Page) => Promise<Result>,
  ): Promise<Result> {
    // For what the page's own requests do not cover: sockets, workers and new windows.
    const fence = await startRelay((endpoint) => originAt(endpoint, visit.origins));
    let context: BrowserContext | undefined;
    const run = async (): Promise<Result> => {
      context = await started.createBrowserContext({
        proxyServer: fence.address,
        proxyBypassList: ['<-loopback>'],
      });
      const page = await context.newPage();
      await page.setRequestInterception(true);
      page.on('request', (request) => screen(request, visit).catch(() => {}));
      await noteSockets(await page.createCDPSession(), visit);
      page.on('workercreated', ({ client }) => noteSockets(client, visit).catch(() => {}));
      return work(await load(page, visit.url));
    };
    try {
      return await within(
        JOB_LIMIT_MS,
        run(),
        () => new Failure('PAGE_UNREACHABLE', `The page took over ${JOB_LIMIT_MS / 1000} seconds.`),
      );
    } finally {
      const hung = (): Error => new Error('The browser hangs.');
      if (context && started.connected)
        await within(CLOSE_LIMIT_MS, context.close(), hung).catch(() =>
          started.process()?.kill('SIGKILL'),
        );
      await fence.close();
    }
  }

  return {
    close() {
      isClosed = true;
      return stop();
    },

    async visit(visit, work) {
      clearTimeout(idle);
      visits++;
      try {
        const first = await browser();
        return await visitOnce(first, visit, work).catch(async (cause) =>
          first.connected ? Promise.reject(cause) : visitOnce(await browser(), visit, work),
        );
      } finally {
        if (--visits === 0) idle = setTimeout(stop, IDLE_MS).unref();
      }
    },
  };
}

/** Sees whole addresses, also over HTTPS, so it is where stored headers are added. */
function screen(request: HTTPRequest, { origins, headersByOrigin, blocked }: Visit): Promise<void> {
  const { origin, protocol } = new URL(request.url());
  if (['data:', 'blob:', 'about:'].includes(protocol)) return request.continue();
  if (!origins.includes(origin)) {
    blocked.add(publicAddress(request.url()));
    return request.abort('blockedbyclient');
  }
  const stored = headersByOrigin[origin];
  return request.continue(stored && { headers: { ...request.headers(), ...stored } });
}

/** The fence cannot name what it stops: it also sees Chromium's own requests, such as for autofill. */
async function noteSockets(session: CDPSession, { origins, blocked }: Visit): Promise<void> {
  session.on('Network.webSocketCreated', ({ url }) => {
    const { origin } = new URL(url.replace(/^ws/, 'http'));
    if (!originAt(endpointOf(origin), origins)) blocked.add(origin);
  });
  await session.send('Network.enable');
}

function originAt(endpoint: string, origins: string[]): string | undefined {
  return origins.find((origin) => endpointOf(origin) === endpoint);
}

function endpointOf(origin: string): string {
  return `${new URL(origin).hostname}:${portOf(origin)}`;
}
