import { type Action, failed, type Job, type JobStatus, type Outcome } from '../platform/jobs.ts';
import { collect } from './actions/collect.ts';
import { copy, copyDataUrl, copyTable } from './actions/copy.ts';
import { gridPdf, pagePdf, slides } from './actions/documents.ts';
import { download } from './actions/download.ts';
import { push, retry, saveAnyway } from './actions/push.ts';
import { createRun, type Run } from './run.ts';
import { announce } from './status.ts';
import { stayAwake } from './stay-awake.ts';

const ACTIONS: Record<Action, (run: Run) => Promise<Outcome>> = {
  copy,
  copyTable,
  copyDataUrl,
  download,
  pagePdf,
  gridPdf,
  slides,
  slidesOfPictures: slides,
  collect,
  push,
  preview: push,
  retry,
  saveAnyway,
};

const underWay = new Map<AbortController, number>();

/** Always ends in an announced success or reason. */
export async function runJob(job: Job): Promise<void> {
  const work = new AbortController();
  underWay.set(work, job.page.tabId);
  const run = createRun(job, work.signal);
  const status: JobStatus = await stayAwake(() => ACTIONS[job.action](run)).then(
    (outcome) => ({ ...outcome, state: 'done' }),
    (cause) => failed(cause, work.signal),
  );
  underWay.delete(work);
  await announce(job.page.tabId, {
    ...status,
    hasWarnings: status.state === 'done' && (run.notes.length > 0 || Boolean(status.saveAnywayIds)),
    notes: [...new Set([...run.notes, ...(status.notes ?? [])])],
  });
}

/** The chart in hand is finished first, so the page is always put back. */
export function cancelJobs(tabId: number): void {
  for (const [work, jobTabId] of underWay) if (jobTabId === tabId) work.abort();
}
