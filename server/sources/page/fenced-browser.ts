import type { BrowserContext, CDPSession, HTTPRequest, Page } from 'puppeteer-core';
import { Failure } from '../../../shared/errors.ts';
import { publicAddress } from '../../../shared/source.ts';
import { keepBrowser } from '../../headless/kept-browser.ts';
import { load } from '../../headless/open-page.ts';
import { startRelay } from '../../headless/relay.ts';
import { portOf } from '../../proxy-settings.ts';
import type { HeadersByOrigin } from '../sign-ins.ts';

const JOB_LIMIT_MS = 120_000;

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

/** A headless browser that reaches only what a visit allows. */
export function createFencedBrowser(path: string | undefined): FencedBrowser {
  const { lend, close } = keepBrowser(path);
  return {
    close,
    async visit(visit, work) {
      // For what the page's own requests do not cover: sockets, workers and new windows.
      const fence = await startRelay((endpoint) => originAt(endpoint, visit.origins));
      const loan = {
        proxyServer: fence.address,
        proxyBypassList: ['<-loopback>'],
        limitMs: JOB_LIMIT_MS,
        onTimeout: () =>
          new Failure('PAGE_UNREACHABLE', `The page took over ${JOB_LIMIT_MS / 1000} seconds.`),
      };
      return lend(loan, async (context) => work(await open(context, visit))).finally(fence.close);
    },
  };
}

async function open(context: BrowserContext, visit: Visit): Promise<Page> {
  const page = await context.newPage();
  await page.setRequestInterception(true);
  page.on('request', (request) => screen(request, visit).catch(() => {}));
  await noteSockets(await page.createCDPSession(), visit);
  page.on('workercreated', ({ client }) => noteSockets(client, visit).catch(() => {}));
  return load(page, visit.url);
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
