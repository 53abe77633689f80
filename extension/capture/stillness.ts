import { nextFrame, until } from '../../shared/waiting.ts';
import { createContext, isUniform, readPixels } from './paint/canvas.ts';

/** Longer than the pause that libraries leave between the stages of an entrance. */
const QUIET_MS = 120;
export const STILLNESS_LIMIT_MS = 3000;
const SAMPLE = { width: 128, height: 96 };

const lastLook = new WeakMap<Element, { look: number; since: number }>();

function sample(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = createContext(SAMPLE);
  context.imageSmoothingQuality = 'medium';
  if (canvas.width > 0 && canvas.height > 0)
    context.drawImage(canvas, 0, 0, SAMPLE.width, SAMPLE.height);
  return context;
}

export function isBlankCanvas(canvas: HTMLCanvasElement): boolean {
  try {
    return isUniform(sample(canvas));
  } catch {
    return false;
  }
}

/** A number that changes whenever the markup or the pixels inside `element` do. */
export function lookOf(element: Element): number {
  let hash = 0;
  const mix = (value: number): void => {
    hash = (Math.imul(hash, 31) + value) | 0;
  };
  const markup = element.innerHTML;
  for (let index = 0; index < markup.length; index++) mix(markup.charCodeAt(index));
  for (const canvas of [element, ...element.querySelectorAll('canvas')]) {
    if (!(canvas instanceof HTMLCanvasElement)) continue;
    mix(canvas.width * 65_536 + canvas.height);
    try {
      readPixels(sample(canvas)).forEach(mix);
    } catch {
      // A tainted canvas shows nothing of itself but its size.
    }
  }
  return hash;
}

/** Each call also counts as a sighting, so a chart seen earlier needs no wait at all. */
export function isStill(element: Element): boolean {
  const look = lookOf(element);
  const last = lastLook.get(element);
  if (last?.look !== look) lastLook.set(element, { look, since: performance.now() });
  const isAnimated = element
    .getAnimations({ subtree: true })
    .some(
      (animation) =>
        animation.playState === 'running' &&
        Number.isFinite(animation.effect?.getComputedTiming().endTime),
    );
  return !isAnimated && last?.look === look && performance.now() - last.since >= QUIET_MS;
}

/** Resolves to false if it was still moving when the time ran out. */
export function untilStill(element: Element): Promise<boolean> {
  return until(
    () => isStill(element),
    STILLNESS_LIMIT_MS,
    () => nextFrame().then(nextFrame),
  );
}
