// A picture as layers, which can be moved, fitted and painted at any resolution.
import { Failure } from '../../../shared/errors.ts';
import {
  type Box,
  fitInside,
  isSameSize,
  type Size,
  shift,
  union,
} from '../../../shared/geometry.ts';
import type { Scene } from '../../../shared/scene/scene.ts';
import { svgDataUrl } from '../../../shared/scene/to-svg.ts';
import { createContext, underlay, untainted } from './canvas.ts';
import { applyEffects, type Effect } from './effects.ts';
import { borrow } from './scratch.ts';

/** A piece of a picture that no longer depends on the page. Its box is in CSS pixels. */
export type Layer = {
  box: Box;
  /** The same as vectors, when those were asked for. */
  scene?: Scene;
  /** Its words, unpainted, where it cannot be vectors. */
  wording?: Scene;
  /** What the page's CSS does to it, innermost first. */
  effects?: Effect[];
  blend?: GlobalCompositeOperation;
  /** It shows more than the screen does. */
  isUnfolded?: boolean;
} & (
  | { svg: string }
  | {
      bitmap: HTMLCanvasElement;
      /** Its pixels are the page's own, so there were no more to be had. */
      copied?: boolean;
    }
);

export interface Drawing {
  /** Bottom first. */
  layers: Layer[];
  /** What the picture shows, in the layers' coordinates. */
  bounds: Box;
  warnings: string[];
}

export function nothingDrawn(): Failure {
  return new Failure('BLANK_CHART', 'Nothing is drawn on it. Let it load and try again.');
}

export function drawingOf(layers: Layer[], warnings: string[] = []): Drawing {
  return { layers, warnings, bounds: union(layers.map(({ box }) => box)) };
}

export function combine(drawings: Drawing[]): Drawing {
  return {
    layers: drawings.flatMap(({ layers }) => layers),
    warnings: drawings.flatMap(({ warnings }) => warnings),
    bounds: union(drawings.map(({ bounds }) => bounds)),
  };
}

export function moveTo(drawing: Drawing, x: number, y: number): Drawing {
  const move = (box: Box): Box => shift(box, x - drawing.bounds.x, y - drawing.bounds.y);
  const layers = drawing.layers.map((layer) => ({ ...layer, box: move(layer.box) }));
  return { ...drawing, layers, bounds: move(drawing.bounds) };
}

/** Centres the drawing in `slot` without stretching it. */
export function fitInto(drawing: Drawing, slot: Box): Drawing {
  const { bounds } = drawing;
  // Within a pixel it is only rounding, and filling the slot keeps a canvas's pixels aligned.
  const fitted = isSameSize(bounds, slot) ? slot : fitInside(bounds, slot);
  const [zoomX, zoomY] = [fitted.width / bounds.width, fitted.height / bounds.height];
  const layers = drawing.layers.map((layer) => {
    const { x, y, width, height } = layer.box;
    const box = {
      x: fitted.x + (x - bounds.x) * zoomX,
      y: fitted.y + (y - bounds.y) * zoomY,
      width: width * zoomX,
      height: height * zoomY,
    };
    return { ...layer, box };
  });
  return { ...drawing, layers, bounds: slot };
}

/** An enlargement up to this is only rounding. */
export const UNNOTICED_ENLARGEMENT = 1.05;

/** How many times the page's own pixels are enlarged at `scale`; 1 or less when they are not. */
export function enlargement({ layers }: Drawing, scale: number): number {
  const zooms = layers.map((layer) =>
    'bitmap' in layer && layer.copied ? (layer.box.width * scale) / layer.bitmap.width : 1,
  );
  return Math.max(...zooms);
}

export async function rasterise(
  layers: Layer[],
  size: Size,
  scale: number,
  background?: string,
): Promise<CanvasRenderingContext2D> {
  const context = borrow(size, scale);
  if (background) underlay(context, background);
  for (const group of groupedByStyle(layers)) {
    const [{ effects = [], blend = 'source-over' }] = group;
    const target = effects.length > 0 ? createContext(size, scale) : context;
    context.globalCompositeOperation = blend;
    for (const { box, ...layer } of group) {
      const image = 'svg' in layer ? await loadSvg(layer.svg) : layer.bitmap;
      drawSmoothly(target, image, box);
    }
    if (target === context) continue;
    const { canvas } = applyEffects(untainted(target.canvas), effects, scale);
    context.drawImage(canvas, 0, 0, size.width, size.height);
  }
  return context;
}

/** At one or two of its pixels to each of ours, plain averaging gives the same for much less. */
export function drawSmoothly(
  context: CanvasRenderingContext2D,
  image: HTMLCanvasElement | HTMLImageElement | ImageBitmap,
  { x, y, width, height }: Box,
): void {
  const { a, d, e, f } = context.getTransform();
  const isAligned =
    !(image instanceof HTMLImageElement) &&
    [a * x + e, d * y + f].every(Number.isInteger) &&
    [1, 2].some((step) => image.width === step * a * width && image.height === step * d * height);
  context.imageSmoothingQuality = isAligned ? 'low' : 'high';
  context.drawImage(image, x, y, width, height);
}

/** A filter is slow, and the page too applies it to neighbours as one. */
function groupedByStyle(layers: Layer[]): [Layer, ...Layer[]][] {
  const styleOf = ({ effects, blend }: Layer): string => JSON.stringify([effects, blend]);
  const groups: [Layer, ...Layer[]][] = [];
  for (const layer of layers) {
    const last = groups.at(-1);
    if (last && styleOf(last[0]) === styleOf(layer)) last.push(layer);
    else groups.push([layer]);
  }
  return groups;
}

async function loadSvg(markup: string): Promise<HTMLImageElement> {
  const image = new Image();
  image.src = svgDataUrl(markup);
  await image.decode();
  return image;
}
