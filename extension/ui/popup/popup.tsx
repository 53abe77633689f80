import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isCard } from '../../../shared/capture.ts';
import { withStems } from '../../../shared/file-names.ts';
import { t } from '../../platform/i18n.ts';
import type { Action, Job, NamedChart } from '../../platform/jobs.ts';
import { reach } from '../../platform/messages.ts';
import { reachTab } from '../../platform/tab.ts';
import { StatusNotice } from '../components/status-notice.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { ChartRow } from './chart-row.tsx';
import { ClosedFrames } from './closed-frames.tsx';
import { FramePanel } from './frame-panel.tsx';
import { Header } from './header.tsx';
import { KeptPushes } from './kept-pushes.tsx';
import { PushPanel } from './push-panel.tsx';
import { RowTools } from './row-tools.tsx';
import { SelectionActions } from './selection-actions.tsx';
import { type ListedChart, useCharts } from './use-charts.ts';
import { useJobStatus } from './use-job-status.ts';

export function Popup({ page }: { page: Job['page'] }): JSX.Element {
  const list = useCharts(page);
  const [status, setStatus] = useJobStatus(page.tabId);
  const [panel, setPanel] = useState<'push' | 'frame'>();
  const editable = usePreferences();
  const { charts = [], dashboard } = list;
  const selected = charts.filter((chart) => chart.selected);
  // A card of text is worth having only in its place on the page.
  const apart = selected.filter(({ library }) => library !== 'text');
  const isDashboard = selected.filter(({ hidden }) => !hidden).length > 1;
  const previewed = apart.find((chart) => !isCard(chart)) ?? apart[0] ?? charts[0];
  const busy = status?.state === 'running';
  const background = reach('background');

  /** Named among all of the page's charts, so that a name does not depend on the selection. */
  const named = (chosen: ListedChart[]): NamedChart[] =>
    withStems(charts)
      .filter(({ id }) => chosen.some((chart) => chart.id === id))
      .map(({ thumbnail: _, ...chart }) => chart);
  const asOnePicture = (): NamedChart[] =>
    dashboard && selected.length > 0 ? [{ ...dashboard, cards: named(selected) }] : [];

  function start(
    action: Action,
    chosen: NamedChart[],
    more?: Pick<Job, 'destination' | 'publishIds'>,
  ): void {
    const needsCharts = action !== 'retry' && action !== 'saveAnyway';
    if (!editable || busy || (needsCharts && chosen.length === 0)) return;
    setStatus({ state: 'running', message: t('starting'), progress: 0 });
    void background.start({
      action,
      page,
      ...more,
      charts: chosen,
      preferences: editable.preferences,
    });
  }

  function highlight(id: string, on: boolean): void {
    const [frame, localId] = reachTab(page.tabId).locate(id);
    void frame.highlight(on ? localId : null);
  }

  return (
    <>
      <Header
        list={list}
        onPoint={(action) => background.startByPointing(action, page).then(() => window.close())}
        onFrame={() => setPanel(panel === 'frame' ? undefined : 'frame')}
      />
      <main>
        {editable && panel === 'push' ? (
          <PushPanel
            editable={editable}
            isSingle={apart.length === 1}
            isDashboard={isDashboard}
            busy={busy}
            onSubmit={(action, destination, asOne) =>
              start(action, asOne ? asOnePicture() : named(apart), { destination })
            }
            onBack={() => setPanel(undefined)}
          />
        ) : editable && previewed && panel === 'frame' ? (
          <FramePanel
            editable={editable}
            page={page}
            chart={previewed}
            onBack={() => setPanel(undefined)}
          />
        ) : list.refusal ? (
          <Explanation heading={t('chartferryCannotLookPage')} text={list.refusal} />
        ) : !list.charts ? (
          <p class="empty quiet">{t('lookingForCharts')}</p>
        ) : charts.length === 0 ? (
          <Explanation heading={t('noChartsPage')} text={t('chartferryLooksChartsDrawn')} />
        ) : (
          <ul class="charts">
            {dashboard && charts.filter(({ hidden }) => !hidden).length > 1 && (
              <li class="whole row">
                <span class="grow">{t('wholePage')}</span>
                <RowTools
                  chart={{ ...dashboard, title: t('wholePage') }}
                  busy={busy || selected.length === 0}
                  onAction={(action) => start(action, asOnePicture())}
                />
              </li>
            )}
            {charts.map((chart) => (
              <ChartRow
                key={chart.id}
                chart={chart}
                busy={busy}
                onChange={(changes) => list.update(changes, chart.id)}
                onAction={(action) => start(action, named([chart]))}
                onPoint={(on) => highlight(chart.id, on)}
              />
            ))}
          </ul>
        )}
        {!panel && <ClosedFrames origins={list.closedOrigins} onAllowed={list.reload} />}
      </main>
      <footer>
        {editable && charts.length > 0 && !panel && (
          <SelectionActions
            editable={editable}
            amount={apart.length}
            isDashboard={isDashboard}
            busy={busy}
            onAction={(action) =>
              action === 'push' && editable.preferences.bridge
                ? setPanel(apart.length > 0 ? 'push' : undefined)
                : start(action, named(action === 'pagePdf' ? selected : apart))
            }
          />
        )}
        <StatusNotice
          status={status}
          onCancel={() => background.cancel(page.tabId)}
          onSaveAnyway={(publishIds) => start('saveAnyway', [], { publishIds })}
        />
        <KeptPushes status={status} onRetry={() => start('retry', [])} />
      </footer>
    </>
  );
}

function Explanation({ heading, text }: { heading: string; text: string }): JSX.Element {
  return (
    <div class="empty">
      <h2>{heading}</h2>
      <p class="quiet">{text}</p>
    </div>
  );
}
