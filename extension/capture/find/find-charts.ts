import { inReadingOrder } from '../../../shared/geometry.ts';
import type { Chart } from '../chart.ts';
import { boxOf, isShown, isSurface, lineage, type Surface } from '../dom.ts';
import type { PageWorld } from '../page-world-client.ts';
import { looksLikeChart } from './looks-like-chart.ts';
import { createTitleFinder, tidyTitle } from './titles.ts';

export async function findCharts(pageWorld: PageWorld): Promise<Chart[]> {
  const surfaces = [...document.querySelectorAll('canvas, svg')].filter(isSurface).filter(isShown);
  const charts: Chart[] = [];
  for (const surface of surfaces) {
    const chart = await recognise(surface, pageWorld);
    if (chart) charts.push(chart);
  }

  const titleOf = createTitleFinder(charts.map((chart) => chart.root));
  const direction = getComputedStyle(document.body ?? document.documentElement).direction;
  const placed = charts.map((chart) => ({ chart, box: boxOf(chart.root) }));
  return inReadingOrder(placed, direction === 'rtl' ? 'rtl' : 'ltr').map(({ chart }, index) => ({
    ...chart,
    title: chart.title || titleOf(chart.root) || `Chart ${index + 1}`,
  }));
}

async function recognise(surface: Surface, pageWorld: PageWorld): Promise<Chart | undefined> {
  // A page that breaks its adapter still has a chart to offer.
  const identity = await pageWorld(surface)
    .identify()
    .catch(() => null);
  const root = identity && lineage(surface)[identity.depth];
  if (root) return { root, library: identity.library, title: tidyTitle(identity.title) };
  return looksLikeChart(surface) ? { root: surface, title: '' } : undefined;
}
