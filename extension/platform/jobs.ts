import type { ChartSummary } from '../../shared/capture.ts';
import { type ErrorCode, toProblem } from '../../shared/errors.ts';
import { createStemNamer } from '../../shared/file-names.ts';
import type { Preferences } from './preferences.ts';

export type Action = 'download' | 'copy' | 'copyTable' | 'copyDataUrl' | 'pdf' | 'collect' | 'push';

export interface NamedChart extends ChartSummary {
  /** Its file name, without extension. */
  stem: string;
}

/** Work that the background carries out, so that it outlives the popup. */
export interface Job {
  action: Action;
  page: { tabId: number; url: string; title: string };
  charts: NamedChart[];
  preferences: Preferences;
}

export interface JobStatus {
  state: 'running' | 'done' | 'failed';
  message: string;
  /** From 0 to 1, while running. */
  progress?: number;
  /** Warnings, and charts that failed while others succeeded. */
  notes?: string[];
  link?: { label: string; url: string };
  /** The way out of the failure is on the options page. */
  needsOptions?: boolean;
}

export type Outcome = Pick<JobStatus, 'message' | 'link' | 'notes'>;

const FIXED_IN_OPTIONS: ErrorCode[] = ['NO_BRIDGE', 'BRIDGE_UNREACHABLE', 'UNAUTHORIZED'];

export function failed(cause: unknown, cancel?: AbortSignal): JobStatus {
  if (cancel?.aborted) return { state: 'done', message: 'Cancelled.' };
  const { error, detail } = toProblem(cause);
  return { state: 'failed', message: detail, needsOptions: FIXED_IN_OPTIONS.includes(error) };
}

/** Give it all of a page's charts: a name must not depend on which ones are selected. */
export function nameCharts<Chart extends ChartSummary>(charts: Chart[]): (Chart & NamedChart)[] {
  const stemFor = createStemNamer();
  return charts.map((chart) => ({ ...chart, stem: stemFor(chart.title) }));
}
