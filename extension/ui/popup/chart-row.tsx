import type { JSX } from 'preact';
import { t } from '../../platform/i18n.ts';
import type { Action } from '../../platform/jobs.ts';
import { Menu } from '../components/menu.tsx';
import { RowTools } from './row-tools.tsx';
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
          <RowTools chart={chart} busy={busy} onAction={onAction} />
          <Menu label={t('moreFor', chart.title)} icon="more" items={MORE} onChoose={onAction} />
        </div>
      </div>
    </li>
  );
}
