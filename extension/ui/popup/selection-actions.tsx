import type { JSX } from 'preact';
import { isDataFormat } from '../../../shared/capture.ts';
import { count, t } from '../../platform/i18n.ts';
import type { Action } from '../../platform/jobs.ts';
import { hasOnlyConfluence } from '../../platform/places.ts';
import { ExportFields } from '../components/export-fields.tsx';
import { Icon } from '../components/icon.tsx';
import { Menu } from '../components/menu.tsx';
import type { Editable } from '../components/use-preferences.ts';

const MORE = {
  pagePdf: t('pdfAsOnPage'),
  gridPdf: t('pdfChartByChart'),
  slidesOfPictures: t('slidesOfPictures'),
};

interface Props {
  editable: Editable;
  /** How many are chosen, not counting cards of text. */
  amount: number;
  /** Several of them show on the page. */
  isDashboard: boolean;
  busy: boolean;
  onAction(action: Action): void;
}

export function SelectionActions({
  editable,
  amount,
  isDashboard,
  busy,
  onAction,
}: Props): JSX.Element {
  const idle = { type: 'button', 'aria-disabled': busy || amount === 0 } as const;
  const { format, arrangement } = editable.preferences;
  const pdf = isDashboard && arrangement === 'page' ? 'pagePdf' : 'gridPdf';

  return (
    <>
      <ExportFields {...editable} />
      <div class="row actions">
        <button {...idle} class="primary grow" onClick={() => onAction('download')}>
          <Icon name="download" />
          {t('saveNamed', count(amount, isDataFormat(format) ? 'table' : 'image'))}
        </button>
        <button {...idle} title={MORE[pdf]} onClick={() => onAction(pdf)}>
          {t('pdf')}
        </button>
        <button {...idle} title={t('slidesHint')} onClick={() => onAction('slides')}>
          {t('powerPoint')}
        </button>
        <button {...idle} onClick={() => onAction('collect')}>
          {t('addToReport')}
        </button>
        <button {...idle} onClick={() => onAction('push')}>
          {t(hasOnlyConfluence(editable.preferences) ? 'confluence' : 'pushElsewhere')}
        </button>
        <Menu label={t('moreExports')} icon="more" items={MORE} onChoose={onAction} />
      </div>
    </>
  );
}
