import { type JSX, render } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { count, t } from '../../platform/i18n.ts';
import { loadTray, onTrayAddition, removeFromTray, saveInTray } from '../../platform/tray.ts';
import type { TrayChart } from '../../platform/tray-chart.ts';
import { Field } from '../components/fields.tsx';
import { LayoutFields } from '../components/layout-fields.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { Exports } from './exports.tsx';
import { Preview } from './preview.tsx';
import { TrayRow } from './tray-row.tsx';

function ReportPage(): JSX.Element | null {
  const editable = usePreferences();
  const [charts, setCharts] = useState<TrayChart[]>();
  const [removed, setRemoved] = useState<TrayChart[]>([]);
  useEffect(() => {
    const load = (): Promise<void> => loadTray().then(setCharts);
    onTrayAddition(load);
    void load();
  }, []);
  if (!editable || !charts) return null;
  const { layout } = editable.preferences;

  const save = (changed: TrayChart[]): void => {
    const others = charts.filter(({ id }) => !changed.some((chart) => chart.id === id));
    setCharts([...others, ...changed].sort((a, b) => a.position - b.position));
    void saveInTray(changed);
  };
  const remove = (gone: TrayChart[]): void => {
    setCharts(charts.filter((chart) => !gone.includes(chart)));
    setRemoved(gone);
    void removeFromTray(gone.map(({ id }) => id));
  };
  const swap = (chart: TrayChart, other: TrayChart | undefined): void =>
    other &&
    save([
      { ...chart, position: other.position },
      { ...other, position: chart.position },
    ]);

  return (
    <main class="report">
      <div class="report-controls">
        <div class="row">
          <img src="icons/128.png" width="32" height="32" alt="" />
          <h1 class="grow">{t('report')}</h1>
          {removed.length > 0 && (
            <button
              type="button"
              onClick={() => {
                save(removed);
                setRemoved([]);
              }}
            >
              {t('putBack', count(removed.length, 'chart'))}
            </button>
          )}
          {charts.length > 0 && (
            <button type="button" onClick={() => remove(charts)}>
              {t('removeAll')}
            </button>
          )}
        </div>
        {charts.length === 0 ? (
          <div class="card empty">
            <h2>{t('noChartsYet')}</h2>
            <p class="quiet">{t('openChartferryAnyPage')}</p>
          </div>
        ) : (
          <>
            <section class="card">
              <Field label={t('reportTitle')}>
                <input
                  dir="auto"
                  value={layout.title}
                  onInput={(event) =>
                    editable.change({ layout: { ...layout, title: event.currentTarget.value } })
                  }
                />
              </Field>
              <LayoutFields {...editable} />
              <Exports charts={charts} editable={editable} />
            </section>
            <ol class="tray">
              {charts.map((chart, index) => (
                <TrayRow
                  key={chart.id}
                  chart={chart}
                  onChange={(changes) => save([{ ...chart, ...changes }])}
                  onMove={(by) => swap(chart, charts[index + by])}
                  onRemove={() => remove([chart])}
                />
              ))}
            </ol>
          </>
        )}
      </div>
      {charts.length > 0 && <Preview charts={charts} layout={layout} />}
    </main>
  );
}

render(<ReportPage />, document.body);
