// Splits a chart into the canvases, SVGs and HTML that are each copied in their own way.
import { area, type Box, intersection, union } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { boxOf, isShown, isSurface, lineage, type Surface } from '../dom/elements.ts';
import { escapes, isPane } from '../dom/panes.ts';
import { contentBoxOf } from '../dom/placement.ts';
import { isTransient } from '../find/roles.ts';

/** A smaller canvas or SVG is a legend's marker, and is painted with the legend. */
const MIN_SURFACE_SIDE = 36;
const MAX_LABEL_ICON_WIDTH = 100;
const MAX_INSPECTED = 300;
const LIST_MARKER_WIDTH = 24;
/** A font's own box is often a little taller than the line that it is set in. */
export const LINE_OVERHANG = 3;

/** A canvas, an SVG, or HTML with none of any size inside: a legend, a title or a label. */
export type Piece = Surface | HTMLElement;

/** What the given elements draw with, bottom first. */
export function piecesOf(elements: Element[]): Piece[] {
  const pieces: Piece[] = [];
  const visit = (element: Element, isTop: boolean): void => {
    const { display, opacity } = getComputedStyle(element);
    const isUnseen = opacity === '0' || (display !== 'contents' && !isShown(element));
    if (!isTop && (isUnseen || isTransient(element))) return;
    if (isSurface(element)) {
      if (area(boxOf(element)) > 0) pieces.push(element);
      for (const holder of element.querySelectorAll('foreignObject'))
        if (!lineage(holder).some(isTransient))
          for (const inner of holder.children) visit(inner, false);
    } else if (
      (holdsMainSurface(element) && (isTop || !isLabel(element))) ||
      isMereHolder(element)
    ) {
      for (const child of element.children) visit(child, false);
    } else if (element instanceof HTMLElement && area(inkOf(element)) > 0) {
      pieces.push(element);
    }
  };
  for (const element of elements) visit(element, true);
  const levels = new Map(pieces.map((piece) => [piece, levelOf(piece, elements)]));
  return pieces.sort((a, b) => (levels.get(a) ?? 0) - (levels.get(b) ?? 0));
}

export function holdsMainSurface(element: Element): boolean {
  return [...element.querySelectorAll('canvas, svg')].some((surface) => {
    const { width, height } = boxOf(surface);
    return Math.max(width, height) > MIN_SURFACE_SIDE && Math.min(width, height) > 0;
  });
}

/** Words with an icon among them. */
function isLabel(element: Element): boolean {
  return (
    ownTextsOf(element).length > 0 &&
    [...element.querySelectorAll('canvas, svg')].every(
      (surface) => surface.matches('svg') && boxOf(surface).width <= MAX_LABEL_ICON_WIDTH,
    )
  );
}

/** It has no size and no words of its own, so its children stand wherever they please. */
function isMereHolder(element: Element): boolean {
  return area(boxOf(element)) === 0 && ownTextsOf(element).length === 0;
}

/** The outermost z-index decides, and what is positioned lies over what is not. */
function levelOf(piece: Element, tops: Element[]): number {
  const line = lineage(piece);
  const styles = line
    .slice(0, line.findIndex((level) => tops.includes(level)) + 1)
    .map((level) => getComputedStyle(level));
  const isPositioned = ({ position }: CSSStyleDeclaration): boolean => position !== 'static';
  const inside = tops.length > 1 ? styles : styles.slice(0, -1);
  const stacked = inside.findLast((style) => isPositioned(style) && style.zIndex !== 'auto');
  return stacked ? Number(stacked.zIndex) : inside.some(isPositioned) ? 0 : -0.5;
}

export function ownTextsOf(element: Element): Text[] {
  return [...element.childNodes].filter(
    (node): node is Text => node instanceof Text && node.data.trim() !== '',
  );
}

export function boxOfText(text: Text): Box {
  const range = document.createRange();
  range.selectNodeContents(text);
  const { x, y, width, height } = range.getBoundingClientRect();
  return { x, y, width, height };
}

/** Whether the element's own box shows anything, apart from its text. */
export function paintsItsBox(element: Element): boolean {
  if (element.matches('img, svg, canvas, input, progress, meter, video')) return true;
  const style = getComputedStyle(element);
  const hasBorder = ['top', 'right', 'bottom', 'left'].some(
    (side) =>
      style.getPropertyValue(`border-${side}-width`) !== '0px' &&
      toColour(style.getPropertyValue(`border-${side}-color`))[3] > 0,
  );
  return (
    hasBorder ||
    toColour(style.backgroundColor)[3] > 0 ||
    style.backgroundImage !== 'none' ||
    ['::before', '::after'].some((pseudo) => {
      const { content, display } = getComputedStyle(element, pseudo);
      return (
        content !== 'none' && content !== 'normal' && display !== 'table' && display !== 'none'
      );
    })
  );
}

/** The box around all that HTML shows, which may be less than its own box or spill out of it. */
export function inkOf(element: Element, measure = boxOfText): Box {
  const boxes: Box[] = [];
  let budget = MAX_INSPECTED;
  const visit = (node: Element, around: Element[]): void => {
    const style = getComputedStyle(node);
    const { display, opacity, listStyleType, visibility } = style;
    if (display === 'none' || opacity === '0' || (node !== element && isTransient(node))) return;
    const box = boxOf(node);
    const panes = around.filter((pane) => !escapes(node, pane)).concat(isPane(style) ? node : []);
    const add = (ink: Box): void => void boxes.push(panes.map(boxOf).reduce(intersection, ink));
    if (visibility === 'visible') {
      ownTextsOf(node).map(measure).forEach(add);
      if (paintsItsBox(node) || node.shadowRoot || budget < 0) add(box);
      if (display === 'list-item' && listStyleType !== 'none')
        add({ ...box, x: box.x - LIST_MARKER_WIDTH, width: LIST_MARKER_WIDTH });
    }
    if (!isSurface(node) && budget-- >= 0) for (const child of node.children) visit(child, panes);
  };
  visit(element, []);
  const shown = boxes.filter((box) => box.width > 0 && box.height > 0 && area(box) > 1);
  return shown.length > 0 ? union(shown) : { ...boxOf(element), width: 0, height: 0 };
}

/** The room that a piece takes in a picture. HTML keeps its line's height, but no empty width. */
export function roomOf(piece: Element): Box {
  if (isSurface(piece)) return contentBoxOf(piece);
  const [ink, { y, height }] = [inkOf(piece, lineOf), boxOf(piece)];
  return union([ink, { ...ink, y, height }]);
}

function lineOf(text: Text): Box {
  const box = boxOfText(text);
  const inset = Math.min(LINE_OVERHANG, box.height / 4);
  return { ...box, y: box.y + inset, height: box.height - 2 * inset };
}

export function extentOf(pieces: Piece[]): Box {
  return union(pieces.map(roomOf));
}
