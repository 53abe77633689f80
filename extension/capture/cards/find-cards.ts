import { intersection, type Size } from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf, MAX_SPARKLINE_HEIGHT } from '../chart.ts';
import { boxOf, lineage, placeOf } from '../dom/elements.ts';
import { findCompanions } from '../find/companions.ts';
import { createTitleFinder, tidyTitle } from '../find/titles.ts';
import { blocksIn } from './blocks.ts';
import { asTile, captionOf, cardsOf, type Found, firstWords } from './classify.ts';
import { bareTilesAmong } from './figures.ts';
import { isFurniture, isLeftOut } from './furniture.ts';
import { findHeadings } from './headings.ts';
import { phrasesIn } from './phrases.ts';
import { tablesIn } from './rows.ts';

/** A lower chart beside a large number only shows how that number has moved. */
const MAX_TILE_CHART_HEIGHT = 130;

const MAX_BARE_PHRASES = 2000;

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
  // Beside the page's main part, only numbers count.
  const mains = [...document.querySelectorAll('main, [role=main]')].filter(
    (main) =>
      large.every(({ root }) => lineage(root).includes(main)) &&
      all.some(({ root }) => main.contains(root)),
  );
  const isBeside = (element: Element): boolean =>
    mains.some(
      (main) => !main.contains(element) && intersection(boxOf(main), boxOf(element)).width < 2,
    );
  const cards = isDashboard
    ? all.filter(({ kind, root }) => kind !== 'text' || !isBeside(root))
    : [];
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
    MAX_BARE_PHRASES,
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
