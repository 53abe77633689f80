// Walking and measuring the page as it is rendered, through shadow roots and frames.
import { type Box, shift } from '../../../shared/geometry.ts';
import type { Undo } from '../../../shared/undo.ts';

/** What a chart is drawn on. */
export type Surface = HTMLCanvasElement | SVGSVGElement;

export function isSurface(element: Element): element is Surface {
  return (
    element instanceof HTMLCanvasElement ||
    (element instanceof SVGSVGElement && !element.ownerSVGElement)
  );
}

/** An SVG file that a page embeds is a document too, and would make an element of no kind. */
export function createHtml<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
): HTMLElementTagNameMap[Tag] {
  return document.createElementNS(
    'http://www.w3.org/1999/xhtml',
    tag,
  ) as HTMLElementTagNameMap[Tag];
}

/** The parent as rendered: through slots and out of shadow roots. */
export function parentOf(element: Element): Element | null {
  const parent = element.assignedSlot ?? element.parentElement;
  return parent ?? (element.parentNode as ShadowRoot | null)?.host ?? null;
}

/** The children as rendered: of its shadow root, or those given to a slot. */
export function childNodesOf(element: Element): Node[] {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return assigned.length > 0 ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

export function childrenOf(element: Element): Element[] {
  return childNodesOf(element).filter((node) => node instanceof Element);
}

/** The element itself, then its parents, nearest first. */
export function lineage(element: Element | null): Element[] {
  const line: Element[] = [];
  for (let next = element; next; next = parentOf(next)) line.push(next);
  return line;
}

/** The lineage, continued out through the frames of the same origin. */
export function outerLineage(element: Element): Element[] {
  const frame = element.ownerDocument.defaultView?.frameElement;
  return frame ? [...lineage(element), ...outerLineage(frame)] : lineage(element);
}

export function boxOf(element: Element): Box {
  const { x, y, width, height } = element.getBoundingClientRect();
  return { x, y, width, height };
}

export function isShown(element: Element): boolean {
  return element.checkVisibility({ checkVisibilityCSS: true });
}

/** The id, classes and label as lower-case words, for telling what an element is meant to be. */
export function namesOf(element: Element): string {
  return ['id', 'class', 'data-testid', 'data-slot']
    .map((name) => element.getAttribute(name) ?? '')
    .join(' ')
    .replace(/([a-z])([A-Z])/g, '$1 $2')
    .replace(/[^a-z\d]+/gi, ' ')
    .toLowerCase();
}

export function keepScroll(element: Element, undo: Undo): void {
  for (const ancestor of outerLineage(element)) {
    const { scrollLeft: left, scrollTop: top } = ancestor;
    undo.add(() => {
      const moved = ancestor.scrollLeft !== left || ancestor.scrollTop !== top;
      if (moved) ancestor.scrollTo({ left, top, behavior: 'instant' });
    });
  }
}

/** Its box with every scroll taken out, which stays the same as the user moves about. */
export function placeOf(element: Element): Box {
  return lineage(parentOf(element)).reduce(
    (box, { scrollLeft, scrollTop }) => shift(box, scrollLeft, scrollTop),
    boxOf(element),
  );
}

/** Forces the tabs, panels and details around an element to show. */
export function unhide(element: Element, undo: Undo): void {
  for (const ancestor of lineage(element).reverse()) {
    const { display, visibility, contentVisibility } = getComputedStyle(ancestor);
    if (display === 'none') undo.style(ancestor, { display: 'block', animation: 'none' });
    if (visibility !== 'visible')
      undo.style(ancestor, { visibility: 'visible', transition: 'none' });
    if (contentVisibility === 'hidden') undo.style(ancestor, { 'content-visibility': 'visible' });
    if (ancestor.matches('details:not([open])')) undo.attribute(ancestor, 'open', '');
  }
}
