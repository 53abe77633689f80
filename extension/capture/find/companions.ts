import { area, type Box, grow, intersection } from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf } from '../chart.ts';
import { boxOf, isShown, isSurface, lineage, type Surface } from '../dom/elements.ts';
import { boxOfText, inkOf, ownTextsOf, paintsItsBox } from '../paint/pieces.ts';
import { hasShownText, legendsIn } from './legends.ts';
import { isControl, isTransient } from './roles.ts';

const MAX_LEGEND_GAP = 80;
const MAX_LEVELS = 5;
/** An axis label may stand this far outside the surface that it is positioned on. */
const LABEL_REACH = 40;

/** Something outside the chart's own element that the user reads as part of it. */
export type Companion = HTMLElement | Surface | Text;

/** The wrappers that hold this chart and no other, nearest first. */
export function ownWrappers(chart: Chart, others: Chart[]): Element[] {
  const shared = new Set(others.flatMap(({ root, hidden }) => (hidden ? [] : lineage(root))));
  return lineage(chart.root).filter(
    (element) => !shared.has(element) && !element.matches('body, html'),
  );
}

/** The chart's legend, and the labels that the page has laid over it. */
export function findCompanions(chart: Chart, others: Chart[]): Companion[] {
  const bounds = boundsOf(chart);
  const wrappers = ownWrappers(chart, others).slice(0, MAX_LEVELS);
  const taken = [chart, ...others].flatMap(elementsOf);
  // Not `contains`, to which a chart in a shadow root is no part of its host.
  const holders = new Set(taken.flatMap(lineage));
  const isFree = (element: Element | null): element is Element =>
    element !== null && !holders.has(element);
  const siblingsOf = (wrapper: Element): Element[] => [...(wrapper.parentElement?.children ?? [])];
  // What lies over a chart may hold a smaller chart beside its words.
  const freePartsOf = (block: Element): Element[] => {
    if (isFree(block as Element | null)) return [block];
    const liesOver =
      !lineage(chart.root).includes(block) &&
      !taken.includes(block) &&
      isWithin(boxOf(block), bounds);
    return liesOver ? [...block.children].flatMap(freePartsOf) : [];
  };

  const labels = wrappers.flatMap((wrapper, level) => [
    ...siblingsOf(wrapper)
      .flatMap(freePartsOf)
      .flatMap((block) => labelsIn(block, bounds, level === 0 && wrappers.length > 1)),
    ...(wrapper.parentElement ? ownTextsOf(wrapper.parentElement) : []).filter((text) =>
      isWithin(boxOfText(text), bounds),
    ),
  ]);
  const isNearest = (legend: Element): boolean => {
    const gapTo = (box: Box): number => distance(inkOf(legend), box);
    const rivals = others.filter(({ root, hidden }) => root.isConnected && !hidden).map(boundsOf);
    const gap = Math.min(gapTo(bounds), distance(boxOf(legend), bounds));
    const isOwn = wrappers.slice(1).some((wrapper) => wrapper.contains(legend));
    return (
      gap <= MAX_LEGEND_GAP && (isOwn || rivals.every((rival) => gapTo(rival) >= gapTo(bounds)))
    );
  };
  const legends = wrappers
    // Among other charts, only what touches this one's wrapper can be its own.
    .flatMap((wrapper, level) =>
      level === wrappers.length - 1
        ? [wrapper.previousElementSibling, wrapper.nextElementSibling]
        : siblingsOf(wrapper),
    )
    .filter(isFree)
    .filter((block) => hasShownText(block) && !followsPointer(block))
    .flatMap(legendsIn)
    .filter(isNearest);
  const isInside = (part: Node, wholes: Node[]): boolean =>
    wholes.some((whole) => whole.contains(part));
  const apart = labels.filter((label) => !isInside(label, legends));
  return [...apart, ...legends.filter((legend) => !isInside(legend, apart))];
}

/** What `block` shows over the chart. `isBeside` where both share a wrapper of their own. */
function labelsIn(block: Element, bounds: Box, isBeside: boolean): (HTMLElement | Surface)[] {
  const { position, opacity, display, zIndex, overflow } = getComputedStyle(block);
  const isGone = opacity === '0' || (display !== 'contents' && !isShown(block));
  if (isGone || isTransient(block) || isControl(block) || /fixed|sticky/.test(position)) return [];
  if (!(block instanceof HTMLElement || isSurface(block)) || followsPointer(block)) return [];
  const reach = isBeside && position === 'absolute' ? grow(bounds, LABEL_REACH) : bounds;
  const box = boxOf(block);
  if (area(box) > 0 && area(intersection(box, reach)) === 0) return [];
  // For screen readers. What it holds has boxes over the chart, but is clipped away.
  if (area(box) <= 1 && overflow === 'hidden' && position !== 'static') return [];
  const isSheet = area(box) >= area(bounds) * 0.9 && paintsItsBox(block) && !isSurface(block);
  // A sheet under the chart is its backdrop.
  if (Number(zIndex) < 0 || (isSheet && !block.textContent?.trim())) return [];
  const ink = inkOf(block);
  const hasControl = [...block.querySelectorAll('*')].some(isControl);
  if (area(box) > 0 && !hasControl && isWithin(ink, reach)) return [block];
  return [...block.children].slice(0, 200).flatMap((child) => labelsIn(child, bounds, isBeside));
}

function isWithin(box: Box, bounds: Box): boolean {
  return area(box) > 0 && area(intersection(box, bounds)) > area(box) * 0.6;
}

/** A tooltip with no telling name gives itself away by floating high, or by a script's transform. */
function followsPointer(element: Element): boolean {
  const { style } = element as HTMLElement;
  const isCard = getComputedStyle(element).boxShadow !== 'none';
  return (
    Number(style?.zIndex) >= 1000 || (isCard && /[1-9].*px/.test(style?.left + style?.transform))
  );
}

function distance(a: Box, b: Box): number {
  const { width, height } = intersection(a, b);
  return Math.max(0, -width, -height);
}
