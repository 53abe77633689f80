// Tells what a card is by its content: a tile, a table, a list or text.
import type { CardKind } from '../../../shared/capture.ts';
import { boxOf, placeOf } from '../dom/elements.ts';
import { headingIn, tidyTitle } from '../find/titles.ts';
import type { Block } from './blocks.ts';
import { headlinesOf, isFigure, labelOf } from './figures.ts';
import { isAdvert, isLeftOut, isMostlyLinks, isPicture } from './furniture.ts';
import { lengthOf, type Phrase, phrasesIn } from './phrases.ts';
import { type Rows, rowsIn, TABLE } from './rows.ts';

const MAX_TILE = { height: 320, letters: 240 };
const SAMPLED_PHRASES = 200;

export interface Found {
  kind: CardKind;
  root: Element;
  block: Element;
  title: string;
}

/** What a framed block offers beside its charts. `chartsIn` counts no sparklines. */
export function cardsOf(
  { element: block, inner }: Block,
  isChart: (element: Element) => boolean,
  chartsIn: (element: Element) => number,
): Found[] {
  const wordsIn = (root: Element): Phrase[] =>
    phrasesIn(root, (part) => isChart(part) || isLeftOut(part), SAMPLED_PHRASES);
  const holds = (root: Element, test: (part: Element) => boolean): boolean =>
    [root, ...root.querySelectorAll('*')].some(test);
  const phrases = wordsIn(block);
  const tables = rowsIn(block, isChart).filter(({ body }) =>
    body.every((row) => chartsIn(row) === 0),
  );
  const allRows = tables.flatMap(({ header, body }) => [
    ...header,
    ...body.slice(0, SAMPLED_PHRASES),
  ]);
  const grids = tables.map(({ element }) => element).filter((element) => element.matches(TABLE));
  const isInRows = (element: Element): boolean =>
    [...allRows, ...grids].some((part) => part.contains(element));
  const rowsTop = Math.min(...allRows.slice(0, 1).map((row) => boxOf(row).y));
  const title =
    headingIn(block, allRows) || firstWords(phrases.filter(({ box }) => box.y < rowsTop));

  const tiles = inner
    .filter(({ element }) => chartsIn(element) === 0 && !isInRows(element))
    .flatMap(({ element }) => asTile(element, wordsIn(element), block) ?? []);
  const asTable = (rows: Rows, root: Element): Found => ({
    kind: 'table',
    root,
    block,
    title: captionOf(rows) || title,
  });
  // A list that is no element of its own cannot be taken out of its chart's card.
  const parts = tables.flatMap((rows) =>
    chartsIn(rows.element) > 0 ? [] : asTable(rows, rows.element),
  );
  if (chartsIn(block) > 0 || tiles.length > 1 || tables.length > 1) return [...tiles, ...parts];

  const [rows] = tables;
  if (!rows && isAdvert(block, phrases.some(isFigure))) return [];
  const tile =
    !headlinesOf(phrases).some(({ element }) => isInRows(element)) && asTile(block, phrases, block);
  if (tile) return [tile];
  if (rows) {
    const isMenu = !phrases.some(({ text }) => /\d/.test(text)) && isMostlyLinks(rows.element);
    if (isMenu) return [];
    return holds(block, isChart) && !holds(rows.element, isChart) ? parts : [asTable(rows, block)];
  }
  // A frame has a border of its own, which makes it no card.
  const isEmpty = phrases.length === 0 && (block.matches('iframe') || !holds(block, isPicture));
  if (holds(block, isChart) || isEmpty) return [];
  if (block.querySelector('h1')) return [{ kind: 'heading', root: block, block, title }];
  const isTopBar = placeOf(block).y <= 2;
  return isTopBar || isMostlyLinks(block) ? [] : [{ kind: 'text', root: block, block, title }];
}

export function asTile(root: Element, phrases: Phrase[], block: Element): Found | undefined {
  const headlines = headlinesOf(phrases);
  const [headline] = headlines;
  const isSmall =
    boxOf(root).height <= MAX_TILE.height &&
    lengthOf(phrases) <= MAX_TILE.letters * headlines.length;
  if (!headline || !isSmall) return undefined;
  const standsOut =
    phrases.some(({ size }) => size < headline.size * 0.9) &&
    phrases.every(({ size }) => size <= headline.size);
  if (!standsOut && headline.element.closest('a[href]') && isMostlyLinks(root)) return undefined;
  const heading = headingIn(root);
  const title =
    (!isFigure({ text: heading }) && heading) ||
    (headlines.length > 1 && firstWords(phrases)) ||
    labelOf(headline, phrases);
  return { kind: 'tile', root, block, title };
}

export function captionOf({ element }: Rows): string {
  return tidyTitle(element.querySelector('caption')?.textContent ?? element.ariaLabel);
}

export function firstWords(phrases: Phrase[]): string {
  return phrases.find((phrase) => !isFigure(phrase))?.text ?? '';
}
