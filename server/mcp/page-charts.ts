// Opens a page for a tool, and picks the chart that the assistant has named.
import PQueue from 'p-queue';
import { z } from 'zod';
import type { ChartSummary } from '../../shared/capture.ts';
import { Failure } from '../../shared/errors.ts';
import { withStems } from '../../shared/file-names.ts';
import type { TabEngine } from '../../shared/frames.ts';
import { findCharts } from '../sources/page/find-charts.ts';
import { WebAddress } from '../sources/subject.ts';
import type { Context } from './tool.ts';

const MAX_OPEN_PAGES = 3;
const MAX_NAMED_CHARTS = 60;
export const NO_CHARTS = 'No chart, number tile or table was found on the page.';

export const OnPage = z.strictObject({
  url: WebAddress.describe("The page's http or https address, on an allowed origin"),
});

export const OfChart = OnPage.extend({
  chart: z
    .union([z.int().positive(), z.string().trim().min(1)], 'must be a position or a title')
    .describe('Its position in list_charts, from 1, or its whole title'),
});

/** Tiles and tables always count, so that a position means the same in every tool. */
export interface PageChart extends ChartSummary {
  position: number;
  /** The name that `capture` gives its file, and from which its key is made. */
  stem: string;
}

/** An assistant may ask for all of a page's charts at once, and each call opens the page. */
const openPages = new PQueue({ concurrency: MAX_OPEN_PAGES });

/** What the page was not allowed to load may be why a chart is missing, so it is always said. */
export async function withCharts<Result extends { warnings: string[] }>(
  { pages, signal }: Context,
  url: string,
  work: (charts: PageChart[], engine: TabEngine) => Promise<Result>,
): Promise<Result> {
  const remarks: string[] = [];
  const visit = async (): Promise<Result> => {
    signal.throwIfAborted();
    return pages.visit(url, remarks, async (engine) => {
      const charts = withStems((await findCharts(engine)).all);
      return work(
        charts.map((chart, index) => ({ ...chart, position: index + 1 })),
        engine,
      );
    });
  };
  const result = await openPages.add(visit, { throwOnTimeout: true }).catch((cause) => {
    if (!(cause instanceof Failure)) throw cause;
    throw new Failure(cause.code, [cause.message, ...remarks].join(' '));
  });
  return { ...result, warnings: [...result.warnings, ...remarks] };
}

/** A number is always a position. Text is a title first, as some clients send every value as text. */
export function pickChart(charts: PageChart[], wanted: number | string): PageChart {
  if (charts.length === 0) throw new Failure('NO_CHART', NO_CHARTS);
  const titled = charts.filter(
    ({ title }) => typeof wanted === 'string' && title.toLowerCase() === wanted.toLowerCase(),
  );
  if (titled.length > 1)
    throw new Failure('BAD_REQUEST', `Several have that title. Give a position: ${named(titled)}.`);
  const chart = titled[0] ?? charts.find(({ position }) => String(position) === String(wanted));
  if (chart) return chart;
  throw new Failure('NO_CHART', `No such chart. The page has: ${named(charts)}.`);
}

function named(charts: PageChart[]): string {
  const names = charts.slice(0, MAX_NAMED_CHARTS).map((each) => `${each.position}. ${each.title}`);
  const rest = charts.length - names.length;
  return names.join(', ') + (rest > 0 ? ` and ${rest} more` : '');
}
