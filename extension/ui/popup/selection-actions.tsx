import type { JSX } from 'preact';
import { isDataFormat } from '../../../shared/capture.ts';
import { count, t } from '../../platform/i18n.ts';
import type { Action } from '../../platform/jobs.ts';
import { ExportFields } from '../components/export-fields.tsx';
import { Icon } from '../components/icon.tsx';
import type { Editable } from '../components/use-preferences.ts';

interface Props {
  editable: Editable;
  amount: number;
  busy: boolean;
  onAction(action: Action): void;
}

export function SelectionActions({ editable, amount, busy, onAction }: Props): JSX.Element {
  const idle = { type: 'button', 'aria-disabled': busy || amount === 0 } as const;

  return (
    <>
      <ExportFields {...editable} />
      <div class="row">
        <button {...idle} class="primary grow" onClick={() => onAction('download')}>
          <Icon name="download" />
          {t(
            'saveNamed',
            count(amount, isDataFormat(editable.preferences.format) ? 'table' : 'image'),
          )}
        </button>
        <button {...idle} onClick={() => onAction('pdf')}>
          <Icon name="document" />
          {t('pdf')}
        </button>
        <button {...idle} onClick={() => onAction('collect')}>
          <Icon name="collect" />
          {t('addToReport')}
        </button>
        <button {...idle} onClick={() => onAction('push')}>
          <Icon name="push" />
          {t('confluence')}
        </button>
      </div>
    </>
  );
}
