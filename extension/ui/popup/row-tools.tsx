import type { JSX } from 'preact';
import { t } from '../../platform/i18n.ts';
import type { Action } from '../../platform/jobs.ts';
import { Icon } from '../components/icon.tsx';
import type { ListedChart } from './use-charts.ts';

interface Props {
  chart: Pick<ListedChart, 'title' | 'destination'>;
  busy: boolean;
  onAction(action: Action): void;
}

export function RowTools({ chart: { title, destination }, busy, onAction }: Props): JSX.Element {
  const tool = (
    action: 'copy' | 'download' | 'push',
    label: string,
    hint?: string,
  ): JSX.Element => (
    // Not `disabled`, which would drop the keyboard's place.
    <button
      type="button"
      class="plain"
      aria-label={`${label} ${title}`}
      title={hint}
      aria-disabled={busy}
      onClick={() => onAction(action)}
    >
      <Icon name={action} />
      {label}
    </button>
  );
  return (
    <>
      {destination &&
        tool('push', t('update'), t('updateItOn', destination.pageTitle ?? destination.page))}
      {tool('copy', t('copy'))}
      {tool('download', t('save'))}
    </>
  );
}
