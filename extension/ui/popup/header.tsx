import type { JSX } from 'preact';
import { browser } from '../../platform/browser.ts';
import { t } from '../../platform/i18n.ts';
import { type Action, countOf } from '../../platform/jobs.ts';
import { Icon, type IconName } from '../components/icon.tsx';
import { Menu } from '../components/menu.tsx';
import type { ChartList } from './use-charts.ts';

const POINTING = { copy: t('pointAnythingCopy'), download: t('pointAnythingSave') };

export function Header({
  list: { charts = [], refusal, update },
  onPoint,
  onFrame,
}: {
  list: ChartList;
  onPoint(action: Action): void;
  onFrame(): void;
}): JSX.Element {
  const selected = charts.filter((chart) => chart.selected).length;
  const button = (icon: IconName, label: string, open: () => unknown): JSX.Element => (
    <button type="button" class="plain" title={label} aria-label={label} onClick={open}>
      <Icon name={icon} />
    </button>
  );
  return (
    <header class="row">
      <img src="icons/48.png" width="22" height="22" alt="" />
      <h1 class="grow">Chartferry</h1>
      {charts.length > 0 && (
        <label class="row quiet">
          {t('someOfAll', selected, countOf(charts))}
          <input
            type="checkbox"
            title={t('selectAll')}
            checked={selected === charts.length}
            indeterminate={selected > 0 && selected < charts.length}
            onChange={(event) => update({ selected: event.currentTarget.checked })}
          />
        </label>
      )}
      {charts.length > 0 && (
        <button type="button" class="plain" title={t('frameAndText')} onClick={onFrame}>
          <Icon name="frame" />
          {t('frame')}
        </button>
      )}
      {!refusal && (
        <Menu label={t('pointAnythingPage')} icon="point" items={POINTING} onChoose={onPoint} />
      )}
      {button('document', t('openTheReport'), () => browser.tabs.create({ url: 'report.html' }))}
      {button('refresh', t('linkedCharts'), () => browser.tabs.create({ url: 'links.html' }))}
      {button('options', t('options'), () => browser.runtime.openOptionsPage())}
    </header>
  );
}
