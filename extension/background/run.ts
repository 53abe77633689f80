import { type CaptureOptions, type Figure, isCard, type Picture } from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, toProblem } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import type { Plot } from '../../shared/plot/plot.ts';
import { drawSlide, plotLike } from '../../shared/plot/slide.ts';
import {
  describeChart,
  describeDashboard,
  type Sighting,
  sightCharts,
} from '../../shared/refresh/sight-charts.ts';
import { type Memory, takeAgain } from '../../shared/refresh/take-again.ts';
import { inSlot } from '../../shared/report/grid.ts';
import {
  pictureOfDashboard,
  type TracedDashboard,
  traceDashboard,
} from '../../shared/report/trace-dashboard.ts';
import type { Scene } from '../../shared/scene/scene.ts';
import type { Table } from '../../shared/table/table.ts';
import type { OutgoingChart } from '../platform/bridge-client.ts';
import { t } from '../platform/i18n.ts';
import { countOf, type Job, type NamedChart } from '../platform/jobs.ts';
import type { Link } from '../platform/links.ts';
import { captureOptionsOf } from '../platform/preferences.ts';
import { enterTab, reachTab } from '../platform/tab.ts';
import { announce } from './status.ts';

/** One job under way: what every action needs in order to do its part. */
export interface Run {
  job: Job;
  notes: string[];
  /** Aborts when the user cancels. */
  signal: AbortSignal;
  report(message: string, progress: number): Promise<void>;
  capture(chart: NamedChart, overrides?: Partial<CaptureOptions>): Promise<Picture>;
  /** A PNG to publish, with all that a link needs in order to take it again. */
  captureForLink(chart: NamedChart, link?: Link): Promise<Pick<OutgoingChart, 'png' | 'origin'>>;
  trace(chart: NamedChart, slot: Size): Promise<Figure>;
  /** The cards that these stand in, and the page's headings. */
  traceCards(charts: NamedChart[]): Promise<TracedDashboard>;
  table(chart: NamedChart): Promise<Table>;
  slide(chart: NamedChart, picturesOnly: boolean): ReturnType<typeof drawSlide>;
  plot(chart: NamedChart, picture: Scene): Promise<Plot | undefined>;
  /** One failure never ends a batch: it becomes a note. Throws only if every chart fails. */
  eachChart<Result>(work: (chart: NamedChart) => Promise<Result>): Promise<Result[]>;
  /** For example "3 charts", or "2 of 3 charts" when one failed. */
  tally(done: number): string;
}

export function createRun(job: Job, signal: AbortSignal): Run {
  const { charts, page, preferences } = job;
  const notes: string[] = [];
  const report: Run['report'] = (message, progress) =>
    announce(page.tabId, { state: 'running', message, progress });
  const begin = (title: string, progress: number): Promise<void> => {
    signal.throwIfAborted();
    return report(t('capturing', title), progress);
  };

  const tab = reachTab(page.tabId);
  // A page's own heading, if it has one, is the title of its picture.
  const optionsFor = ({ title, cards }: NamedChart): CaptureOptions =>
    captureOptionsOf(preferences, page.url, cards ? '' : title);
  const noting = <Result extends { warnings?: string[] }>(
    title: string,
    result: Result,
  ): Result => {
    notes.push(...(result.warnings ?? []).map((warning) => `${title}: ${warning}`));
    return result;
  };

  const sightings = new Map<boolean, Sighting[]>();
  async function sight(withCards: boolean): Promise<Sighting[]> {
    if (!sightings.has(withCards))
      sightings.set(withCards, await sightCharts(await enterTab(page.tabId), 'never', withCards));
    return sightings.get(withCards) as Sighting[];
  }

  let traced: TracedDashboard | undefined;
  const traceCards: Run['traceCards'] = async (cards) => {
    // Listing tells where each frame stands.
    const entered = await enterTab(page.tabId);
    const { headings } = await entered.list('never', true);
    traced ??= await traceDashboard(entered, [...headings, ...cards], { onEach: begin });
    notes.push(
      ...traced.warnings,
      ...traced.failed.map(({ title, detail }) => t('failed', title, detail)),
    );
    return traced;
  };

  const take = async (
    { id, title, cards }: NamedChart,
    options: CaptureOptions,
  ): Promise<Picture> =>
    cards
      ? pictureOfDashboard(tab, await traceCards(cards), title, options)
      : noting(title, await tab.capture(id, options));

  const captureForLink: Run['captureForLink'] = async (chart, link) => {
    const options = link?.options ?? { ...optionsFor(chart), format: 'png' };
    const ids = (chart.cards ?? [chart]).map(({ id }) => id);
    const all = await sight(Boolean(chart.cards) || isCard(chart));
    const chosen = all.filter(({ id, hidden }) => ids.includes(id) && !(chart.cards && hidden));
    if (chosen.length === 0 || !/^https?:/.test(page.url))
      return { png: fromDataUrl((await take(chart, options)).dataUrl) };

    const describe = async (): Promise<Omit<Memory, 'look'>> => {
      if (chart.cards) return describeDashboard(chart.title, chosen);
      // Numbers that are read from the marks can be had only now that those are at rest.
      const [own] = chosen as [Sighting];
      return describeChart({ ...own, data: own.data ?? (await tab.inspect(own.id)).data }, all);
    };
    const { picture, memory } = await takeAgain(
      (dated) => take(chart, dated),
      describe,
      options,
      link?.memory,
    );
    const isAll = chosen.length === all.filter(({ hidden }) => !hidden).length;
    const dashboard = chart.cards && {
      cards: isAll ? undefined : chosen.map(({ title }) => title),
    };
    return {
      png: fromDataUrl(picture.dataUrl),
      origin: { url: page.url, options, memory, dashboard },
    };
  };

  return {
    job,
    notes,
    signal,
    report,
    traceCards,
    captureForLink,
    table: async ({ id, title }) => noting(title, await tab.table(id)),
    slide: async (chart, picturesOnly) =>
      noting(chart.title, await drawSlide(tab, chart, optionsFor(chart), picturesOnly)),
    plot: (chart, picture) => plotLike(tab, chart, picture),
    capture: (chart, overrides) => take(chart, { ...optionsFor(chart), ...overrides }),
    trace: async (chart, slot) =>
      noting(chart.title, await tab.trace(chart.id, inSlot(optionsFor(chart), slot))),

    async eachChart<Result>(work: (chart: NamedChart) => Promise<Result>) {
      const results: Result[] = [];
      for (const [index, chart] of charts.entries()) {
        await begin(chart.title, index / charts.length);
        try {
          results.push(await work(chart));
        } catch (cause) {
          const { error, detail } = toProblem(cause);
          if (charts.length === 1) throw new Failure(error, `${chart.title}: ${detail}`);
          notes.push(t('failed', chart.title, detail));
        }
      }
      signal.throwIfAborted();
      if (results.length === 0) throw new Failure('NO_CHART', t('noneChartsCouldBe'));
      return results;
    },

    tally(done) {
      const all = countOf(charts);
      return done < charts.length ? t('someOfAll', done, all) : all;
    },
  };
}
