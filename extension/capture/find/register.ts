import { Failure } from '../../../shared/errors.ts';
import type { Undo } from '../../../shared/undo.ts';
import { delay, until } from '../../../shared/waiting.ts';
import type { Chart } from '../chart.ts';
import { isShown, keepScroll, placeOf, unhide } from '../dom/elements.ts';

const REMOUNT_LIMIT_MS = 5000;

/** Every chart seen in this document, under an id that survives the page replacing its element. */
export interface Register {
  /** Searches the document again. Resolves to the ids of what it holds now. */
  refresh(): Promise<string[]>;
  add(chart: Chart): string;
  get(id: string): Chart;
  /** The charts that are in the document now. */
  present(): [id: string, chart: Chart][];
  /** The chart, mounted and showing, for as long as `undo` has not run. */
  summon(id: string, undo: Undo): Promise<Chart>;
}

export function createRegister(findCharts: () => Promise<Chart[]>): Register {
  const charts = new Map<string, Chart>();
  const idOfRoot = new WeakMap<Element, string>();

  function add(chart: Chart): string {
    const id =
      idOfRoot.get(chart.root) ??
      [...charts].find(([, old]) => isReplacedBy(old, chart))?.[0] ??
      String(charts.size + 1);
    idOfRoot.set(chart.root, id);
    charts.set(id, chart);
    return id;
  }

  function get(id: string): Chart {
    const chart = charts.get(id);
    if (chart) return chart;
    throw new Failure('CHART_GONE', 'The page has been reloaded. Open Chartferry again.');
  }

  const refresh = async (): Promise<string[]> => (await findCharts()).map(add);

  async function remount(id: string, undo: Undo): Promise<void> {
    const { ancestors, place } = get(id);
    const isBack = (): Promise<boolean> => refresh().then(() => get(id).root.isConnected);
    if (await isBack()) return;
    const scroller =
      ancestors.find(isScroller) ?? document.scrollingElement ?? document.documentElement;
    keepScroll(scroller, undo);
    const top = place.y - (scroller === document.scrollingElement ? 0 : placeOf(scroller).y);
    scroller.scrollTo({
      top: top - Math.max(0, scroller.clientHeight - place.height) / 2,
      behavior: 'instant',
    });
    if (await until(isBack, REMOUNT_LIMIT_MS, () => delay(80))) return;
    throw new Failure(
      'CHART_GONE',
      'It is no longer on the page, and did not come back when scrolled to.',
    );
  }

  return {
    refresh,
    add,
    get,
    present: () => [...charts].filter(([, chart]) => chart.root.isConnected),
    async summon(id, undo) {
      if (!get(id).root.isConnected) await remount(id, undo);
      const chart = get(id);
      const hidden = !isShown(chart.root);
      keepScroll(chart.root, undo);
      if (hidden) unhide(chart.root, undo);
      return { ...chart, hidden };
    },
  };
}

/** The same title in the same place. Anything less could be another chart. */
function isReplacedBy(old: Chart, { title, place, kind }: Chart): boolean {
  const isNear =
    Math.abs(place.x - old.place.x) < place.width / 2 &&
    Math.abs(place.y - old.place.y) < place.height / 2;
  return !old.root.isConnected && old.title === title && old.kind === kind && isNear;
}

function isScroller(element: Element): boolean {
  const overflows = element.isConnected && element.scrollHeight > element.clientHeight;
  return overflows && /auto|scroll/.test(getComputedStyle(element).overflowY);
}
