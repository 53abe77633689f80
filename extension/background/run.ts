import type { CaptureOptions, Picture } from '../../shared/capture.ts';
import { Failure, toProblem } from '../../shared/errors.ts';
import type { Table } from '../../shared/table/table.ts';
import { count } from '../../shared/wording.ts';
import type { Job, JobStatus, NamedChart } from '../platform/jobs.ts';
import { captureOptionsOf } from '../platform/preferences.ts';
import { reachTab } from '../platform/tab.ts';
import { announce } from './status.ts';

export type Outcome = Pick<JobStatus, 'message' | 'link'>;

/** One job under way: what every action needs in order to do its part. */
export interface Run {
  job: Job;
  notes: string[];
  report(message: string, progress: number): Promise<void>;
  capture(chart: NamedChart, overrides?: Partial<CaptureOptions>): Promise<Picture>;
  table(chart: NamedChart): Promise<Table>;
  /** One failure never ends a batch: it becomes a note. Throws only if every chart fails. */
  eachChart<Result>(work: (chart: NamedChart) => Promise<Result>): Promise<Result[]>;
  /** For example "3 charts", or "2 of 3 charts" when one failed. */
  tally(done: number): string;
}

export function createRun(job: Job): Run {
  const { charts, page, preferences } = job;
  const notes: string[] = [];
  const report: Run['report'] = (message, progress) =>
    announce(page.tabId, { state: 'running', message, progress });

  return {
    job,
    notes,
    report,
    table: ({ id }) => reachTab(page.tabId).table(id),

    async capture({ id, title }, overrides) {
      const options = { ...captureOptionsOf(preferences), ...overrides };
      const picture = await reachTab(page.tabId).capture(id, options);
      notes.push(...picture.warnings.map((warning) => `${title}: ${warning}`));
      return picture;
    },

    async eachChart<Result>(work: (chart: NamedChart) => Promise<Result>) {
      const results: Result[] = [];
      for (const [index, chart] of charts.entries()) {
        await report(`Capturing ${chart.title}…`, index / charts.length);
        try {
          results.push(await work(chart));
        } catch (cause) {
          const { error, detail } = toProblem(cause);
          if (charts.length === 1) throw new Failure(error, `${chart.title}: ${detail}`);
          notes.push(`${chart.title} failed: ${detail}`);
        }
      }
      if (results.length === 0)
        throw new Failure('NO_CHART', 'None of the charts could be exported.');
      return results;
    },

    tally: (done) => `${done < charts.length ? `${done} of ` : ''}${count(charts.length, 'chart')}`,
  };
}
