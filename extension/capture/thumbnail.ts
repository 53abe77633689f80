import { fitInside, resolveSize } from '../../shared/geometry.ts';
import { type Chart, elementsOf } from './chart.ts';
import { isShown, isSurface } from './dom.ts';
import { isTransient } from './find/roles.ts';
import type { PageWorld } from './page-world-client.ts';
import { colourBehind } from './paint/background.ts';
import { encode } from './paint/canvas.ts';
import { drawingOf, fitInto, rasterise } from './paint/drawing.ts';
import { copySurface } from './paint/surfaces.ts';
import { isStill } from './stillness.ts';

const SLOT = { x: 0, y: 0, width: 264, height: 152 };
const MAX_SURFACES = 12;

/** The chart as it shows now: nothing is resized, scrolled to or waited for. */
export async function thumbnailOf(chart: Chart, pageWorld: PageWorld): Promise<string | null> {
  const finished = chart.library && (await pageWorld(chart.root).finish());
  // This first sighting spares a later export its wait for stillness.
  if (!finished) isStill(chart.root);
  const copies = elementsOf(chart)
    .flatMap((element) => [element, ...element.querySelectorAll('canvas, svg')])
    .filter(isSurface)
    .filter((surface) => surface.clientWidth > 0 && isShown(surface) && !isTransient(surface))
    .slice(0, MAX_SURFACES)
    .map((surface) => copySurface(surface, chart.root, 1));
  const layers = (await Promise.all(copies)).flat();
  if (layers.length === 0) return null;
  const drawing = drawingOf(layers);
  const size = resolveSize({}, fitInside(drawing.bounds, SLOT));
  const fitted = fitInto(drawing, { x: 0, y: 0, ...size });
  return encode((await rasterise(fitted.layers, size, 1, colourBehind(chart.root))).canvas);
}
