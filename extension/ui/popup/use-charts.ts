import { useLayoutEffect, useState } from 'preact/hooks';
import { messageOf } from '../../../shared/errors.ts';
import { browser } from '../../platform/browser.ts';
import { type Job, type NamedChart, nameCharts, nameDashboard } from '../../platform/jobs.ts';
import { type Destination, loadLink } from '../../platform/links.ts';
import { POPUP_PORT } from '../../platform/messages.ts';
import { enterTab } from '../../platform/tab.ts';

export interface ListedChart extends NamedChart {
  /** Where it was last pushed. */
  destination?: Destination;
  selected: boolean;
  /** Undefined while it is on its way, null when there will be none. */
  thumbnail?: string | null;
}

export interface ChartList {
  /** Undefined while the page is being searched. */
  charts?: ListedChart[];
  /** The whole page as one item. */
  dashboard?: ListedChart;
  refusal?: string;
  closedOrigins: string[];
  reload(): void;
  /** Changes one chart, or with no id all of them. */
  update(changes: Partial<ListedChart>, id?: string): void;
}

export function useCharts(page: Job['page']): ChartList {
  const { tabId, url } = page;
  const [dashboard, setDashboard] = useState<ListedChart>();
  const [charts, setCharts] = useState<ListedChart[]>();
  const [refusal, setRefusal] = useState<string>();

  const [closedOrigins, setClosedOrigins] = useState<string[]>([]);

  const update: ChartList['update'] = (changes, id) =>
    setCharts((current) =>
      current?.map((chart) => (!id || chart.id === id ? { ...chart, ...changes } : chart)),
    );

  async function load(): Promise<void> {
    const tab = await enterTab(tabId);
    browser.tabs.connect(tabId, { name: POPUP_PORT });
    const pictured = new Set<string>();
    // What is there shows at once. Charts that need scrolling to exist join the list afterwards.
    for (const sweep of ['never', 'if-likely'] as const) {
      const listing = await tab.list(sweep, true);
      const named = await nameCharts(url, listing.charts);
      setClosedOrigins(listing.closedOrigins);
      setCharts((listed) =>
        named.map(
          (chart) =>
            listed?.find(({ id }) => id === chart.id) ?? { ...chart, selected: !chart.hidden },
        ),
      );
      performance.mark('listed');
      const whole = await nameDashboard(page, listing.charts);
      setDashboard({
        ...whole,
        selected: true,
        destination: (await loadLink(whole.key))?.destination,
      });
      for (const { id, key } of named.filter((chart) => !pictured.has(chart.id))) {
        const thumbnail = await tab.thumbnail(id);
        if (thumbnail) pictured.add(id);
        update({ thumbnail, destination: (await loadLink(key))?.destination }, id);
      }
    }
  }

  const reload = (): void => void load().catch((cause) => setRefusal(messageOf(cause)));
  useLayoutEffect(reload, []);
  return { charts, dashboard, refusal, closedOrigins, update, reload };
}
