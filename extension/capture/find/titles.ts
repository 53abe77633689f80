import { MAX_SPARKLINE_HEIGHT } from '../chart.ts';
import { boxOf, isShown, lineage, namesOf } from '../dom/elements.ts';
import { LEGEND_NAME } from './roles.ts';

const MAX_TITLE_LENGTH = 120;
const HEADING_TAGS = 'h1, h2, h3, h4, h5, h6, [role="heading"], legend, caption, summary';
const NOT_TITLE_TEXT =
  'button, select, nav, script, style, svg, canvas, [role="menu"], [role="tablist"], [aria-hidden="true"]';
/** Labels that libraries give every chart. */
const STOCK_LABEL =
  /^(interactive |vega )?(chart|graph|visuali[sz]ation|canvas|svg)\.?$|^this is a chart/i;
const MAX_CARD_DEPTH = 8;

export function tidyTitle(text: string | null | undefined): string {
  const words = (text ?? '').replace(/\s+/g, ' ').trim();
  return [...words.slice(0, MAX_TITLE_LENGTH * 2)].slice(0, MAX_TITLE_LENGTH).join('');
}

/** Titles come from the chart itself, else its caption, its label, or its card's heading. */
export function createTitleFinder(roots: Element[]): (root: Element) => string {
  const chartsInside = new Map<Element, number>();
  for (const ancestor of roots.flatMap(lineage)) {
    chartsInside.set(ancestor, (chartsInside.get(ancestor) ?? 0) + 1);
  }
  return (root) => {
    const line = lineage(root).slice(0, MAX_CARD_DEPTH);
    const own = line.filter((element) => chartsInside.get(element) === 1);
    const before = line.map((element) => siblingsBefore(element, chartsInside));
    // One step past the chart's own wrappers, headings and charts alternate in one parent.
    const near = before.slice(0, own.length).flat();
    const inCard = before.slice(0, own.length - 1).flat();
    const after = own.slice(0, -1).flatMap(siblingsAfter);
    return (
      drawnTitle(root) ||
      caption(own) ||
      firstText(own.slice(0, 3), label) ||
      (boxOf(root).height <= MAX_SPARKLINE_HEIGHT && rowLabel(root)) ||
      firstText(inCard, headingIn) ||
      rowLabel(root) ||
      firstText(after, headingIn) ||
      firstText(inCard.toReversed(), plainLabel) ||
      firstText(near, headingIn) ||
      firstText(after, plainLabel) ||
      firstText(near.slice(0, 1), plainLabel) ||
      firstText(before.flat(), headingIn)
    );
  };
}

function firstText(elements: Element[], read: (element: Element) => string): string {
  for (const element of elements) {
    const text = read(element);
    if (text) return text;
  }
  return '';
}

/** Nearest first, and no further back than the previous chart. */
function siblingsBefore(element: Element, chartsInside: Map<Element, number>): Element[] {
  const siblings: Element[] = [];
  let sibling = element.previousElementSibling;
  while (sibling && !chartsInside.has(sibling) && siblings.length < 6) {
    siblings.push(sibling);
    sibling = sibling.previousElementSibling;
  }
  return siblings;
}

function siblingsAfter({ nextElementSibling: next }: Element): Element[] {
  return next ? [next] : [];
}

function drawnTitle(root: Element): string {
  const titles = root.querySelectorAll(
    ':scope > title, text:is(.title, .chart-title, .c3-title), .dygraph-title',
  );
  return firstText([...titles], (title) => tidyTitle(title.textContent));
}

function caption(wrappers: Element[]): string {
  const figure = wrappers.find((element) => element.localName === 'figure');
  const text = visibleText(figure?.querySelector('figcaption'));
  const own = figure?.querySelector(':scope > :is(h1, h2, h3, h4)');
  return (own && withoutSubtitle(own)) || (/^(source|note)s?\s*:/i.test(text) ? '' : text);
}

