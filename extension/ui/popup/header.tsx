import type { JSX } from 'preact';
import browser from 'webextension-polyfill';
import { count } from '../../../shared/wording.ts';
import type { Action } from '../../platform/jobs.ts';
import { Icon, type IconName } from '../components/icon.tsx';
import { Menu } from '../components/menu.tsx';
import type { ChartList } from './use-charts.ts';

const POINTING = { copy: 'Point at anything to copy it', download: 'Point at anything to save it' };

export function Header({
  list: { charts = [], refusal, update },
  onPoint,
}: {
  list: ChartList;
  onPoint(action: Action): void;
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
          {selected} of {count(charts.length, 'chart')}
          <input
            type="checkbox"
            title="Select all"
            checked={selected === charts.length}
            indeterminate={selected > 0 && selected < charts.length}
            onChange={(event) => update({ selected: event.currentTarget.checked })}
          />
        </label>
      )}
      {!refusal && (
        <Menu
          label="Point at anything on the page"
          icon="point"
          items={POINTING}
          onChoose={onPoint}
        />
      )}
      {button('document', 'Open the report', () => browser.tabs.create({ url: 'report.html' }))}
      {button('refresh', 'Linked charts', () => browser.tabs.create({ url: 'links.html' }))}
      {button('options', 'Options', () => browser.runtime.openOptionsPage())}
    </header>
  );
}
