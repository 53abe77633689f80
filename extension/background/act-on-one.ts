import type { Menus } from 'webextension-polyfill';
import type { ChartSummary } from '../../shared/capture.ts';
import { Failure } from '../../shared/errors.ts';
import { idInTab, type Listing } from '../../shared/frames.ts';
import { t } from '../platform/i18n.ts';
import { type Action, failed, type Job, nameCharts } from '../platform/jobs.ts';
import { reachContent } from '../platform/messages.ts';
import { loadPreferences } from '../platform/preferences.ts';
import { enterTab, type Tab } from '../platform/tab.ts';
import { runJob } from './run-job.ts';
import { announce } from './status.ts';
import { stayAwake } from './stay-awake.ts';

const PROMPTS: Partial<Record<Action, string>> = {
  download: t('clickChartSave'),
  push: t('clickChartPush'),
  collect: t('clickChartAddReport'),
};

/** Acts on the chart that a context menu was opened on, or else on what the user points at. */
export async function actOnOne(
  action: Action,
  page: Job['page'],
  click?: Menus.OnClickData,
): Promise<void> {
  try {
    const tab = await enterTab(page.tabId);
    const listing = await tab.list('never', true);
    const prompt = PROMPTS[action] ?? t('clickChartCopy');
    const clicked = click && (await clickedChart(page.tabId, tab, listing, click));
    const chosen = clicked ?? (await stayAwake(() => pick(tab, prompt)));
    if (!chosen) return;
    const isListed = listing.charts.some(({ id }) => id === chosen.id);
    const named = await nameCharts(
      page.url,
      isListed ? listing.charts : [...listing.charts, chosen],
    );
    const charts = named.filter(({ id }) => id === chosen.id);
    await runJob({ action, page, charts, preferences: await loadPreferences() });
  } catch (cause) {
    await announce(page.tabId, failed(cause));
  }
}

async function clickedChart(
  tabId: number,
  tab: Tab,
  { charts }: Listing,
  click: Menus.OnClickData,
): Promise<ChartSummary | undefined> {
  const { frameId = 0, targetElementId, mediaType } = click;
  if (!tab.frames().some((frame) => frame.frameId === frameId)) {
    throw new Failure('PAGE_FORBIDDEN', t('partPageComesFrom'));
  }
  // Only Firefox says what was clicked. In Chromium even `:hover` is wrong half the time.
  if (targetElementId !== undefined) {
    const localId = await reachContent(tabId, frameId).chartUnderMenu(targetElementId);
    return charts.find(({ id }) => localId !== null && id === idInTab(frameId, localId));
  }
  const shown = charts.filter(({ hidden, library }) => !hidden && library !== 'text');
  return shown.length === 1 && !mediaType ? shown[0] : undefined;
}

/** Each frame has a picker of its own, and the first to end ends them all. */
async function pick(tab: Tab, prompt: string): Promise<ChartSummary | undefined> {
  const picking = tab.frames().map(async ({ frameId, api }) => {
    const chart = await api.pick(prompt);
    return chart ? { ...chart, id: idInTab(frameId, chart.id) } : undefined;
  });
  const chosen = await Promise.any(picking).catch(() => undefined);
  await Promise.allSettled(tab.frames().map(({ api }) => api.cancelPick()));
  return chosen;
}
