import { browser } from '../platform/browser.ts';
import type { JobStatus } from '../platform/jobs.ts';
import { showStaleCount } from '../platform/links.ts';
import { reach, reachContent } from '../platform/messages.ts';

const running = new Map<number, JobStatus>();

/** Tells the user in the popup, else on the page, else by a badge that the next popup explains. */
export async function announce(tabId: number, status: JobStatus): Promise<void> {
  if (status.state === 'running') running.set(tabId, status);
  else running.delete(tabId);

  if (
    await reach('popup')
      .showStatus(tabId, status)
      .catch(() => false)
  )
    return;
  try {
    await reachContent(tabId).showStatus(status);
  } catch {
    if (status.state === 'running') return;
    await browser.storage.session.set({ unseen: status });
    await browser.action.setBadgeText({
      text: status.state === 'done' && !status.hasWarnings ? '✓' : '!',
    });
  }
}

/** What a popup that has just opened should show. */
export async function statusOf(tabId: number): Promise<JobStatus | null> {
  const current = running.get(tabId);
  if (current) return current;
  const { unseen } = await browser.storage.session.get('unseen');
  if (!unseen) return null;
  await browser.storage.session.remove('unseen');
  await showStaleCount();
  return unseen as JobStatus;
}
