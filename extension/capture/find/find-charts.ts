import { Undo } from '../../../shared/undo.ts';
import type { Chart } from '../chart.ts';
import {
  boxOf,
  isShown,
  isSurface,
  keepScroll,
  lineage,
  placeOf,
  type Surface,
  unhide,
} from '../dom/elements.ts';
import type { Host } from '../host.ts';
import type { PageWorld } from '../page-world/client.ts';
import { groupLayers } from './group-layers.ts';
import { looksLikeChart } from './looks-like-chart.ts';
import { createTitleFinder, tidyTitle } from './titles.ts';
import { queryDeep } from './walk.ts';

const MAX_ICON_SIDE = 36;
/** Maps made of tiles and layers that reach beyond the window through which they are seen. */
const TILED_MAPS = '.leaflet-container, .maplibregl-map, .mapboxgl-map, .ol-viewport, .gm-style';

type Found = Pick<Chart, 'root' | 'layers' | 'library' | 'isWhole'> & { title?: string };

/** The charts that the document holds now, in no particular order. */
export async function findCharts(host: Host, pageWorld: PageWorld): Promise<Chart[]> {
  const candidates = queryDeep(document, `canvas, svg, ${TILED_MAPS}`, host);
  const surfaces = candidates.filter(isSurface).filter(isLargerThanIcon);
  const known = new Map<Element, Found>();
  for (const surface of surfaces) {
    // A page that breaks its adapter still has a chart to offer.
    const identity = await pageWorld(surface)
      .identify()
      .catch(() => null);
    const root = identity && lineage(surface)[identity.depth];
    if (root)
      known.set(root, { root, library: identity.library, title: tidyTitle(identity.title) });
  }
  for (const root of candidates.filter((element) => element.matches(TILED_MAPS))) {
    if (!lineage(root).some((element) => known.has(element)))
      known.set(root, { root, isWhole: true });
  }
  const unknown = surfaces.filter(
    (surface) => !lineage(surface).some((element) => known.has(element)),
  );
  const [shown, hidden] = [unknown.filter(isShown), unknown.filter((surface) => !isShown(surface))];
  const visible = [
    ...[...known.values()].filter(({ root }) => isShown(root)),
    ...chartsAmong(shown),
  ];
  const tucked = [...known.values()].filter(({ root }) => !isShown(root));
  const charts = describe(visible, visible, false);

  // Hidden charts are shown for as long as it takes to measure them, within one frame.
  return Undo.after(async (undo) => {
    for (const element of [...tucked.map(({ root }) => root), ...hidden]) {
      keepScroll(element, undo);
      unhide(element, undo);
    }
    const revealed = [...tucked, ...chartsAmong(hidden)];
    return [...charts, ...describe(revealed, [...visible, ...revealed], true)];
  });
}

function isLargerThanIcon(surface: Surface): boolean {
  const { width, height } = boxOf(surface);
  if (width > 0 && height > 0) return Math.max(width, height) > MAX_ICON_SIDE;
  if (surface instanceof HTMLCanvasElement) return true;
  const side =
    surface.viewBox.baseVal?.width || Number.parseFloat(surface.getAttribute('width') ?? '');
  return (
    !(side > 0 && side <= MAX_ICON_SIDE) &&
    surface.querySelector(':scope > :not(defs, symbol, use)') !== null
  );
}

function chartsAmong(surfaces: Surface[]): Found[] {
  return groupLayers(surfaces)
    .filter((stack) => stack.surfaces.some(looksLikeChart))
    .map(({ root, layers }) => ({ root, layers }));
}

function describe(found: Found[], neighbours: Found[], hidden: boolean): Chart[] {
  const titleOf = createTitleFinder(neighbours.map(({ root }) => root));
  return found.map((chart) => ({
    ...chart,
    title: chart.title || titleOf(chart.root),
    drawsTitle: Boolean(chart.title),
    hidden,
    place: placeOf(chart.root),
    ancestors: lineage(chart.root).slice(1),
  }));
}

/** Anything that the user points at can be captured as if it were a chart. */
export function describePicked(root: Element): Chart {
  const [chart] = describe(
    [{ root, title: tidyTitle(root.getAttribute('alt')) }],
    [{ root }],
    false,
  ) as [Chart];
  return {
    ...chart,
    picked: true,
    drawsTitle: false,
    isWhole: true,
    title: chart.title || tidyTitle(document.title) || 'Picture',
  };
}
