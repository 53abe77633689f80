import { type Chart, elementsOf } from '../capture/chart.ts';
import { lineage } from '../capture/dom/elements.ts';
import { createEngine, summarise } from '../capture/engine.ts';
import { describePicked } from '../capture/find/find-charts.ts';
import { browser } from '../platform/browser.ts';
import { clipboard } from '../platform/clipboard.ts';
import { listen, POPUP_PORT, reach } from '../platform/messages.ts';
import { highlight } from './highlight.ts';
import { pickElement } from './picker.ts';
import { showToast } from './toast.ts';

function shadowRootOf(element: Element): ShadowRoot | null {
  if (!(element instanceof HTMLElement)) return null;
  return (
    browser.dom?.openOrClosedShadowRoot(element) ??
    Reflect.get(element, 'openOrClosedShadowRoot') ??
    null
  );
}

function start(): void {
  const { screenshot, load } = reach('backgroundForContent');
  const { api, register, inTurn } = createEngine({ screenshot, load, shadowRootOf });
  const highlightInTurn = (id: string | null): Promise<void> =>
    inTurn(async () => highlight(id ? register.get(id) : undefined));
  // Charts come before the cards that hold them.
  const offered = (): [string, Chart][] =>
    register
      .present()
      .filter(
        ([, { picked, isPart, kind }]) =>
          !picked && !isPart && kind !== 'heading' && kind !== 'text',
      )
      .sort(([, a], [, b]) => Number(Boolean(a.kind)) - Number(Boolean(b.kind)));
  const idAround = (element: Element | null): string | undefined =>
    offered().find(([, chart]) =>
      elementsOf(chart).some((part) => lineage(element).includes(part)),
    )?.[0];
  let picking = new AbortController();

  listen('content', {
    ...api,
    ...clipboard,
    highlight: highlightInTurn,
    chartUnderMenu: (targetElementId) =>
      idAround(browser.menus.getTargetElement(targetElementId)) ?? null,
    async pick(prompt) {
      picking.abort();
      picking = new AbortController();
      const charts = offered().flatMap(([, chart]) => (chart.hidden ? [] : chart));
      const element = await pickElement(charts, prompt, picking.signal);
      if (!element) return null;
      const id = idAround(element) ?? register.add(describePicked(element));
      return summarise(id, register.get(id));
    },
    cancelPick: () => picking.abort(),
    showStatus: showToast,
  });

  browser.runtime.onConnect.addListener((port) => {
    if (port.name === POPUP_PORT) port.onDisconnect.addListener(() => highlightInTurn(null));
  });
}

// The mark tells a later click that this document already has its engine.
if (!('chartferry' in globalThis)) {
  Object.assign(globalThis, { chartferry: true });
  start();
}
