// Gathers a card's text nodes into the phrases that a reader sees.
import { area, type Box, union } from '../../../shared/geometry.ts';
import { childNodesOf, isShown, lineage } from '../dom/elements.ts';
import { isPinhole } from '../dom/panes.ts';
import { isTransient } from '../find/roles.ts';
import { boxOfText } from '../paint/pieces.ts';

const HOLDS_NO_PROSE = 'script, style, svg, canvas, select, textarea, iframe, object, video';
const ICON_FONT = /icon|symbols|awesome|glyph/i;
/** A unit that a page sets smaller than its number. */
const UNIT = /^[^\d\s]{1,4}$/;

/** Words that are read as one: a label, a number with its unit, a sentence. */
export interface Phrase {
  text: string;
  box: Box;
  /** Of its largest letters. */
  size: number;
  element: Element;
}

/** The text nodes that show, in the order of the document. `isLeftOut` prunes. */
export function* textsIn(
  element: Element,
  isLeftOut: (element: Element) => boolean = () => false,
): Generator<Text> {
  if (element.matches(HOLDS_NO_PROSE) || isLeftOut(element) || isUnseen(element)) return;
  for (const node of childNodesOf(element)) {
    if (node instanceof Element) yield* textsIn(node, isLeftOut);
    else if (node instanceof Text && node.data.trim() && isLettering(node)) yield node;
  }
}

export function isUnseen(element: Element): boolean {
  const { display, opacity, position } = getComputedStyle(element);
  if (display === 'contents') return false;
  // What is clear and in the flow is waiting to fade in when it is scrolled to.
  const isPutAway = opacity === '0' && /absolute|fixed/.test(position);
  return !isShown(element) || isPutAway || isPinhole(element) || isTransient(element);
}

/** The element whose style the text has. */
export function holderOf(text: Text): Element {
  return text.assignedSlot ?? text.parentElement ?? (text.parentNode as ShadowRoot).host;
}

/** An icon font turns a word, or a letter of no script, into a picture. */
function isLettering(text: Text): boolean {
  const holder = holderOf(text);
  const [family = ''] = getComputedStyle(holder).fontFamily.split(',');
  return (
    !ICON_FONT.test(family) &&
    !holder.matches('[class*=material-icons], [class*=material-symbols]') &&
    !/^[\s\p{Co}]+$/u.test(text.data)
  );
}

export function phrasesIn(
  element: Element,
  isLeftOut?: (element: Element) => boolean,
  limit = Number.POSITIVE_INFINITY,
): Phrase[] {
  const phrases: Phrase[] = [];
  let previous: Phrase | undefined;
  for (const text of textsIn(element, isLeftOut)) {
    const holder = holderOf(text);
    const size = Number.parseFloat(getComputedStyle(holder).fontSize);
    const next = { text: text.data, box: boxOfText(text), size, element: holder };
    if (area(next.box) === 0) continue;
    const last = phrases.at(-1);
    if (last && previous && runsOn(previous, next)) {
      last.text += gapBetween(previous.box, next.box) > 2 ? ` ${next.text}` : next.text;
      Object.assign(last, { box: union([last.box, next.box]), size: Math.max(last.size, size) });
    } else if (phrases.push({ ...next }) >= limit) break;
    previous = next;
  }
  return phrases.map((phrase) => ({ ...phrase, text: phrase.text.replace(/\s+/g, ' ').trim() }));
}

function runsOn(first: Phrase, second: Phrase): boolean {
  const [small, large] = first.size < second.size ? [first, second] : [second, first];
  const gap = gapBetween(first.box, second.box);
  if (gap > large.size) return false;
  const isUnit = UNIT.test(small.text.trim()) && /\d/.test(large.text);
  const isCents = gap <= 2 && /^[.,]\d+$/.test(second.text);
  if (lineHolderOf(first.element) !== lineHolderOf(second.element)) {
    const joint = `${first.text.trim()}|${second.text.trim()}`;
    return isCents || /^[\p{Sc}+−-]+\|\d|\d\|([\p{Sc}%°]$|\/)/u.test(joint);
  }
  return isUnit || isCents || small.size >= large.size * 0.9;
}

function lineHolderOf(element: Element): Element | undefined {
  return lineage(element).find(
    (level) => !/^(inline|contents)$/.test(getComputedStyle(level).display),
  );
}

/** Along a line. Boxes on different lines are infinitely far apart. */
function gapBetween(a: Box, b: Box): number {
  const shared = Math.min(a.y + a.height, b.y + b.height) - Math.max(a.y, b.y);
  if (shared < Math.min(a.height, b.height) / 2) return Number.POSITIVE_INFINITY;
  return Math.max(b.x - a.x - a.width, a.x - b.x - b.width);
}

export function lengthOf(phrases: Phrase[]): number {
  return phrases.reduce((sum, { text }) => sum + text.length, 0);
}

/** Empty for a field that shows no words. */
export function valueShownBy(field: HTMLInputElement | HTMLSelectElement): string {
  if (!field.checkVisibility({ checkVisibilityCSS: true, checkOpacity: true })) return '';
  if (field instanceof HTMLSelectElement) return field.selectedOptions[0]?.label ?? '';
  return /^(text|number|search|date|email|url|tel)$/.test(field.type) ? field.value : '';
}
