import { paintRest } from './painting.ts';
import type { Animation, Clip, EChart } from './types.ts';

const FINISH_LIMIT_MS = 3000;
/** One animation's end can start the next, and some go on so for ever. */
const MAX_STAGES = 20;

export function finish(chart: EChart): boolean {
  const zr = chart.getZr();
  const deadline = performance.now() + FINISH_LIMIT_MS;
  for (let round = 0; performance.now() < deadline; round++) {
    chart._onframe?.();
    const ended = endAnimations(zr.animation);
    // A large series is drawn over many frames.
    if (chart._scheduler?.unfinished) zr.refreshImmediately();
    else if (ended === 0 || round > MAX_STAGES) break;
  }
  if (zr._needsRefresh) zr.refreshImmediately();
  return paintRest(zr.painter);
}

function endAnimations(animation: Animation): number {
  const ending = clipsOf(animation).filter(({ loop }) => !loop);
  for (const clip of ending)
    Object.assign(clip, { _inited: true, _initialized: true, _startTime: Number.MIN_SAFE_INTEGER });
  if (ending.length > 0) (animation.update ?? animation._update)?.call(animation, true);
  return ending.length;
}

function clipsOf({ _clips, _head, _clipsHead }: Animation): Clip[] {
  const clips = [...(_clips ?? [])];
  for (let clip = _head ?? _clipsHead; clip; clip = clip.next) clips.push(clip);
  return clips;
}
