import { nextFrame, until } from '../../../shared/waiting.ts';
import { isUniform, readPixels } from '../paint/canvas.ts';
import { borrow, consume } from '../paint/scratch.ts';
import { countSmilAnimations, endSmilAnimations } from '../paint/svg-animation.ts';

/** Longer than the pause that libraries leave between the stages of an entrance. */
const QUIET_MS = 120;
/** On a busy machine that time can pass between two steps of one animation. */
const QUIET_SIGHTINGS = 4;
export const STILLNESS_LIMIT_MS = 3000;
const SAMPLE = { width: 128, height: 96 };

const lastSeen = new WeakMap<Element, { fingerprint: number; since: number; owed: number }>();

function sample(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = borrow(SAMPLE);
  context.imageSmoothingQuality = 'medium';
  if (canvas.width > 0 && canvas.height > 0)
    context.drawImage(canvas, 0, 0, SAMPLE.width, SAMPLE.height);
  return context;
}

export function isBlankCanvas(canvas: HTMLCanvasElement): boolean {
  try {
    return consume(sample(canvas), isUniform);
  } catch {
    return false;
  }
}

const mixed = (hash: number, value: number): number => (Math.imul(hash, 31) + value) | 0;

export function hashOf(text: string): number {
  let hash = 0;
  for (let index = 0; index < text.length; index++) hash = mixed(hash, text.charCodeAt(index));
  return hash;
}

/** A number that changes whenever the markup or the pixels inside `element` do. */
export function fingerprintOf(element: Element): number {
  let hash = hashOf(element.innerHTML);
  for (const canvas of [element, ...element.querySelectorAll('canvas')]) {
    if (!(canvas instanceof HTMLCanvasElement)) continue;
    hash = mixed(hash, canvas.width * 65_536 + canvas.height);
    try {
      const pixels = consume(sample(canvas), readPixels);
      for (let at = 0; at < pixels.length; at++) hash = mixed(hash, pixels[at] as number);
    } catch {
      // A tainted canvas shows nothing of itself but its size.
    }
  }
  return hash;
}

/** Each call also counts as a sighting, so a chart seen earlier needs no wait at all. */
export function isStill(element: Element): boolean {
  if (endSmilAnimations(element)) lastSeen.delete(element);
  const fingerprint = fingerprintOf(element);
  const last = lastSeen.get(element);
  if (last?.fingerprint !== fingerprint)
    lastSeen.set(element, {
      fingerprint,
      since: performance.now(),
      owed: last ? QUIET_SIGHTINGS : 0,
    });
  else last.owed--;
  const isAnimated = element
    .getAnimations({ subtree: true })
    .some(
      (animation) =>
        animation.playState === 'running' &&
        Number.isFinite(animation.effect?.getComputedTiming().endTime),
    );
  return (
    !isAnimated &&
    last?.fingerprint === fingerprint &&
    last.owed <= 0 &&
    performance.now() - last.since >= QUIET_MS
  );
}

/** Resolves to false if it was still moving when the time ran out. */
export async function untilStill(element: Element): Promise<boolean> {
  const owed = countSmilAnimations(element);
  const pause = (): Promise<void> => nextFrame().then(nextFrame);
  if (await until(() => isStill(element), STILLNESS_LIMIT_MS, pause)) return true;
  // An entrance that a script leads step by step gets longer, for as long as its steps grow fewer.
  return countSmilAnimations(element) < owed && untilStill(element);
}
