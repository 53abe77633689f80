import browser from 'webextension-polyfill';
import { lineage } from '../capture/dom.ts';
import { createEngine } from '../capture/engine.ts';
import { clipboard } from '../platform/clipboard.ts';
import { listen, POPUP_PORT } from '../platform/messages.ts';
import { highlight } from './highlight.ts';
import { pickChart } from './picker.ts';
import { showToast } from './toast.ts';

function start(): void {
  const { api, charts } = createEngine();

  listen('content', {
    ...api,
    ...clipboard,
    highlight: (id) => highlight(id ? charts.get(id) : undefined),
    chartUnderMenu(targetElementId) {
      const line = lineage(browser.menus.getTargetElement(targetElementId));
      return [...charts].find(([, chart]) => line.includes(chart.root))?.[0] ?? null;
    },
    pick: (prompt) => pickChart(charts, prompt),
    showStatus: showToast,
  });

  browser.runtime.onConnect.addListener((port) => {
    if (port.name === POPUP_PORT) port.onDisconnect.addListener(() => highlight(undefined));
  });
}

// The mark tells a later click that this document already has its engine.
if (!('chartferry' in globalThis)) {
  Object.assign(globalThis, { chartferry: true });
  start();
}
