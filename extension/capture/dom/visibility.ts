import { type Box, intersection, shift } from '../../../shared/geometry.ts';
import { boxOf, lineage, outerLineage } from './elements.ts';
import { holdersOf } from './panes.ts';
import { frameOffsetOf } from './placement.ts';

/** Undefined inside another site's frame, which cannot tell where on the screen it is. */
export function topWindowOf(element: Element): Window | undefined {
  const outermost = outerLineage(element).at(-1)?.ownerDocument.defaultView;
  return outermost && outermost === window.top ? outermost : undefined;
}

/** The part of `region` that no window, frame or scrolling pane around `anchor` cuts off. */
export function visiblePartOf(region: Box, anchor: Element): Box {
  return partThrough([document.documentElement, ...outerLineage(anchor).slice(1)], region, anchor);
}

/** The same for the panes alone, wherever the window has been scrolled to. */
export function partInPanes(region: Box, anchor: Element): Box {
  return partThrough(lineage(anchor).slice(1, -1), region, anchor);
}

function partThrough(levels: Element[], region: Box, anchor: Element): Box {
  const own = frameOffsetOf(anchor);
  const holders = holdersOf(anchor);
  const escaped = lineage(anchor).filter((level) => !holders.includes(level));
  return levels.reduce((rest, level) => {
    if (escaped.includes(level)) return rest;
    const opening = openingOf(level);
    const { x, y } = frameOffsetOf(level);
    return opening ? intersection(rest, shift(opening, x - own.x, y - own.y)) : rest;
  }, region);
}

function openingOf(element: Element): Box | undefined {
  const { documentElement, body, defaultView } = element.ownerDocument;
  if (element === documentElement) {
    const { width = innerWidth, height = innerHeight } = defaultView?.visualViewport ?? {};
    return { x: 0, y: 0, width, height };
  }
  if (element === body || getComputedStyle(element).overflow === 'visible') return undefined;
  const box = boxOf(element);
  const { offsetWidth = 0, offsetHeight = 0, clientWidth, clientHeight } = element as HTMLElement;
  const [barWidth, barHeight] = [offsetWidth - clientWidth, offsetHeight - clientHeight].map(
    (bar) => Math.max(0, bar),
  ) as [number, number];
  return { ...box, width: box.width - barWidth, height: box.height - barHeight };
}
