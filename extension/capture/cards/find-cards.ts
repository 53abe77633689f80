import type { CardKind } from '../../../shared/capture.ts';
import type { Size } from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf, MAX_SPARKLINE_HEIGHT } from '../chart.ts';
import { boxOf, lineage, placeOf } from '../dom.ts';
import { findCompanions } from '../find/companions.ts';
import { createTitleFinder, headingIn, tidyTitle } from '../find/titles.ts';
import { type Block, blocksIn } from './blocks.ts';
import { bareTilesAmong, headlinesOf, isFigure, labelOf } from './figures.ts';
import { isAdvert, isFurniture, isLeftOut, isMostlyLinks } from './furniture.ts';
import { findHeadings } from './headings.ts';
import { lengthOf, type Phrase, phrasesIn } from './phrases.ts';
import { type Rows, rowsIn, tablesIn } from './rows.ts';

/** A lower chart beside a large number only shows how that number has moved. */
const MAX_TILE_CHART_HEIGHT = 130;
const MAX_TILE = { height: 320, letters: 240 };
const SAMPLED_PHRASES = 200;

interface Found {
  kind: CardKind;
  root: Element;
  block: Element;
  title: string;
}

/** The charts, each with the card that it stands in, then the tiles, tables, texts and headings. */
export function withCards(charts: Chart[]): Chart[] {
  if (!document.body) return charts;
  const shown = charts.filter(({ hidden }) => !hidden);
  const roots = new Set(shown.flatMap(elementsOf));
  const large = shown.filter((chart) => !isSparkline(boundsOf(chart)));
  const lines = large.map(({ root }) => new Set(lineage(root)));
  const chartsIn = (element: Element): number => lines.filter((line) => line.has(element)).length;
  const isChart = (element: Element): boolean => roots.has(element);

  const blocks = blocksIn(document.body, { roots, chartsIn });
  const frames = new Set(blocks.map(({ element }) => element));
  const frameOf = (element: Element): Element | undefined =>
    lineage(element).find((level) => frames.has(level));
  const bareCharts = shown.filter(({ root }) => !frameOf(root));
  const legends = new Set<Node>(
    bareCharts.flatMap((chart) =>
      findCompanions(
        chart,
        shown.filter((other) => other !== chart),
      ),
    ),
  );
  const isTaken = (element: Element): boolean =>
    isChart(element) || frames.has(element) || legends.has(element);

  const all = [
    ...blocks
      .filter(({ element }) => !legends.has(element))
      .flatMap((block) => cardsOf(block, isChart, chartsIn)),
    ...bareCards(isTaken, (element) => chartsIn(element) > 0),
  ];
  // Among no numbers at all, boxes of text are a site's teasers.
  const isDashboard =
    shown.length > 0 || all.some(({ kind }) => kind === 'tile' || kind === 'table');
  const cards = isDashboard ? all : [];
  const placed = charts.map((chart): Chart => {
    const line = lineage(chart.root);
    const whole = cards.find(({ root }) => line.includes(root));
    const block = chart.hidden ? undefined : (whole?.block ?? frameOf(chart.root));
    return { ...chart, block, isPart: !chart.hidden && whole !== undefined };
  });
  const everything = [...cards, ...placed.filter(({ hidden }) => !hidden)];
  const outermost = [...new Set(everything.map(({ block, root }) => block ?? root))];
  const headings = findHeadings(outermost, isTaken).map(
    (root): Found => ({ kind: 'heading', root, block: root, title: firstWords(phrasesIn(root)) }),
  );
  const titleOf = createTitleFinder(outermost);
  const described = [...cards, ...headings].map(
    (card): Chart => ({
      ...card,
      title: tidyTitle(card.title) || (frames.has(card.block) ? '' : titleOf(card.root)),
      hidden: false,
      place: placeOf(card.root),
      ancestors: lineage(card.root).slice(1),
    }),
  );
  return [...placed, ...described];
}

function isSparkline({ width, height }: Size): boolean {
  return (
    height <= MAX_SPARKLINE_HEIGHT || (height <= MAX_TILE_CHART_HEIGHT && width >= 1.5 * height)
  );
}

