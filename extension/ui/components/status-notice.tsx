import type { JSX } from 'preact';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import type { JobStatus } from '../../platform/jobs.ts';

interface Props {
  status: JobStatus | null;
  onCancel?(): void;
  onSaveAnyway?(publishIds: string[]): void;
}

/** The live region stays mounted, or screen readers would miss the first message. */
export function StatusNotice({ status, onCancel, onSaveAnyway }: Props): JSX.Element {
  const saveAnywayIds = status?.saveAnywayIds;
  return (
    <div role="status" class="status">
      {status && (
        <div class={`notice ${status.state} ${status.hasWarnings ? 'warned' : ''}`}>
          <p>{status.message}</p>
          {status.state === 'running' && (
            <div class="row">
              <progress class="grow" aria-label={t('progress')} value={status.progress} />
              {onCancel && (
                <button type="button" onClick={onCancel}>
                  {t('cancel')}
                </button>
              )}
            </div>
          )}
          {!!status.notes?.length && (
            // biome-ignore lint/a11y/noNoninteractiveTabindex: it scrolls, so the keyboard must reach it
            <ul tabIndex={0}>
              {status.notes.map((note) => (
                <li key={note}>{note}</li>
              ))}
            </ul>
          )}
          {status.link && (
            <a href={status.link.url} target="_blank" rel="noreferrer">
              {status.link.label}
            </a>
          )}
          {saveAnywayIds && onSaveAnyway && (
            <button type="button" onClick={() => onSaveAnyway(saveAnywayIds)}>
              {t('saveAnyway')}
            </button>
          )}
          {status.needsOptions && (
            <button type="button" onClick={() => browser.runtime.openOptionsPage()}>
              {t('openOptions')}
            </button>
          )}
        </div>
      )}
    </div>
  );
}
