import { fitInside, resolveSize } from '../../../shared/geometry.ts';
import { isLeftOut } from '../cards/furniture.ts';
import { textsIn } from '../cards/phrases.ts';
import { type Chart, elementsOf } from '../chart.ts';
import { boxOf, isShown, isSurface } from '../dom/elements.ts';
import { isStill } from '../dom/stillness.ts';
import { isTransient } from '../find/roles.ts';
import type { PageWorld } from '../page-world/client.ts';
import { colourBehind } from '../paint/background.ts';
import { createContext, encode, underlay } from '../paint/canvas.ts';
import { drawingOf, fitInto, rasterise } from '../paint/drawing.ts';
import { paintHtmlText } from '../paint/loaded-fonts.ts';
import { boxOfText } from '../paint/pieces.ts';
import { copySurface } from '../paint/surfaces.ts';

const SLOT = { x: 0, y: 0, width: 264, height: 152 };
const MIN_SKETCHED_HEIGHT = 220;
const MAX_SURFACES = 12;

/** The chart as it shows now: nothing is resized, scrolled to or waited for. */
export async function thumbnailOf(chart: Chart, pageWorld: PageWorld): Promise<string | null> {
  if (chart.kind) return sketchOf(chart.root);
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

/** A card's words in their places, from its top. That tells it apart, and needs no HTML painter. */
function sketchOf(card: Element): string {
  isStill(card);
  const box = boxOf(card);
  const part = {
    ...box,
    height: Math.min(
      box.height,
      Math.max(MIN_SKETCHED_HEIGHT, (box.width * SLOT.height) / SLOT.width),
    ),
  };
  const context = createContext(part, fitInside(part, SLOT).width / part.width);
  context.translate(-box.x, -box.y);
  for (const text of textsIn(card, isLeftOut)) {
    if (boxOfText(text).y > box.y + 3 * part.height) break;
    paintHtmlText(context, text);
  }
  underlay(context, colourBehind(card));
  return encode(context.canvas);
}
