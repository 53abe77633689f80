// What a dashboard has around and among its cards, and a reader of the export has no use for.
import { area } from '../../../shared/geometry.ts';
import { boxOf, childrenOf, namesOf } from '../dom/elements.ts';
import { lengthOf, phrasesIn } from './phrases.ts';

const FURNITURE = `nav, footer, dialog, chartferry-overlay, [role=navigation], [role=menu], [role=menubar],
  [role=dialog], [role=alertdialog], [role=search], [role=contentinfo]`;
const FURNITURE_NAME =
  /\b(navbar|top ?bar|app ?bar|breadcrumbs?|pagination|toasts?|modal|cookies?|consent|banner|promo|advert\w*|upsell|hidden print|print (none|hidden)|no ?print)\b/;
/** These hold navigation on one page, and numbers on the next. */
const MARGIN = 'aside, header, [role=banner], [role=complementary]';
const MARGIN_NAME = /\b(side ?(bar|nav)|drawer|menu|nav|footer)\b/;
const BUTTON = 'button, .btn, [role=button], input:is([type=button], [type=submit], [type=reset])';
const FORM_FIELD = 'textarea, input:is([type=email], [type=password])';
const SHOWS_STATE = '[aria-pressed], [aria-selected], [role=tab], [role=switch], [role=combobox]';
const SELLING = /\b(upgrade|subscribe|sign up|buy|sponsor|donate|free trial|go pro)\b/i;
/** A card of numbers may offer these too. */
const INVITING = /\b(get started|learn more|download)\b/i;
const MIN_PICTURE = { width: 200, height: 120 };
const MAX_BUTTON_WORDS = 30;
const MAX_BUTTON_HEIGHT = 64;
const MAX_ICON_LINK = 40;
const SAMPLED_PHRASES = 60;

/** Navigation, a banner, or whatever floats over the page. */
export function isFurniture(element: Element): boolean {
  const names = namesOf(element);
  const isNamed =
    element.matches(FURNITURE) ||
    FURNITURE_NAME.test(names) ||
    getComputedStyle(element).position === 'fixed';
  if (!isNamed && !element.matches(MARGIN) && !MARGIN_NAME.test(names)) return false;
  // The shell of a page is named after the furniture that it makes room for.
  const isShell =
    element.querySelector('main, [role=main], table') ||
    (area(boxOf(element)) > (innerWidth * innerHeight) / 2 && !element.matches(FURNITURE));
  return !isShell && (isNamed || isMostlyLinks(element));
}

export function isMostlyLinks(element: Element): boolean {
  const phrases = phrasesIn(element, undefined, SAMPLED_PHRASES);
  const linked = phrases.filter((phrase) => phrase.element.closest(`a[href], ${BUTTON}`));
  return lengthOf(linked) > lengthOf(phrases) / 2;
}

/** A card that wants something of its reader: a purchase, or a form filled in. */
export function isAdvert(card: Element, hasFigures: boolean): boolean {
  const calls = [...card.querySelectorAll(`${BUTTON}, a[href]`)];
  // A warning may be about the numbers.
  const isNotice =
    card.matches('[role=alert], .alert') && !/\b(warning|danger|error)\b/.test(namesOf(card));
  const says = (words: RegExp): boolean =>
    calls.some(
      ({ textContent }) => textContent.length <= 2 * MAX_BUTTON_WORDS && words.test(textContent),
    );
  return (
    says(SELLING) ||
    (!hasFigures && (says(INVITING) || isNotice || card.querySelector(FORM_FIELD) !== null))
  );
}

/** Large enough to be a chart that a server has drawn. */
export function isPicture(element: Element): boolean {
  if (!element.matches('img, iframe, embed, object, video')) return false;
  const { width, height } = boxOf(element);
  return width >= MIN_PICTURE.width && height >= MIN_PICTURE.height;
}

/** A button that does something. One that tells what the card shows, as a tab or a year does, is none. */
export function isAction(element: Element): boolean {
  if (element.matches('a') && isIconAlone(element)) return true;
  if (!element.matches(BUTTON) || element.matches(SHOWS_STATE)) return false;
  const words = phrasesIn(element).map(({ text }) => text);
  const text = words.join(' ');
  if (boxOf(element).height > MAX_BUTTON_HEIGHT || words.length > 1) return false;
  if (!text) return !element.querySelector('img');
  if (/\d/.test(text) || text.length > MAX_BUTTON_WORDS) return false;
  if (element.closest('th, [role=columnheader], h1, h2, h3, h4, h5, h6, [class*=legend]'))
    return false;
  const row = element.closest('tr, li, [role=row]');
  return row ? isInEveryRow(element, row) : !isOneOfChoices(element);
}

function isIconAlone(link: Element): boolean {
  const { width, height } = boxOf(link);
  return (
    Math.max(width, height) <= MAX_ICON_LINK &&
    !link.textContent.trim() &&
    link.querySelector('i, svg') !== null
  );
}

/** A status is often dressed as a button, and differs from row to row. */
function isInEveryRow(button: Element, row: Element): boolean {
  const words = button.textContent.trim();
  const neighbours = [row.previousElementSibling, row.nextElementSibling];
  return (
    button.matches('button, a, input') &&
    !isOneOfChoices(button) &&
    neighbours.every((other) => !other?.querySelector(BUTTON) || other.textContent.includes(words))
  );
}

function isOneOfChoices(button: Element): boolean {
  const group = button.closest('ul, [role=tablist], [role=group]') ?? button.parentElement;
  const choices = group ? childrenOf(group) : [];
  const chosen = '.active, .selected, [aria-current], :checked, [data-state=active]';
  const isChosen = (choice: Element): boolean =>
    choice.matches(`${chosen}, :has(> :is(${chosen}))`);
  return choices.length > 1 && choices.some(isChosen);
}

/** All that an export of `element` leaves out of it. */
export function furnitureIn(element: Element): Element[] {
  return childrenOf(element).flatMap((child) => {
    if (child.matches('svg, canvas')) return [];
    return isLeftOut(child) ? [child] : furnitureIn(child);
  });
}

export function isLeftOut(element: Element): boolean {
  return (
    isAction(element) || element.matches('.breadcrumb, .pagination, nav[aria-label*=readcrumb]')
  );
}
