import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { count, t } from '../../platform/i18n.ts';
import type { JobStatus } from '../../platform/jobs.ts';
import { countKeptPushes, discardKeptPushes } from '../../platform/outbox.ts';

/** Captures that the bridge could not be given. It looks again whenever a job ends. */
export function KeptPushes({
  status,
  onRetry,
}: {
  status: JobStatus | null;
  onRetry(): void;
}): JSX.Element | null {
  const [kept, setKept] = useState(0);
  useEffect(() => void countKeptPushes().then(setKept), [status?.state]);
  if (kept === 0) return null;
  return (
    <div class="row kept">
      <span class="grow">{t('waitingForTheBridge', count(kept, 'capture'))}</span>
      <button type="button" onClick={onRetry}>
        {t('retry')}
      </button>
      <button type="button" onClick={() => discardKeptPushes().then(() => setKept(0))}>
        {t('discard')}
      </button>
    </div>
  );
}
