// Which elements cut what overflows them, and what they let through.
import { area } from '../../../shared/geometry.ts';
import { boxOf, childrenOf, lineage } from './elements.ts';

export function isPane({ overflow, display }: CSSStyleDeclaration): boolean {
  return overflow !== 'visible' && display !== 'inline' && display !== 'contents';
}

/** A pane does not cut what is positioned from further out. */
export function escapes(element: Element, pane: Element): boolean {
  return (
    element instanceof HTMLElement &&
    getComputedStyle(element).position === 'absolute' &&
    getComputedStyle(pane).position === 'static' &&
    !lineage(element.offsetParent ?? element).includes(pane)
  );
}

/** The element and those of its parents that could cut it, nearest first. */
export function holdersOf(element: Element): Element[] {
  const line = lineage(element);
  const positioned = line.filter((level) => getComputedStyle(level).position === 'absolute');
  return line.filter(
    (level, at) => !positioned.some((inner) => line.indexOf(inner) < at && escapes(inner, level)),
  );
}

/** Text for screen readers stands in a box of one pixel, and a folded panel in one of no height. */
export function isPinhole(element: Element): boolean {
  if (!isPane(getComputedStyle(element)) || area(boxOf(element)) > 4) return false;
  // A pane also has no height when all that it has is positioned out of it.
  const children = childrenOf(element).filter((child) => child.checkVisibility());
  return children.length === 0 || !children.every((child) => escapes(child, element));
}
