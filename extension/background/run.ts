import type { CaptureOptions, Figure, Picture } from '../../shared/capture.ts';
import { fromDataUrl } from '../../shared/data-url.ts';
import { Failure, toProblem } from '../../shared/errors.ts';
import type { Size } from '../../shared/geometry.ts';
import { memoryOf, type Sighting, sightCharts } from '../../shared/refresh/refresh-charts.ts';
import type { Table } from '../../shared/table/table.ts';
import type { OutgoingChart } from '../platform/bridge-client.ts';
import { count, t } from '../platform/i18n.ts';
import type { Job, NamedChart } from '../platform/jobs.ts';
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
  captureForLink(
    chart: NamedChart,
    options?: CaptureOptions,
  ): Promise<Pick<OutgoingChart, 'png' | 'origin'>>;
  trace(chart: NamedChart, slot: Size): Promise<Figure>;
  table(chart: NamedChart): Promise<Table>;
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

  const tab = reachTab(page.tabId);
  const options = captureOptionsOf(preferences);
  const noting = <Result extends { warnings?: string[] }>(
    title: string,
    result: Result,
  ): Result => {
    notes.push(...(result.warnings ?? []).map((warning) => `${title}: ${warning}`));
    return result;
  };

  let sighting: Promise<Sighting[]> | undefined;

  return {
    job,
    notes,
    signal,
    report,
    table: async ({ id, title }) => noting(title, await tab.table(id)),
    capture: async ({ id, title }, overrides) =>
      noting(title, await tab.capture(id, { ...options, ...overrides })),
    trace: async ({ id, title }, slot) =>
      noting(title, await tab.trace(id, { ...options, ...slot, trim: true })),

    async captureForLink({ id, title }, given = { ...options, format: 'png' }) {
      const { dataUrl, look } = noting(title, await tab.capture(id, { ...given, withLook: true }));
      sighting ??= enterTab(page.tabId).then((entered) => sightCharts(entered, 'never'));
      const all = await sighting;
      const own = all.find((chart) => chart.id === id);
      const isLinkable = own && look && /^https?:/.test(page.url);
      return {
        png: fromDataUrl(dataUrl),
        origin: isLinkable
          ? { url: page.url, options: given, memory: memoryOf(own, all, look) }
          : undefined,
      };
    },

    async eachChart<Result>(work: (chart: NamedChart) => Promise<Result>) {
      const results: Result[] = [];
      for (const [index, chart] of charts.entries()) {
        signal.throwIfAborted();
        await report(t('capturing', chart.title), index / charts.length);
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

    tally: (done) =>
      done < charts.length
        ? t('someOfAll', done, count(charts.length, 'chart'))
        : count(charts.length, 'chart'),
  };
}
