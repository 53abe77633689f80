import type { JSX } from 'preact';
import browser from 'webextension-polyfill';
import { count } from '../../../shared/wording.ts';
import { type Action, type Job, nameCharts } from '../../platform/jobs.ts';
import { reach } from '../../platform/messages.ts';
import { reachTab } from '../../platform/tab.ts';
import { Icon } from '../components/icon.tsx';
import { Menu } from '../components/menu.tsx';
import { StatusNotice } from '../components/status-notice.tsx';
import { usePreferences } from '../components/use-preferences.ts';
import { ChartRow } from './chart-row.tsx';
import { ClosedFrames } from './closed-frames.tsx';
import { SelectionActions } from './selection-actions.tsx';
import { useCharts } from './use-charts.ts';
import { useJobStatus } from './use-job-status.ts';

const POINTING = { copy: 'Point at anything to copy it', download: 'Point at anything to save it' };

export function Popup({ page }: { page: Job['page'] }): JSX.Element {
  const { charts, refusal, closedOrigins, update, reload } = useCharts(page.tabId);
  const [status, setStatus] = useJobStatus(page.tabId);
  const editable = usePreferences();
  const selected = charts?.filter((chart) => chart.selected) ?? [];
  const busy = status?.state === 'running';

  function start(action: Action, ids: string[]): void {
    if (!charts || !editable || busy || ids.length === 0) return;
    const named = nameCharts(charts.map(({ selected: _, thumbnail: __, ...summary }) => summary));
    setStatus({ state: 'running', message: 'Starting…', progress: 0 });
    const chosen = named.filter(({ id }) => ids.includes(id));
    void reach('background').start({
      action,
      page,
      charts: chosen,
      preferences: editable.preferences,
    });
  }

  function highlight(id: string, on: boolean): void {
    const [frame, localId] = reachTab(page.tabId).locate(id);
    void frame.highlight(on ? localId : null);
  }

  async function point(action: Action): Promise<void> {
    await reach('background').startByPointing(action, page);
    window.close();
  }

  return (
    <>
      <header class="row">
        <img src="icons/48.png" width="22" height="22" alt="" />
        <h1 class="grow">Chartferry</h1>
        {charts && charts.length > 0 && (
          <label class="row quiet">
            {selected.length} of {count(charts.length, 'chart')}
            <input
              type="checkbox"
              aria-label="Select all"
              checked={selected.length === charts.length}
              indeterminate={selected.length > 0 && selected.length < charts.length}
              onChange={(event) => update({ selected: event.currentTarget.checked })}
            />
          </label>
        )}
        <button
          type="button"
          class="plain"
          title="Open the report"
          aria-label="Open the report"
          onClick={() => browser.tabs.create({ url: 'report.html' })}
        >
          <Icon name="document" />
        </button>
        {!refusal && (
          <Menu
            label="Point at anything on the page"
            icon="point"
            items={POINTING}
            onChoose={point}
          />
        )}
        <button
          type="button"
          class="plain"
          title="Options"
          aria-label="Options"
          onClick={() => browser.runtime.openOptionsPage()}
        >
          <Icon name="options" />
        </button>
      </header>
      <main>
        {refusal ? (
          <Explanation heading="Chartferry cannot look at this page" text={refusal} />
        ) : !charts ? (
          <p class="empty quiet">Looking for charts…</p>
        ) : charts.length === 0 ? (
          <Explanation
            heading="No charts on this page"
            text="Chartferry looks for charts drawn on a canvas or as SVG. To take an image or any other part of the page, use the pointer above."
          />
        ) : (
          <ul class="charts">
            {charts.map((chart) => (
              <ChartRow
                key={chart.id}
                chart={chart}
                busy={busy}
                onChange={(changes) => update(changes, chart.id)}
                onAction={(action) => start(action, [chart.id])}
                onPoint={(on) => highlight(chart.id, on)}
              />
            ))}
          </ul>
        )}
        <ClosedFrames origins={closedOrigins} onAllowed={reload} />
      </main>
      {(status || !!charts?.length) && (
        <footer>
          {editable && !!charts?.length && (
            <SelectionActions
              editable={editable}
              amount={selected.length}
              busy={busy}
              onAction={(action) =>
                start(
                  action,
                  selected.map(({ id }) => id),
                )
              }
            />
          )}
          <StatusNotice status={status} onCancel={() => reach('background').cancel(page.tabId)} />
        </footer>
      )}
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
