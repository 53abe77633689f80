import { area } from '../../../shared/geometry.ts';
import { createContext, isUniform } from './canvas.ts';
import { Unreadable } from './resources.ts';

/** Undefined when it is blank. */
export function copyPixels(
  source: HTMLCanvasElement | HTMLImageElement,
): CanvasRenderingContext2D | undefined {
  const size =
    source instanceof HTMLImageElement
      ? { width: source.naturalWidth, height: source.naturalHeight }
      : source;
  if (area(size) === 0) return undefined;
  const context = createContext(size);
  context.drawImage(source, 0, 0, size.width, size.height);
  try {
    return isUniform(context) ? undefined : context;
  } catch {
    throw new Unreadable('It holds an image from another site');
  }
}
