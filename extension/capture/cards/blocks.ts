// Finds the boxes that a page sets apart as cards.
import { toColour } from '../../../shared/scene/colour.ts';
import { boxOf, childrenOf, namesOf } from '../dom/elements.ts';
import { CARD_NAME } from '../find/cards.ts';
import { isFurniture } from './furniture.ts';
import { isUnseen } from './phrases.ts';

const MIN_CARD = { width: 90, height: 40 };
/** A taller frame around several cards is a section of the page, which a page break may cut. */
const MAX_PANEL_HEIGHT = 700;
const FLUSH = 2;

/** A box that the page sets apart, with those that stand apart inside it. */
export interface Block {
  element: Element;
  inner: Block[];
}

export interface Contents {
  /** The elements that the charts are drawn in. */
  roots: Set<Element>;
  /** How many charts an element holds, sparklines left out. */
  chartsIn(element: Element): number;
}

/** The outermost cards under `element`. `behind` is the colour that it stands on. */
export function blocksIn(element: Element, contents: Contents, behind = ''): Block[] {
  if (contents.roots.has(element) || element.matches('svg, button, .btn, select')) return [];
  if (isUnseen(element) || (contents.chartsIn(element) === 0 && isFurniture(element))) return [];
  const style = getComputedStyle(element);
  const colour = toColour(style.backgroundColor)[3] > 0 ? style.backgroundColor : behind;
  const inner = element.matches('table, [role=table], [role=grid]')
    ? []
    : childrenOf(element).flatMap((child) => blocksIn(child, contents, colour));
  const { width, height } = boxOf(element);
  if (width < MIN_CARD.width || height < MIN_CARD.height || element.matches('body, main, img'))
    return inner;

  const isEdged = hasEdge(style);
  const isTinted = colour !== behind || style.backgroundImage !== 'none';
  if (!isEdged && !isTinted && !isNamedCard(element)) return inner;
  // A card's header and body reach from one of its sides to the other.
  const standing = inner.flatMap((block) =>
    boxOf(block.element).width < width - 2 * FLUSH ? [block] : block.inner,
  );
  const isShaped = isEdged || (isTinted && style.borderTopLeftRadius !== '0px');
  const charts = contents.chartsIn(element);
  const isSection = isShaped
    ? (height > MAX_PANEL_HEIGHT && (standing.length > 1 || charts > 1)) ||
      standing.filter((block) => contents.chartsIn(block.element) > 0).length > 1
    : inner.some((block) => hasEdge(getComputedStyle(block.element))) ||
      (isTinted ? standing.length > 1 || isPageSized(element) : inner.length > 0);
  return isSection ? inner : [{ element, inner: standing }];
}

function hasEdge({ boxShadow, borderLeftWidth, borderTopWidth }: CSSStyleDeclaration): boolean {
  const hasShadow = /(rgb\(|, 0\.\d+\)|\/ 0\.\d+\))[^,]*[1-9]/.test(boxShadow);
  return hasShadow || (borderLeftWidth !== '0px' && borderTopWidth !== '0px');
}

/** "card-title" and "widget-row" name parts and groups of cards. */
function isNamedCard(element: Element): boolean {
  const isWhole = (name: string): boolean => CARD_NAME.test(name.split(/[-_]/).at(-1) ?? '');
  return (
    element.localName === 'figure' ||
    (CARD_NAME.test(namesOf(element)) && [...element.classList].some(isWhole))
  );
}

function isPageSized(element: Element): boolean {
  const { width, height } = boxOf(element);
  return width > innerWidth * 0.7 && height > innerHeight * 0.8;
}
