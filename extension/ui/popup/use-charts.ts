import { useLayoutEffect, useState } from 'preact/hooks';
import browser from 'webextension-polyfill';
import type { ChartSummary } from '../../../shared/capture.ts';
import { messageOf } from '../../../shared/errors.ts';
import { POPUP_PORT } from '../../platform/messages.ts';
import { enterTab } from '../../platform/tab.ts';

export interface ListedChart extends ChartSummary {
  selected: boolean;
  /** Undefined while it is on its way, null when there will be none. */
  thumbnail?: string | null;
}

export interface ChartList {
  /** Undefined while the page is being searched. */
  charts?: ListedChart[];
  refusal?: string;
  /** Changes one chart, or with no id all of them. */
  update(changes: Partial<ListedChart>, id?: string): void;
}

export function useCharts(tabId: number): ChartList {
  const [charts, setCharts] = useState<ListedChart[]>();
  const [refusal, setRefusal] = useState<string>();

  const update: ChartList['update'] = (changes, id) =>
    setCharts((current) =>
      current?.map((chart) => (!id || chart.id === id ? { ...chart, ...changes } : chart)),
    );

  async function load(): Promise<void> {
    const content = await enterTab(tabId);
    browser.tabs.connect(tabId, { name: POPUP_PORT });
    const found = await content.scan();
    setCharts(found.map((chart) => ({ ...chart, selected: true })));
    for (const { id } of found) update({ thumbnail: await content.thumbnail(id) }, id);
  }

  useLayoutEffect(() => void load().catch((cause) => setRefusal(messageOf(cause))), []);
  return { charts, refusal, update };
}
