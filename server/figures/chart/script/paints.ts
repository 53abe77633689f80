// The gradients and patterns that a config's functions can make.
import patternomaly from 'patternomaly';
import { canvasLibrary } from '../../canvas/canvas-library.ts';

const { createCanvas } = canvasLibrary;

const TILE_SIZE = { usual: 20, max: 200 };

export interface ColourStop {
  offset: number;
  color: string;
}

const paints = new WeakSet<object>();
const palette = createCanvas(1, 1).getContext('2d');

export const isPaint = (object: object): boolean => paints.has(object);

/** Chart.js knows a paint by a browser's tag, and would else copy it as options. In JSON it is `plain`. */
export function asPaint(
  paint: object,
  tag: 'CanvasGradient' | 'CanvasPattern',
  plain?: string,
): object {
  paints.add(paint);
  return Object.defineProperties(paint, {
    [Symbol.toStringTag]: { value: tag },
    toJSON: { value: () => plain },
  });
}

export function linearGradient(stops: ColourStop[], line: number[]): object {
  if (line.length !== 4 || !line.every(Number.isFinite))
    throw new Error("a gradient's line is four numbers");
  const gradient = palette.createLinearGradient(...(line as [number, number, number, number]));
  for (const { offset, color } of stops) gradient.addColorStop(offset, color);
  return asPaint(gradient, 'CanvasGradient', stops[0]?.color);
}

export function tiledPattern(
  shape: string,
  background?: string,
  colour?: string,
  size?: number,
): object {
  const side = Math.min(TILE_SIZE.max, Math.max(1, Math.round(Number(size)) || TILE_SIZE.usual));
  // The library asks a page for its canvases.
  Reflect.set(globalThis, 'document', { createElement: () => createCanvas(side, side) });
  try {
    const tiles = patternomaly.draw(shape as 'dot', background as string, colour, side);
    return asPaint(tiles, 'CanvasPattern', background);
  } catch {
    throw new Error(`there is no pattern "${shape}". Try dot, line, diagonal or zigzag`);
  } finally {
    Reflect.deleteProperty(globalThis, 'document');
  }
}
