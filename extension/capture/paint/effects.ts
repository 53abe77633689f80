// CSS filters and opacity, applied to a canvas or to a single colour.
import { toColour } from '../../../shared/scene/colour.ts';
import type { Colour } from '../../../shared/scene/scene.ts';
import { createContext } from './canvas.ts';

/**
 * One thing that CSS does to a finished drawing. A translucent box with a background of its own
 * lets the page show through and not that background, so it fades its content into a colour.
 */
export type Effect = { filter: string } | { fadeInto: string; amount: number };

/** Takes the canvas over. `zoom` is its pixels to a CSS pixel. */
export function applyEffects(
  source: CanvasRenderingContext2D,
  effects: Effect[],
  zoom = 1,
): CanvasRenderingContext2D {
  let context = source;
  for (const effect of effects) {
    const { canvas } = context;
    context = createContext(canvas);
    if ('filter' in effect)
      context.filter = effect.filter.replace(/[\d.]+(?=px)/g, (length) => `${+length * zoom}`);
    context.drawImage(canvas, 0, 0);
    if ('filter' in effect) continue;
    Object.assign(context, {
      globalCompositeOperation: 'source-atop',
      globalAlpha: effect.amount,
      fillStyle: effect.fadeInto,
    }).fillRect(0, 0, canvas.width, canvas.height);
  }
  return context;
}

export function colourAfter(effects: Effect[], colour: string): string {
  if (effects.length === 0) return colour;
  const context = createContext({ width: 1, height: 1 });
  Object.assign(context, { fillStyle: colour }).fillRect(0, 0, 1, 1);
  // A blur or a shadow has no meaning for one pixel.
  return readColour(applyEffects(context, effects, 0));
}

export function sceneColourAfter(effects: Effect[], [red, green, blue, alpha]: Colour): Colour {
  return toColour(colourAfter(effects, `rgb(${red},${green},${blue})`), alpha);
}

export function readColour(context: CanvasRenderingContext2D): string {
  const { data } = context.getImageData(0, 0, 1, 1);
  return `rgba(${data[0]}, ${data[1]}, ${data[2]}, ${(data[3] ?? 0) / 255})`;
}
