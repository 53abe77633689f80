import type { FrameSlot } from '../../../shared/capture.ts';
import type { Box } from '../../../shared/geometry.ts';
import { isShown, placeOf } from '../dom.ts';
import type { Host } from '../host.ts';
import { createTitleFinder } from './titles.ts';
import { queryDeep } from './walk.ts';

/** Smaller frames from other sites are buttons and banners, not worth asking permission for. */
const MIN_CHART_FRAME = { width: 200, height: 120 };

/** Windows may be compared and indexed across origins, which is all this needs. */
function indexIn(parent: Window, child: Window | null): number {
  for (let index = 0; index < parent.length; index++) if (parent[index] === child) return index;
  return -1;
}

export function pathOfFrame(frame: Window = window): number[] {
  const { parent } = frame;
  return parent === frame ? [] : [...pathOfFrame(parent), indexIn(parent, frame)];
}

export function findFrames(host: Host, chartRoots: Element[]): { slot: FrameSlot; box: Box }[] {
  const frames = queryDeep(document, 'iframe, frame', host).filter(isShown) as HTMLIFrameElement[];
  const titleOf = createTitleFinder([...chartRoots, ...frames]);
  return frames.map((frame) => {
    const box = placeOf(frame);
    const isRoomy = box.width >= MIN_CHART_FRAME.width && box.height >= MIN_CHART_FRAME.height;
    const isForeign = !frame.contentDocument && /^https?:/.test(frame.src);
    const origin = isRoomy && isForeign ? new URL(frame.src).origin : undefined;
    return {
      box,
      slot: { index: indexIn(window, frame.contentWindow), title: titleOf(frame), origin },
    };
  });
}
