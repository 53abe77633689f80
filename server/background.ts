import type { Services } from './services.ts';
import type { Settings } from './settings.ts';
import { Outage } from './store/outage.ts';

const SCHEDULE_TICK_MS = 1000;
const OVERDUE_TICK_MS = 5000;
const PRUNE_TICK_MS = 3_600_000;

/** The work of a bridge or worker that nobody asks for. Resolves to a function that stops it. */
export async function startBackgroundWork(
  { connection, publishes, refreshes, browserLinks, housekeeping, jobs }: Services,
  { retentionDays }: Settings,
): Promise<() => void> {
  // Connecting now spares the first publish the wait. A failure will show there.
  connection.site().catch(() => {});
  const prune = async (): Promise<unknown> => retentionDays && housekeeping.prune(retentionDays);
  const resume = (): Promise<unknown> => Promise.all([publishes.resume(), refreshes.resume()]);
  jobs.afterOutage(() => resume().catch(logUnlessOutage));
  await Promise.all([resume(), prune()]).catch(logUnlessOutage);
  const timers = [
    every(SCHEDULE_TICK_MS, refreshes.startDue),
    every(OVERDUE_TICK_MS, browserLinks.markOverdue),
    every(PRUNE_TICK_MS, prune),
  ];
  return () => timers.forEach(clearInterval);
}

function every(milliseconds: number, work: () => Promise<unknown>): NodeJS.Timeout {
  return setInterval(() => work().catch(logUnlessOutage), milliseconds);
}

function logUnlessOutage(cause: unknown): void {
  if (!(cause instanceof Outage)) console.error(cause);
}
