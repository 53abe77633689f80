import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { createStemNamer } from '../../../shared/file-names.ts';
import { t } from '../../platform/i18n.ts';
import type { Action, Job } from '../../platform/jobs.ts';
import { reach } from '../../platform/messages.ts';
import { reachTab } from '../../platform/tab.ts';
import { StatusNotice } from '../components/status-notice.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { ChartRow } from './chart-row.tsx';
import { ClosedFrames } from './closed-frames.tsx';
import { Header } from './header.tsx';
import { KeptPushes } from './kept-pushes.tsx';
import { PushPanel } from './push-panel.tsx';
import { SelectionActions } from './selection-actions.tsx';
import { type ListedChart, useCharts } from './use-charts.ts';
import { useJobStatus } from './use-job-status.ts';

export function Popup({ page }: { page: Job['page'] }): JSX.Element {
  const list = useCharts(page);
  const [status, setStatus] = useJobStatus(page.tabId);
  const [choosingPage, setChoosingPage] = useState(false);
  const editable = usePreferences();
  const { charts = [] } = list;
  const selected = charts.filter((chart) => chart.selected);
  const busy = status?.state === 'running';
  const background = reach('background');

  function start(
    action: Action,
    chosen: ListedChart[],
    more?: Pick<Job, 'destination' | 'publishIds'>,
  ): void {
    const needsCharts = action !== 'retry' && action !== 'saveAnyway';
    if (!editable || busy || (needsCharts && chosen.length === 0)) return;
    // Named among all of the page's charts, so that a name does not depend on the selection.
    const stemFor = createStemNamer();
    const named = charts.map(({ id, title, library, hidden, key }) => ({
      id,
      title,
      library,
      hidden,
      key,
      stem: stemFor(title),
    }));
    setStatus({ state: 'running', message: t('starting'), progress: 0 });
    const wanted = named.filter(({ id }) => chosen.some((chart) => chart.id === id));
    void background.start({
      action,
      page,
      ...more,
      charts: wanted,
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
      />
      <main>
        {editable && choosingPage ? (
          <PushPanel
            editable={editable}
            isSingle={selected.length === 1}
            busy={busy}
            onSubmit={(action, destination) => start(action, selected, { destination })}
            onBack={() => setChoosingPage(false)}
          />
        ) : list.refusal ? (
          <Explanation heading={t('chartferryCannotLookPage')} text={list.refusal} />
        ) : !list.charts ? (
          <p class="empty quiet">{t('lookingForCharts')}</p>
        ) : charts.length === 0 ? (
          <Explanation heading={t('noChartsPage')} text={t('chartferryLooksChartsDrawn')} />
        ) : (
          <ul class="charts">
            {charts.map((chart) => (
              <ChartRow
                key={chart.id}
                chart={chart}
                busy={busy}
                onChange={(changes) => list.update(changes, chart.id)}
                onAction={(action) => start(action, [chart])}
                onPoint={(on) => highlight(chart.id, on)}
              />
            ))}
          </ul>
        )}
        {!choosingPage && <ClosedFrames origins={list.closedOrigins} onAllowed={list.reload} />}
      </main>
      <footer>
        {editable && charts.length > 0 && !choosingPage && (
          <SelectionActions
            editable={editable}
            amount={selected.length}
            busy={busy}
            onAction={(action) =>
              action === 'push' && editable.preferences.bridge
                ? setChoosingPage(selected.length > 0)
                : start(action, selected)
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
