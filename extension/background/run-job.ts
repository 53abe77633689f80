import type { Action, Job } from '../platform/jobs.ts';
import { copy, copyDataUrl, copyTable } from './actions/copy.ts';
import { download } from './actions/download.ts';
import { pdf } from './actions/pdf.ts';
import { push } from './actions/push.ts';
import { createRun, type Outcome, type Run } from './run.ts';
import { announce, failed } from './status.ts';
import { stayAwake } from './stay-awake.ts';

const ACTIONS: Record<Action, (run: Run) => Promise<Outcome>> = {
  copy,
  copyTable,
  copyDataUrl,
  download,
  pdf,
  push,
};

/** Always ends in an announced success or reason. */
export async function runJob(job: Job): Promise<void> {
  const run = createRun(job);
  const status = await stayAwake(() => ACTIONS[job.action](run)).then(
    (outcome) => ({ ...outcome, state: 'done' as const }),
    failed,
  );
  await announce(job.page.tabId, { ...status, notes: run.notes });
}