function label(element: Element): string {
  const scope = element.getRootNode() as Document | ShadowRoot;
  const labels = (element.getAttribute('aria-labelledby') ?? '')
    .split(' ')
    .map((id) => scope.getElementById(id)?.textContent ?? '');
  const text =
    tidyTitle(labels.join(' ')) ||
    tidyTitle(element.getAttribute('aria-label') ?? element.getAttribute('title'));
  return STOCK_LABEL.test(text) ? '' : text;
}

export function headingIn(block: Element, apart: Element[] = []): string {
  const all = [block, ...block.querySelectorAll('*')]
    .slice(0, 200)
    .filter((element) => !apart.some((part) => part.contains(element)));
  const named = (pattern: RegExp): Element[] =>
    all.filter((element) => pattern.test(namesOf(element)) && !element.closest('[class*=legend]'));
  const tagged = all.filter((element) => element.matches(HEADING_TAGS) && !isEyebrow(element));
  const candidates = [...tagged, ...named(/\btitle\b/), ...named(/\b(header|heading)\b/)];
  return firstText(candidates, (element) => wordsOnly(withoutSubtitle(element)));
}

function fontSizeOf(element: Element): number {
  return Number.parseFloat(getComputedStyle(element).fontSize);
}

/** A small label above a larger heading of words. */
function isEyebrow(element: Element): boolean {
  const next = element.nextElementSibling;
  if (!next?.matches(HEADING_TAGS) || fontSizeOf(next) <= fontSizeOf(element)) return false;
  const [letters = 0, digits = 0] = [/\p{L}/gu, /\d/g].map(
    (kind) => visibleText(next).match(kind)?.length,
  );
  return letters > 3 * digits;
}

/** A heading often ends in a subtitle, set smaller or on a line of its own. */
function withoutSubtitle(heading: Element): string {
  const whole = visibleText(heading);
  const subtitle = [...heading.querySelectorAll('*')].find((part) => {
    const text = visibleText(part);
    const isApart =
      part.matches('small') ||
      /\bsub ?(title|head\w*)\b/.test(namesOf(part)) ||
      fontSizeOf(part) < 0.9 * fontSizeOf(heading);
    return isApart && !part.matches('sub, sup') && text && whole.indexOf(text) > 0;
  });
  return (
    (subtitle && wordsOnly(whole.slice(0, whole.lastIndexOf(visibleText(subtitle))).trim())) ||
    whole
  );
}

/** A sparkline in a table is named by its row: by words rather than by a code such as "OR9842". */
function rowLabel(root: Element): string {
  const labels = [...(root.closest('tr')?.cells ?? [])]
    .filter((cell) => !cell.querySelector('table, ul'))
    .map(visibleText)
    .filter(wordsOnly);
  return labels.find((label) => !/^\S*\d{3}\S*$/.test(label)) ?? labels[0] ?? '';
}

/** The first short line of a card that has no heading, such as a KPI tile's name. */
function plainLabel(block: Element): string {
  if (LEGEND_NAME.test(namesOf(block))) return '';
  const line = textPieces(block).map(tidyTitle).find(wordsOnly) ?? '';
  return line.length <= 60 ? line : '';
}

/** A figure such as "$12.4k" is a value, not a title. */
function wordsOnly(text: string): string {
  return /\p{L}{2}|\p{Lo}|^\p{L}\d/u.test(text) ? text : '';
}

function visibleText(element: Element | null | undefined): string {
  return element ? tidyTitle(textPieces(element).join('')) : '';
}

function textPieces(element: Element): string[] {
  if (element.matches(NOT_TITLE_TEXT)) return [];
  const { display } = getComputedStyle(element);
  if (display !== 'contents' && !isShown(element)) return [];
  const children =
    element instanceof HTMLSlotElement ? element.assignedNodes() : element.childNodes;
  const pieces = [...children].flatMap((node) => {
    if (node instanceof Element) return textPieces(node);
    return node instanceof Text ? [node.data] : [];
  });
  return display === 'inline' && element.localName !== 'br' ? pieces : [' ', ...pieces, ' '];
}
