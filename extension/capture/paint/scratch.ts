// Canvases that are painted, read and done with. Fresh memory costs more than most paintings do.
import { area, type Size } from '../../../shared/geometry.ts';
import { createContext, pixelSizeOf, scaleTo } from './canvas.ts';

const MAX_SPARE_PIXELS = 6_000_000;
const KEPT_MS = 5000;

/** The one used last comes first. */
let spares: CanvasRenderingContext2D[] = [];
let timer: ReturnType<typeof setTimeout> | undefined;

/** A blank canvas. It may be kept, or else handed to `consume`. */
export function borrow(size: Size, scale = 1): CanvasRenderingContext2D {
  const { width, height } = pixelSizeOf(size, scale);
  const spare = spares.find(({ canvas }) => canvas.width === width && canvas.height === height);
  if (!spare) return createContext(size, scale);
  spares = spares.filter((other) => other !== spare);
  spare.reset();
  return scaleTo(spare, size);
}

function giveBack(context: CanvasRenderingContext2D): void {
  let pixels = 0;
  spares = [context, ...spares].filter(({ canvas }) => {
    pixels += area(canvas);
    return pixels <= MAX_SPARE_PIXELS;
  });
  clearTimeout(timer);
  timer = setTimeout(() => {
    spares = [];
  }, KEPT_MS);
}

/** What `read` makes of a canvas that nothing needs afterwards. A tainted one throws, and is not reused. */
export function consume<Reading>(
  context: CanvasRenderingContext2D,
  read: (context: CanvasRenderingContext2D) => Reading,
): Reading {
  const reading = read(context);
  giveBack(context);
  return reading;
}
