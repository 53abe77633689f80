import { useEffect, useState } from 'preact/hooks';
import { clipboard } from '../../platform/clipboard.ts';
import type { JobStatus } from '../../platform/jobs.ts';
import { listen, reach } from '../../platform/messages.ts';

/** Follows the background's work on this tab, and lends it the popup's clipboard. */
export function useJobStatus(tabId: number): [JobStatus | null, (status: JobStatus) => void] {
  const [status, setStatus] = useState<JobStatus | null>(null);
  useEffect(() => {
    listen('popup', {
      ...clipboard,
      showStatus(jobTabId, latest) {
        if (jobTabId === tabId) setStatus(latest);
        return jobTabId === tabId;
      },
    });
    void reach('background')
      .statusOf(tabId)
      .then((earlier) => setStatus((current) => current ?? earlier));
  }, [tabId]);
  return [status, setStatus];
}
