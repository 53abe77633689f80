import type { FrameSlot } from '../../../shared/capture.ts';
import { type Box, shift } from '../../../shared/geometry.ts';
import { isShown, placeOf } from '../dom/elements.ts';
import { contentBoxOf } from '../dom/placement.ts';
import type { Host } from '../host.ts';
import { createTitleFinder } from './titles.ts';
import { queryDeep } from './walk.ts';

/** Smaller frames from other sites are buttons and banners, not worth asking permission for. */
const MIN_CHART_FRAME = { width: 200, height: 120 };

type FrameElement = Element & Partial<HTMLIFrameElement & Pick<HTMLObjectElement, 'data'>>;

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
  const all = queryDeep(document, 'iframe, frame, object, embed', host) as FrameElement[];
  const indexOf = frameIndexer(all);
  const frames = all.filter(isShown);
  const titleOf = createTitleFinder([...chartRoots, ...frames]);
  return frames.map((frame) => {
    const box = placeOf(frame);
    const isRoomy = box.width >= MIN_CHART_FRAME.width && box.height >= MIN_CHART_FRAME.height;
    const address = frame.src ?? frame.data ?? '';
    const isForeign =
      /^https?:/.test(address) && !(frame.contentDocument ?? new URL(address).origin === origin);
    const { x, y } = onPage(contentBoxOf(frame));
    const slot = { index: indexOf(frame), title: titleOf(frame), offset: { x, y } };
    return {
      box,
      slot: { ...slot, origin: isRoomy && isForeign ? new URL(address).origin : undefined },
    };
  });
}

/** An `embed` does not give its window away, so each takes one that no other element has. */
function frameIndexer(frames: FrameElement[]): (frame: FrameElement) => number {
  const indices = frames.map(({ contentWindow }) => indexIn(window, contentWindow ?? null));
  const spare = [...Array(window.length).keys()].filter((index) => !indices.includes(index));
  const embeds = frames.filter((frame) => frame.matches('embed') && isShown(frame));
  return (frame) =>
    (embeds.includes(frame) ? spare[embeds.indexOf(frame)] : indices[frames.indexOf(frame)]) ?? -1;
}

/** A frame's charts are placed by its parent, so only the top page counts its scroll. */
export function onPage(box: Box): Box {
  return window === top ? shift(box, scrollX, scrollY) : box;
}
