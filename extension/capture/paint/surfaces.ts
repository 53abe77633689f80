import { toColour } from '../../../shared/scene/colour.ts';
import { lineage, type Surface } from '../dom/elements.ts';
import { contentBoxOf, contentPlacementOf, isUpright } from '../dom/placement.ts';
import { effectsOn } from './background.ts';
import { createContext, underlay } from './canvas.ts';
import type { Layer } from './drawing.ts';
import { copyPixels } from './pixels.ts';
import { Unreadable } from './resources.ts';
import { type FontEmbedder, svgLayers } from './svg-layers.ts';

/** Copies a canvas or SVG as it stands. A canvas is read before the first wait. */
export async function copySurface(
  surface: Surface,
  root: Element,
  scale: number,
  embedFonts?: FontEmbedder,
): Promise<Layer[]> {
  const background = backgroundOf(surface, root);
  const layers =
    surface instanceof HTMLCanvasElement
      ? canvasLayers(surface, root, background)
      : await svgLayers(surface, scale, embedFonts, background);
  const style = { effects: effectsOn(surface), blend: blendOf(surface) };
  return layers.map((layer) => ({ ...layer, ...style }));
}

/** The root's own background is the backdrop's business. */
export function backgroundOf(surface: Surface, root: Element): string | undefined {
  const colour = getComputedStyle(surface).backgroundColor;
  return surface === root || toColour(colour)[3] === 0 ? undefined : colour;
}

export function blendOf(element: Element): Layer['blend'] {
  const mode = lineage(element)
    .map((level) => getComputedStyle(level).mixBlendMode)
    .find((each) => each && each !== 'normal');
  return (mode === 'plus-lighter' ? 'lighter' : mode) as Layer['blend'];
}

function canvasLayers(canvas: HTMLCanvasElement, root: Element, background?: string): Layer[] {
  const context = copyPixels(canvas);
  // A stack often has an empty canvas for hover marks. Only WebGL hides what it shows.
  if (!context && canvas !== root && !readsTruly(canvas))
    throw new Unreadable('Its WebGL canvas reads as blank');
  if (!context) return [];
  if (background) underlay(context, background);
  const box = contentBoxOf(canvas);
  const { matrix, width, height } = contentPlacementOf(canvas);
  if (isUpright(matrix)) return [{ box, bitmap: context.canvas, copied: true }];

  const turned = createContext(box, canvas.width / width / Math.hypot(matrix.a, matrix.b));
  turned.translate(-box.x, -box.y);
  turned.transform(matrix.a, matrix.b, matrix.c, matrix.d, matrix.e, matrix.f);
  turned.drawImage(context.canvas, 0, 0, width, height);
  return [{ box, bitmap: turned.canvas, copied: true }];
}

function readsTruly(canvas: HTMLCanvasElement): boolean {
  try {
    if (canvas.getContext('2d')) return true;
    const gl = canvas.getContext('webgl') ?? canvas.getContext('webgl2');
    return Boolean(gl?.getContextAttributes()?.preserveDrawingBuffer);
  } catch {
    // It belongs to a worker.
    return true;
  }
}
