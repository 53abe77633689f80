import { z } from 'zod';
import { Failure } from '../../../shared/errors.ts';
import { fileStem } from '../../../shared/file-names.ts';
import { frameOf } from '../../../shared/framing.ts';
import {
  type Refreshed,
  refreshCharts,
  type Wanted as WantedChart,
} from '../../../shared/refresh/refresh-charts.ts';
import type { Memory } from '../../../shared/refresh/take-again.ts';
import { publicAddress } from '../../../shared/source.ts';
import type { Reading, Source, Wanted } from '../source.ts';
import type { Pages } from './pages.ts';

/** What a browser knows of a chart that it hands over. */
export const ChartMemory = z.object({
  signature: z.object({
    title: z.string(),
    series: z.array(z.string()),
    elementId: z.string(),
    library: z.string(),
    position: z.int().min(0),
  }),
  layout: z.string(),
  data: z.string().nullable(),
  edition: z.int().optional(),
  look: z.object({ columns: z.int().min(0), means: z.base64() }),
  words: z.string().optional(),
  datedAt: z.iso.datetime().optional(),
}) satisfies z.ZodType<Memory>;

export interface PageNeeds {
  pages: Pages;
}

/** A chart, a tile or a whole dashboard, as the bridge's browser captures it. One load serves them all. */
export function createPageSource({ pages }: PageNeeds): Source {
  return {
    provenanceOf({ url, chart, figure }) {
      if (!url || !(chart || figure)) return undefined;
      return { address: url, words: publicAddress(url), name: chart ?? '' };
    },

    async read(url, wanted) {
      const remarks: string[] = [];
      const charts = wanted.map((each) => chartOf(url, each));
      return pages
        .visit(url, remarks, (engine) => refreshCharts(engine, charts, 'always'))
        .then(
          (found) =>
            found.map((result, at) => ({
              ...readingOf(result, charts[at] as WantedChart),
              remarks,
            })),
          (failure) => wanted.map(() => ({ failure, remarks })),
        );
    },
  };
}

function chartOf(url: string, { subject, memory }: Wanted): WantedChart {
  const { chart = '', tiles, cards, width, height, card, textScale } = subject;
  const { scale = 2, background = 'auto' } = subject;
  const isPage = subject.layout === 'page';
  const frame = frameOf({ ...subject, frame: subject.frame || isPage }, '', url);
  return {
    chart,
    tiles,
    dashboard: isPage ? { cards } : undefined,
    isTitledByPage: frame?.title !== undefined,
    options: { width, height, scale, background, card, textScale, frame, format: 'png' },
    memory: memory as Memory | undefined,
  };
}

function readingOf(result: Refreshed, { chart, isTitledByPage }: WantedChart): Reading {
  if ('stale' in result) return { failure: new Failure('SOURCE_FAILED', result.stale) };
  const {
    picture: { dataUrl },
    memory,
    isChanged,
  } = result;
  const title = memory.signature.title || `Chart ${chart}`;
  const naming = { title, isTitled: Boolean(isTitledByPage), filename: `${fileStem(title)}.png` };
  const bytes = Buffer.from(dataUrl.slice(dataUrl.indexOf(',') + 1), 'base64');
  return { picture: { ...naming, bytes, memory, isChanged } };
}