/** What a framed block offers beside its charts. */
function cardsOf(
  { element: block, inner }: Block,
  isChart: (element: Element) => boolean,
  chartsIn: (element: Element) => number,
): Found[] {
  const wordsIn = (root: Element): Phrase[] =>
    phrasesIn(root, (part) => isChart(part) || isLeftOut(part), SAMPLED_PHRASES);
  const phrases = wordsIn(block);
  const holdsChart = (root: Element): boolean =>
    [root, ...root.querySelectorAll('*')].some(isChart);
  const tables = rowsIn(block, isChart).filter(({ element }) => chartsIn(element) === 0);

  const isApartFromRows = ({ element }: Phrase): boolean =>
    !tables.some((rows) => rows.element.contains(element));
  const rowsTop = Math.min(...tables.map(({ element }) => boxOf(element).y));
  const title =
    headingIn(
      block,
      tables.map(({ element }) => element),
    ) || firstWords(phrases.filter((phrase) => isApartFromRows(phrase) && phrase.box.y < rowsTop));

  const tiles = inner
    .filter(({ element }) => chartsIn(element) === 0)
    .filter(({ element }) => !tables.some((table) => table.element.contains(element)))
    .flatMap(({ element }) => asTile(element, wordsIn(element), block) ?? []);
  const parts = tables.map(
    (rows): Found => ({
      kind: 'table',
      root: rows.element,
      block,
      title: captionOf(rows) || title,
    }),
  );
  if (chartsIn(block) > 0 || tiles.length > 1 || tables.length > 1) return [...tiles, ...parts];

  const [rows] = tables;
  const tile = headlinesOf(phrases).every(isApartFromRows) && asTile(block, phrases, block);
  if (tile && !isAdvertWith(block, phrases)) return [tile];
  if (rows) {
    const isMenu = !phrases.some(({ text }) => /\d/.test(text)) && isMostlyLinks(rows.element);
    if (isMenu) return [];
    return holdsChart(block) && !holdsChart(rows.element)
      ? parts
      : [{ kind: 'table', root: block, block, title: captionOf(rows) || title }];
  }
  if (phrases.length === 0 || holdsChart(block) || isAdvert(block)) return [];
  if (block.querySelector('h1')) return [{ kind: 'heading', root: block, block, title }];
  const isTopBar = placeOf(block).y <= 2;
  return isTopBar || isMostlyLinks(block) ? [] : [{ kind: 'text', root: block, block, title }];
}

/** A price is a large number too. A tile's own buttons offer its data. */
function isAdvertWith(block: Element, phrases: Phrase[]): boolean {
  return isAdvert(block) && phrases.some(({ text }) => /\b(off|only|trial|plan|pro)\b/i.test(text));
}

function asTile(root: Element, phrases: Phrase[], block: Element): Found | undefined {
  const headlines = headlinesOf(phrases);
  const [headline] = headlines;
  const isSmall =
    boxOf(root).height <= MAX_TILE.height &&
    lengthOf(phrases) <= MAX_TILE.letters * headlines.length;
  if (!headline || !isSmall) return undefined;
  const heading = headingIn(root);
  const title =
    (!isFigure({ text: heading }) && heading) ||
    (headlines.length > 1 ? firstWords(phrases) : labelOf(headline, phrases));
  return { kind: 'tile', root, block, title };
}

/** Tables and tiles that stand in no frame. */
function bareCards(
  isTaken: (element: Element) => boolean,
  holdsChart: (element: Element) => boolean,
): Found[] {
  const tables = tablesIn(document.body, isTaken).filter(({ element }) => !holdsChart(element));
  const isTable = (element: Element): boolean => tables.some((rows) => rows.element === element);
  const phrases = phrasesIn(
    document.body,
    (part) => isTaken(part) || isTable(part) || (!holdsChart(part) && isFurniture(part)),
    10 * SAMPLED_PHRASES,
  );
  const tiles = bareTilesAmong(
    phrases,
    (box) => holdsChart(box) || box.querySelector('table, h1') !== null,
  );
  return [
    ...tables.map((rows): Found => {
      const root = paneAround(rows.element);
      return { kind: 'table', root, block: root, title: captionOf(rows) };
    }),
    ...tiles.flatMap((root) => asTile(root, phrasesIn(root, isLeftOut), root) ?? []),
  ];
}

/** What a table scrolls in. */
function paneAround(table: Element): Element {
  const wrappers = lineage(table).slice(1, 3);
  const pane = wrappers.find(
    (wrapper) =>
      /auto|scroll/.test(getComputedStyle(wrapper).overflow) &&
      wrapper.textContent.trim() === table.textContent.trim() &&
      !wrapper.matches('body, html'),
  );
  return pane ?? table;
}

function captionOf({ element }: Rows): string {
  return tidyTitle(element.querySelector('caption')?.textContent ?? element.ariaLabel);
}

function firstWords(phrases: Phrase[]): string {
  return phrases.find((phrase) => !isFigure(phrase))?.text ?? '';
}
