import { union } from '../../../shared/geometry.ts';
import { boxOf, childrenOf, lineage } from '../dom/elements.ts';
import { isFurniture, isLeftOut, isMostlyLinks, isPicture } from './furniture.ts';
import { isUnseen, lengthOf, phrasesIn } from './phrases.ts';

const HEADING = 'h1, h2, h3, h4, h5, h6, [role=heading]';
const MIN_HEADING_SIZE = 18;
/** Longer text between charts is an article. */
const MAX_LENGTH = 400;
const MAX_DISTANCE_ABOVE = 400;

/** The page's heading, and the headings, short lines and images that stand between its cards. */
export function findHeadings(cards: Element[], isTaken: (element: Element) => boolean): Element[] {
  const reach = union(cards.map(boxOf));
  const holders = new Set(cards.flatMap(lineage));
  const isBeside = (element: Element): boolean => {
    const { x, y, width, height } = boxOf(element);
    const sharesColumn = x + width > reach.x + 8 && x < reach.x + reach.width - 8;
    return sharesColumn && y < reach.y + reach.height && y + height > reach.y - MAX_DISTANCE_ABOVE;
  };

  function visit(element: Element): Element[] {
    if (cards.includes(element) || isTaken(element) || isUnseen(element)) return [];
    if (holders.has(element)) return childrenOf(element).flatMap(visit);
    if (getComputedStyle(element).display === 'contents') return childrenOf(element).flatMap(visit);
    if (!isBeside(element) || isLeftOut(element) || element.matches('form, label')) return [];
    // An application's bar often names the page.
    if (isFurniture(element)) return [...element.querySelectorAll('h1')].filter(isBeside);
    const phrases = phrasesIn(element, (part) => isLeftOut(part) || isFurniture(part), 40);
    if (phrases.length === 0)
      return [element, ...element.querySelectorAll('img')].filter(
        (part) => part.matches('img') && isPicture(part),
      );
    const isHeaded = phrases.some(
      (phrase) => phrase.element.closest(HEADING) || phrase.size >= MIN_HEADING_SIZE,
    );
    const isMixed = [...element.querySelectorAll('*')].some(
      (part) => isTaken(part) || part.matches('input, select') || isFurniture(part),
    );
    if (isMixed || lengthOf(phrases) > MAX_LENGTH) return childrenOf(element).flatMap(visit);
    return isHeaded || !isMostlyLinks(element) ? [element] : [];
  }

  return cards.length > 0 && document.body ? visit(document.body) : [];
}
