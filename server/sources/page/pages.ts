import { z } from 'zod';
import { isCard } from '../../../shared/capture.ts';
import type { TabEngine } from '../../../shared/frames.ts';
import { injectEngine } from '../../headless/inject.ts';
import type { Origins } from '../origins.ts';
import type { SignIns } from '../sign-ins.ts';
import { createFencedBrowser } from './fenced-browser.ts';
import { findCharts } from './find-charts.ts';

const MAX_NAMED_REQUESTS = 5;
const CAREFUL_LIMIT_MS = 20_000;
const GLANCE = { scale: 1, background: 'auto', format: 'webp', unchecked: true } as const;
const MAX_OFFERS = 60;

export const Offers = z.object({
  charts: z.array(
    z.object({
      title: z.string(),
      chart: z.string().describe('For a link, with `tiles`'),
      tiles: z.boolean(),
      thumbnail: z.string().nullable(),
    }),
  ),
  warnings: z.array(z.string()),
});
type Offers = z.infer<typeof Offers>;

/** Other people's pages, opened in the bridge's browser with the stored sign-ins. */
export interface Pages {
  /** Adds to `remarks` what the page was not allowed to load, also if it fails. */
  visit<Result>(
    url: string,
    remarks: string[],
    work: (engine: TabEngine) => Promise<Result>,
  ): Promise<Result>;
  /** What a link could show of it. */
  offersOf(url: string): Promise<Offers>;
  close(): Promise<void>;
}

export function createPages(path: string | undefined, origins: Origins, signIns: SignIns): Pages {
  const browser = createFencedBrowser(path);

  const visit: Pages['visit'] = async (url, remarks, work) => {
    const blocked = new Set<string>();
    const [allowed, headersByOrigin] = [await origins.around(url), await signIns.headersByOrigin()];
    try {
      return await browser.visit(
        { url, origins: allowed, headersByOrigin, blocked },
        async (page) => {
          const result = await work(await injectEngine(page));
          if (!page.browser().connected) throw new Error('The browser crashed.');
          return result;
        },
      );
    } finally {
      const named = [...blocked].slice(0, MAX_NAMED_REQUESTS).join(', ');
      const more = blocked.size > MAX_NAMED_REQUESTS ? ' and more' : '';
      const list = origins.isFixed ? 'CHARTFERRY_REFRESH_ORIGINS' : 'the allowed origins';
      if (named) remarks.push(`Blocked, as not in ${list}: ${named}${more}.`);
    }
  };

  return {
    visit,
    close: browser.close,

    async offersOf(url) {
      const warnings: string[] = [];
      return {
        charts: await visit(url, warnings, (engine) => listOffers(engine, warnings)),
        warnings,
      };
    },
  };
}

async function listOffers(engine: TabEngine, warnings: string[]): Promise<Offers['charts']> {
  const { plain, all } = await findCharts(engine);
  if (all.length > MAX_OFFERS)
    warnings.push(`Only the first ${MAX_OFFERS} of ${all.length} are shown.`);

  const deadline = performance.now() + CAREFUL_LIMIT_MS;
  const offers: Offers['charts'] = [];
  for (const chart of all.filter(({ isPart }) => !isPart).slice(0, MAX_OFFERS)) {
    const { id, title } = chart;
    const tiles = isCard(chart) || !plain.some((other) => other.id === id);
    const among = tiles ? all : plain;
    const position = among.findIndex((other) => other.id === id);
    const namesakes = among.filter((other) => other.title.toLowerCase() === title.toLowerCase());
    const isNamed = namesakes.length === 1 && !/^(Chart|Tile|Table) \d+$/.test(title);
    const thumbnail = await thumbnailOf(engine, id, performance.now() < deadline);
    offers.push({ title, chart: isNamed ? title : String(position + 1), tiles, thumbnail });
  }
  return offers;
}

/** A quick thumbnail lacks the HTML in and around a chart, so a real picture is taken while there is time. */
async function thumbnailOf(
  engine: TabEngine,
  id: string,
  hasTime: boolean,
): Promise<string | null> {
  const picture = hasTime ? await engine.capture(id, GLANCE).catch(() => undefined) : undefined;
  return picture?.dataUrl ?? engine.thumbnail(id).catch(() => null);
}
