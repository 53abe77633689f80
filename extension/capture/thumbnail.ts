import { fitInside, resolveSize } from '../../shared/geometry.ts';
import { type Chart, elementsOf } from './chart.ts';
import { colourBehind } from './paint/background.ts';
import { pngOf, underlay } from './paint/canvas.ts';
import { fitInto, rasterise } from './paint/drawing.ts';
import { piecesOf, snapshot } from './paint/snapshot.ts';
import { isStill } from './stillness.ts';
import type { Tools } from './tools.ts';

const SLOT = { x: 0, y: 0, width: 264, height: 152 };

/** The chart as it shows now: nothing is resized, scrolled to or waited for. */
export async function thumbnailOf(chart: Chart, { host, pageWorld }: Tools): Promise<string> {
  const finished = chart.library && (await pageWorld(chart.root).finish());
  // This first sighting spares a later export its wait for stillness.
  if (!finished) isStill(chart.root);
  const { surfaces } = piecesOf(elementsOf(chart));
  const drawing = await snapshot({ surfaces, html: [] }, chart.root, 1, { host, pageWorld });
  const size = resolveSize({}, fitInside(drawing.bounds, SLOT));
  const context = await rasterise(fitInto(drawing, { x: 0, y: 0, ...size }).layers, size, 1);
  underlay(context, colourBehind(chart.root));
  return pngOf(context.canvas);
}
