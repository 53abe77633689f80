// Lends the pages in which diagrams are laid out, and limits each job.
import PQueue from 'p-queue';
import type { BrowserContext, HTTPRequest, Page } from 'puppeteer-core';
import { Failure } from '../../shared/errors.ts';
import { within } from '../../shared/waiting.ts';
import { keepBrowser } from './kept-browser.ts';

const PAGES_AT_ONCE = 2;
const MAX_WAITING = 50;
const SETUP_LIMIT_MS = 60_000;
const HEAP_MEGABYTES = 1024;
const ARGS = [
  '--host-resolver-rules=MAP * ~NOTFOUND',
  `--js-flags=--max-old-space-size=${HEAP_MEGABYTES}`,
  // Or text would be measured and painted as the machine's desktop is set up.
  '--font-render-hinting=none',
  '--disable-lcd-text',
  '--lang=en-US',
];
/** Mermaid gives up on a whole diagram over one image that does not load. */
const BLANK_IMAGE = '<svg xmlns="http://www.w3.org/2000/svg" width="48" height="48"/>';

/** `how` goes on from the figure's name, as in "took too long". */
export type OverLimit = (how: string) => Error;

export interface Job<Result> {
  /** Loads code into a blank page. That is no fault of a figure, so its clock starts afterwards. */
  setUp(page: Page): Promise<void>;
  /** `refused` receives each address that the page tries to load. */
  draw(page: Page, refused: ReadonlySet<string>): Promise<Result>;
}

/** A browser that reaches no network, for figures that only a browser can lay out. */
export interface Easel {
  /** Lends a page of its own, for as long as the figure's kind allows. */
  withPage<Result>(job: Job<Result>): Promise<Result>;
}

export interface Easels {
  within(seconds: number, overLimit: OverLimit): Easel;
  close(): Promise<void>;
}

export function createEasels(browserPath: string | undefined): Easels {
  const browser = keepBrowser(browserPath, ARGS);
  const queue = new PQueue({ concurrency: PAGES_AT_ONCE });

  function run<Result>(job: Job<Result>, seconds: number, overLimit: OverLimit): Promise<Result> {
    const loan = {
      limitMs: SETUP_LIMIT_MS + seconds * 1000,
      onTimeout: () => new Failure('BUSY', 'The browser is slow to answer. Try again shortly.'),
    };
    return browser.lend(loan, async (context) => {
      const refused = new Set<string>();
      const page = await openSealedPage(context, refused);
      await job.setUp(page);
      const crash = new Promise<never>((_, reject) =>
        page.once('error', () => reject(overLimit('needs more memory than the browser has'))),
      );
      return within(seconds * 1000, Promise.race([job.draw(page, refused), crash]), () =>
        overLimit(`took over ${seconds} seconds to draw`),
      );
    });
  }

  return {
    within: (seconds, overLimit) => ({
      async withPage(job) {
        if (queue.size >= MAX_WAITING)
          throw new Failure(
            'BUSY',
            'Too many diagrams are waiting to be drawn. Try again shortly.',
          );
        return queue.add(() => run(job, seconds, overLimit), { throwOnTimeout: true });
      },
    }),
    close: browser.close,
  };
}

async function openSealedPage(context: BrowserContext, refused: Set<string>): Promise<Page> {
  const page = await context.newPage();
  page.on('request', (request) => refuse(request, refused).catch(() => {}));
  await Promise.all([page.setRequestInterception(true), page.emulateTimezone('UTC')]);
  return page;
}

function refuse(request: HTTPRequest, refused: Set<string>): Promise<void> {
  if (request.url().startsWith('data:')) return request.continue();
  refused.add(request.url());
  if (request.resourceType() !== 'image') return request.abort('aborted');
  const headers = { 'access-control-allow-origin': '*' };
  return request.respond({ contentType: 'image/svg+xml', headers, body: BLANK_IMAGE });
}
