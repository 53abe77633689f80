import type { JSX } from 'preact';
import { useEffect, useMemo } from 'preact/hooks';
import { MAX_NOTE_LENGTH } from '../../../shared/report/report.ts';
import { t } from '../../platform/i18n.ts';
import type { TrayChart } from '../../platform/tray-chart.ts';
import { Icon, type IconName } from '../components/icon.tsx';

interface Props {
  chart: TrayChart;
  onChange(changes: Partial<TrayChart>): void;
  onMove(by: -1 | 1): void;
  onRemove(): void;
}

export function TrayRow({ chart, onChange, onMove, onRemove }: Props): JSX.Element {
  const thumbnail = useMemo(() => URL.createObjectURL(chart.png), [chart.png]);
  useEffect(() => () => URL.revokeObjectURL(thumbnail), [thumbnail]);

  const tool = (icon: IconName, label: string, act: () => void): JSX.Element => (
    <button
      type="button"
      class="plain"
      title={label}
      aria-label={`${label}: ${chart.title}`}
      onClick={({ currentTarget: button }) => {
        act();
        // Moving the row in the document drops the focus.
        requestAnimationFrame(() => button.focus());
      }}
    >
      <Icon name={icon} />
    </button>
  );
  return (
    <li class="chart row">
      <img class="thumbnail" src={thumbnail} alt="" title={chart.source} />
      <div class="grow">
        <div class="row tools">
          <input
            class="title"
            aria-label={t('title')}
            dir="auto"
            value={chart.title}
            onInput={(event) => onChange({ title: event.currentTarget.value })}
          />
          {tool('up', t('moveUp'), () => onMove(-1))}
          {tool('down', t('moveDown'), () => onMove(1))}
          {tool('remove', t('removeLabel'), onRemove)}
        </div>
        <input
          class="note"
          aria-label={t('noteOn', chart.title)}
          placeholder={t('addANote')}
          dir="auto"
          maxLength={MAX_NOTE_LENGTH}
          value={chart.note ?? ''}
          onInput={(event) => onChange({ note: event.currentTarget.value })}
        />
      </div>
    </li>
  );
}
