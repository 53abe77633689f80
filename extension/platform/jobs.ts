// What the popup and the menus ask of the background, and how it reports back.
import { type ChartSummary, isCard } from '../../shared/capture.ts';
import { type ErrorCode, toProblem } from '../../shared/errors.ts';
import { stemBeside, withStems } from '../../shared/file-names.ts';
import { DASHBOARD } from '../../shared/report/trace-dashboard.ts';
import { chartKey } from '../../shared/source.ts';
import { count, t } from './i18n.ts';
import type { Destination } from './links.ts';
import type { Preferences } from './preferences.ts';

export type Action =
  | 'download'
  | 'copy'
  | 'copyTable'
  | 'copyDataUrl'
  | 'pagePdf'
  | 'gridPdf'
  | 'slides'
  | 'slidesOfPictures'
  | 'collect'
  | 'push'
  | 'preview'
  | 'retry'
  | 'saveAnyway';

export interface NamedChart extends ChartSummary {
  /** Its file name, without extension. */
  stem: string;
  /** Names it across visits, whatever the user retitles it to. */
  key: string;
  /** Set for the whole page, as one picture of these. */
  cards?: NamedChart[];
}

/** Work that the background carries out, so that it outlives the popup. */
export interface Job {
  action: Action;
  page: { tabId: number; url: string; title: string };
  charts: NamedChart[];
  preferences: Preferences;
  /** For a push. Without it, a chart goes where it went last time. */
  destination?: Destination;
  /** For saving anyway. */
  publishIds?: string[];
}

export interface JobStatus {
  state: 'running' | 'done' | 'failed';
  message: string;
  /** From 0 to 1, while running. */
  progress?: number;
  /** Warnings, and charts that failed while others succeeded. */
  notes?: string[];
  /** Some picture is not as it was asked for, or is missing. */
  hasWarnings?: boolean;
  link?: { label: string; url: string };
  /** The way out of the failure is on the options page. */
  needsOptions?: boolean;
  /** The capture was kept, and can be sent again. */
  canRetry?: boolean;
  /** Unpublished changes kept these publishes off their pages, and the user may overrule that. */
  saveAnywayIds?: string[];
}

export type Outcome = Pick<JobStatus, 'message' | 'link' | 'notes' | 'saveAnywayIds'>;

const FIXED_IN_OPTIONS: ErrorCode[] = ['NO_BRIDGE', 'BRIDGE_UNREACHABLE', 'UNAUTHORIZED'];

export function failed(cause: unknown, cancel?: AbortSignal): JobStatus {
  if (cancel?.aborted) return { state: 'done', message: t('cancelled') };
  const { error, detail } = toProblem(cause);
  return {
    state: 'failed',
    message: detail,
    needsOptions: FIXED_IN_OPTIONS.includes(error),
    canRetry: error === 'PUSH_KEPT',
  };
}

/** Give it all of a page's charts: a name must not depend on which ones are selected. */
export function nameCharts(pageUrl: string, charts: ChartSummary[]): Promise<NamedChart[]> {
  return Promise.all(
    withStems(charts).map(async (chart) => ({
      ...chart,
      key: await chartKey(pageUrl, chart.stem),
    })),
  );
}

/** The whole page as an item of its own, still without its cards. */
export async function nameDashboard(
  { url, title }: Job['page'],
  charts: ChartSummary[],
): Promise<NamedChart> {
  const whole = {
    id: DASHBOARD,
    title: title || t('dashboard'),
    library: DASHBOARD,
    hidden: false,
  };
  // No title gives an empty stem, and a page's own title may change with its numbers.
  return {
    ...whole,
    stem: stemBeside(withStems(charts), whole.title),
    key: await chartKey(url, ''),
  };
}

export function countOf(charts: ChartSummary[]): string {
  return count(charts.length, charts.some(isCard) ? 'card' : 'chart');
}
