import type { JSX } from 'preact';
import { t } from '../../platform/i18n.ts';
import type { Action } from '../../platform/jobs.ts';
import { Icon } from '../components/icon.tsx';
import { Menu } from '../components/menu.tsx';
import type { ListedChart } from './use-charts.ts';

const MORE = {
  collect: t('addChartReport'),
  copyTable: t('copyAsTable'),
  copyDataUrl: t('copyAsDataUrl'),
};

interface Props {
  chart: ListedChart;
  busy: boolean;
  onChange(changes: Partial<ListedChart>): void;
  onAction(action: Action): void;
  onPoint(on: boolean): void;
}

export function ChartRow({ chart, busy, onChange, onAction, onPoint }: Props): JSX.Element {
  const tool = (
    action: 'copy' | 'download' | 'push',
    label: string,
    hint?: string,
  ): JSX.Element => (
    // Not `disabled`, which would drop the keyboard's place.
    <button
      type="button"
      class="plain"
      aria-label={`${label} ${chart.title}`}
      title={hint}
      aria-disabled={busy}
      onClick={() => onAction(action)}
    >
      <Icon name={action} />
      {label}
    </button>
  );
  return (
    <li
      class="chart row"
      onPointerEnter={() => onPoint(true)}
      onPointerLeave={() => onPoint(false)}
      onFocusIn={() => onPoint(true)}
      onFocusOut={() => onPoint(false)}
    >
      <label class="row">
        <input
          type="checkbox"
          aria-label={t('select', chart.title)}
          checked={chart.selected}
          onChange={(event) => onChange({ selected: event.currentTarget.checked })}
        />
        {chart.thumbnail ? (
          <img class="thumbnail" src={chart.thumbnail} alt="" />
        ) : (
          <span class="thumbnail">
            {chart.thumbnail === null && (chart.hidden ? t('hiddenOnThePage') : t('noPreview'))}
          </span>
        )}
      </label>
      <div class="grow">
        <input
          class="title"
          aria-label={t('title')}
          dir="auto"
          title={chart.title}
          value={chart.title}
          onInput={(event) => onChange({ title: event.currentTarget.value })}
        />
        <div class="tools row">
          <span class="grow quiet">{chart.library}</span>
          {chart.destination &&
            tool(
              'push',
              t('update'),
              t('updateItOn', chart.destination.pageTitle ?? chart.destination.page),
            )}
          {tool('copy', t('copy'))}
          {tool('download', t('save'))}
          <Menu label={t('moreFor', chart.title)} icon="more" items={MORE} onChoose={onAction} />
        </div>
      </div>
    </li>
  );
}
