// Reads a chart as it stands: its picture and its words.
import { area } from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf } from '../chart.ts';
import { boxOf, isShown, isSurface, lineage } from '../dom/elements.ts';
import { contentBoxOf } from '../dom/placement.ts';
import { isTransient } from '../find/roles.ts';
import { effectsOn } from '../paint/background.ts';
import { type Drawing, drawingOf } from '../paint/drawing.ts';
import { drawHtml } from '../paint/html-layer.ts';
import { ownTextsOf, piecesOf } from '../paint/pieces.ts';
import { copyPixels } from '../paint/pixels.ts';
import { Unreadable } from '../paint/resources.ts';
import { snapshot } from '../paint/snapshot.ts';
import type { Tools } from '../tools.ts';

const MAX_TEXTS = 2000;

/** Copies the chart as the page shows it at this moment, without changing it. */
export async function lookAt(
  chart: Chart,
  scale: number,
  tools: Tools,
  elements = elementsOf(chart),
): Promise<Drawing> {
  if (chart.isWhole && !isSurface(chart.root)) return drawWhole(chart, scale, tools);
  const copy = (): Promise<Drawing> => snapshot(piecesOf(elements), chart.root, scale, tools);
  return copy().catch(async (cause) => {
    if (!(cause instanceof Unreadable && chart.library)) throw cause;
    // WebGL can be read until the frame in which it was painted is shown.
    await tools
      .pageWorld(chart.root)
      .repaint()
      .catch(() => {});
    return copy();
  });
}

/** The drawing, with a warning if the legend as it is now has entries on further pages. */
export async function notingCutLegend(
  chart: Chart,
  drawing: Drawing,
  tools: Tools,
): Promise<Drawing> {
  const isCut =
    chart.library &&
    (await tools
      .pageWorld(chart.root)
      .legendIsCut()
      .catch(() => false));
  const warning = 'Its legend has more entries than fit. A larger size shows more.';
  return isCut ? { ...drawing, warnings: [...drawing.warnings, warning] } : drawing;
}

/** What is written on the chart: in its markup, and on its canvases as far as its library tells. */
export async function textsOf(
  chart: Chart,
  tools: Tools,
  elements = elementsOf(chart),
): Promise<string[]> {
  const written = elements
    .flatMap((element) => [...element.querySelectorAll(':not(title, desc, style, script)')])
    .filter((element) => ownTextsOf(element).length > 0)
    .slice(0, MAX_TEXTS)
    .filter(
      (element) =>
        area(boxOf(element)) > 4 && isShown(element) && !lineage(element).some(isTransient),
    )
    .map((element) =>
      ownTextsOf(element)
        .map(({ data }) => data)
        .join(' '),
    );
  const painted = chart.library
    ? await tools
        .pageWorld(chart.root)
        .repaint()
        .catch(() => [])
    : [];
  return [...written, ...painted];
}

async function drawWhole(chart: Chart, scale: number, tools: Tools): Promise<Drawing> {
  const { root } = chart;
  const box = boundsOf(chart);
  const isUncropped =
    root instanceof HTMLImageElement &&
    Math.abs(root.naturalWidth / root.naturalHeight - box.width / box.height) < 0.02;
  const pixels = isUncropped && copyPixels(root);
  if (pixels)
    return drawingOf([{ box, bitmap: pixels.canvas, copied: true, effects: effectsOn(root) }]);

  for (const element of mediaIn(root).filter((item) => area(contentBoxOf(item)) > 0)) {
    // Reading an image from another site throws.
    if (element instanceof HTMLImageElement) copyPixels(element);
    else if (!(element instanceof HTMLCanvasElement && copyPixels(element))) {
      throw new Unreadable('It holds a frame, video or canvas that cannot be read');
    }
  }
  return drawHtml(root as HTMLElement, boxOf(root), scale, tools);
}

/** What is made of pixels, and cannot be enlarged without loss. */
export function mediaIn(root: Element): Element[] {
  return [root, ...root.querySelectorAll('*')].filter((element) =>
    element.matches('canvas, img, video, iframe, embed, object'),
  );
}
