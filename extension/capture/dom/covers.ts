// What lies over a chart on screen without being part of it.
import { area, type Box, grow, intersection } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';
import { isControl, isTransient } from '../find/roles.ts';
import type { Host } from '../host.ts';
import { ownTextsOf, paintsItsBox } from '../paint/pieces.ts';
import { boxOf, isShown, lineage } from './elements.ts';

/** Room around what covers a chart, for its shadow. */
export const SHADOW = 12;

/** Tooltips, controls, sticky headers and dialogs over `region`: on screen, and no part of it. */
export function coversOf(anchor: Element, region: Box): Element[] {
  const own = lineage(anchor);
  const page = anchor.ownerDocument;
  // A modal dialog dims the whole page.
  if ([...page.querySelectorAll(':modal')].some((dialog) => !own.includes(dialog)))
    return [page.documentElement];

  const floatsOver = (element: Element): boolean =>
    !anchor.contains(element) &&
    lineage(element).some((level) => (floats(level) || isHandle(level)) && !own.includes(level)) &&
    showsAnything(element) &&
    !liesBehind(element, anchor);
  const candidates = [
    ...page.querySelectorAll(':root :not(svg *, chartferry-overlay, chartferry-sheet)'),
    ...anchor.querySelectorAll('svg > *, svg > g > g'),
    ...(anchor.matches('svg') ? anchor.querySelectorAll('*') : []),
  ];
  return candidates.filter(
    (element) =>
      area(intersection(boxOf(element), region)) > 0 &&
      !own.includes(element) &&
      (isTransient(element) || isControl(element) || floatsOver(element)) &&
      isShown(element),
  );
}

function floats(element: Element): boolean {
  const { position, zIndex } = getComputedStyle(element);
  return /fixed|sticky/.test(position) && !(Number(zIndex) < 0);
}

/** A grip or a button of no known markup, laid over the page. */
function isHandle(element: Element): boolean {
  const { position, cursor } = getComputedStyle(element);
  return position === 'absolute' && /pointer|move|grab|resize/.test(cursor);
}

/** Pages keep clear layers over the whole window, for toasts and menus to appear in. */
function showsAnything(element: Element): boolean {
  const { backdropFilter, boxShadow } = getComputedStyle(element);
  return (
    element.checkVisibility({ checkOpacity: true }) &&
    (paintsItsBox(element) ||
      ownTextsOf(element).length > 0 ||
      element.matches('iframe, embed, object') ||
      element.localName.includes('-') ||
      [backdropFilter, boxShadow].some((effect) => effect && effect !== 'none'))
  );
}

/** One that lets the pointer through is not in the stack, and is taken to be in front. */
function liesBehind(element: Element, anchor: Element): boolean {
  const { x, y, width, height } = intersection(boxOf(element), boxOf(anchor));
  const tree = anchor.getRootNode() as Document | ShadowRoot;
  const stack = tree.elementsFromPoint(x + width / 2, y + height / 2);
  const own = stack.findIndex((level) => anchor.contains(level));
  return own >= 0 && stack.indexOf(element) > own;
}

/** Hides our own picker and toast, where they would show in a screenshot of `region`. */
export function hideOverlays(region: Box, top: Window, host: Host, undo: Undo): void {
  const isInTheWay = (part: Element): boolean =>
    area(intersection(grow(boxOf(part), SHADOW), region)) > 0;
  for (const page of new Set([document, top.document])) {
    for (const overlay of page.querySelectorAll('chartferry-overlay')) {
      const parts = [...(host.shadowRootOf(overlay)?.children ?? [])];
      if (page !== document || parts.some(isInTheWay)) undo.attribute(overlay, 'hidden', '');
    }
  }
}
