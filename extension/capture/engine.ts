import type { CaptureOptions, EngineApi } from '../../shared/capture.ts';
import { Failure } from '../../shared/errors.ts';
import { fitInside } from '../../shared/geometry.ts';
import { createQueue } from '../../shared/waiting.ts';
import { captureChart } from './capture-chart.ts';
import type { Chart } from './chart.ts';
import { contentBoxOf } from './dom.ts';
import { findCharts } from './find/find-charts.ts';
import { connectToPageWorld } from './page-world-client.ts';

const THUMBNAIL_SLOT = { x: 0, y: 0, width: 320, height: 200 };

export interface Engine {
  api: EngineApi;
  /** The charts of the latest scan, by id. */
  charts: ReadonlyMap<string, Chart>;
}

/** The one capture engine, for the extension and for headless browsers alike. */
export function createEngine(): Engine {
  const pageWorld = connectToPageWorld();
  const charts = new Map<string, Chart>();
  const ids = new WeakMap<Element, string>();
  // A capture changes the page for a moment, and nothing else may look meanwhile.
  const inTurn = createQueue();
  let lastId = 0;

  function chartWith(id: string): Chart {
    const chart = charts.get(id);
    if (chart?.root.isConnected) return chart;
    throw new Failure('CHART_GONE', 'It is no longer on the page. Open Chartferry again.');
  }

  const api: EngineApi = {
    scan: () =>
      inTurn(async () => {
        const found = await findCharts(pageWorld);
        charts.clear();
        return found.map((chart) => {
          const id = ids.get(chart.root) ?? String(++lastId);
          ids.set(chart.root, id);
          charts.set(id, chart);
          return { id, title: chart.title, library: chart.library ?? chart.root.localName };
        });
      }),

    thumbnail: (id) =>
      inTurn(async () => {
        const chart = chartWith(id);
        const natural = contentBoxOf(chart.root);
        const scale = fitInside(natural, THUMBNAIL_SLOT).width / natural.width;
        const options: CaptureOptions = { scale, background: 'auto', format: 'png' };
        return (await captureChart(chart, options, pageWorld)).dataUrl;
      }).catch(() => null),

    capture: (id, options) => inTurn(() => captureChart(chartWith(id), options, pageWorld)),
  };
  return { api, charts };
}
