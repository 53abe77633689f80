// What belongs around a chart on its page: its card, its legend and its neighbours.
import { Failure } from '../../../shared/errors.ts';
import { area, type Box, intersection, isSameSize, snap, union } from '../../../shared/geometry.ts';
import { boundsOf, type Chart, elementsOf } from '../chart.ts';
import { boxOf, isSurface, lineage, parentOf } from '../dom/elements.ts';
import { contentBoxOf } from '../dom/placement.ts';
import { findCard } from '../find/cards.ts';
import { type Companion, findCompanions } from '../find/companions.ts';
import type { Drawing } from '../paint/drawing.ts';
import { drawHtml, drawLegend } from '../paint/html-layer.ts';
import { boxOfText, extentOf, paintsItsBox, piecesOf, roomOf } from '../paint/pieces.ts';
import { drawPlainText } from '../paint/plain-text.ts';
import { snapshot } from '../paint/snapshot.ts';
import type { Tools } from '../tools.ts';

/** A chart's place on the page, with what belongs around it. */
export interface Setting {
  chart: Chart;
  /** The chart's own box. */
  slot: Box;
  card?: HTMLElement;
  companions: Companion[];
  /** The box around it all. */
  region: Box;
  /** Some HTML is laid over the chart, and fits this layout alone. */
  hasOverlay: boolean;
  /** Other charts that reach into the region, and are not to be painted. */
  neighbours: Box[];
}

export function settingOf(chart: Chart, others: Chart[], withCard?: boolean): Setting {
  const slot = naturalBox(chart);
  const card = withCard && !chart.picked ? findCard(chart, others) : undefined;
  // A card is painted whole, and then only what must lie over the chart is painted apart.
  const companions = chart.picked ? [] : (card ? overlaysOf : findCompanions)(chart, others);
  const region = snap(
    card ? boxOfCard(card, chart, slot) : union([slot, ...companions.map(boxOfCompanion)]),
  );
  const neighbours = others
    .filter(
      ({ root, hidden }) => !hidden && !card?.contains(root) && !lineage(chart.root).includes(root),
    )
    .map(boundsOf)
    .filter((box) => area(intersection(box, region)) < area(region) / 2);
  return {
    chart,
    slot,
    card,
    companions,
    region,
    neighbours,
    hasOverlay: companions.some((companion) => liesOver(companion, slot)),
  };
}

function liesOver(companion: Companion, slot: Box): boolean {
  const box = boxOfCompanion(companion);
  return area(intersection(box, slot)) > area(box) / 2;
}

export function overlaysOf(chart: Chart, others: Chart[]): Exclude<Companion, Text>[] {
  const slot = naturalBox(chart);
  return findCompanions(chart, others).filter(
    (companion): companion is Exclude<Companion, Text> =>
      companion instanceof Element && liesOver(companion, slot),
  );
}

/** A panel may stand out of its card, and a card with no frame is as wide as what it shows. */
function boxOfCard(card: Element, { root }: Chart, slot: Box): Box {
  const line = lineage(root);
  const panels = line.slice(0, line.indexOf(card)).filter(paintsItsBox).map(boxOf);
  const isFramed = paintsItsBox(card) || getComputedStyle(card).boxShadow !== 'none';
  const isClipped = line
    .slice(1, line.indexOf(card) + 1)
    .some((level) => getComputedStyle(level).overflow !== 'visible');
  return union([isFramed ? boxOf(card) : roomOf(card), ...(isClipped ? [] : [slot, ...panels])]);
}

function boxOfCompanion(companion: Companion): Box {
  return companion instanceof Text ? boxOfText(companion) : roomOf(companion);
}

/** The element whose background, and its ancestors', the picture does not paint by itself. */
export function groundOf({ chart, card }: Setting): Element {
  const whole = card ?? (chart.isWhole && !chart.root.matches('canvas, svg, img') && chart.root);
  return (whole && parentOf(whole)) || chart.root;
}

export interface Surroundings {
  /** The card, with a hole for the chart. */
  frame?: Drawing;
  companions: Drawing[];
}

export async function drawSurroundings(
  { chart, slot, card, companions, region }: Setting,
  scale: number,
  tools: Tools,
): Promise<Surroundings> {
  const drawn = await drawCompanions(chart, companions, slot, scale, tools);
  if (!card) return { companions: drawn };
  const own = chart.isWhole ? [chart.root] : piecesOf(elementsOf(chart));
  const hollow = isSurface(chart.root) ? chart.root : undefined;
  const hidden = [...own, ...companions].filter((part): part is Element => part !== hollow);
  const frame = await drawHtml(card, region, scale, tools, { hidden, hollow: hollow && [hollow] });
  return { frame, companions: drawn };
}

export async function drawCompanions(
  { root }: Chart,
  companions: Companion[],
  slot: Box,
  scale: number,
  tools: Tools,
): Promise<Drawing[]> {
  const drawn: Drawing[] = [];
  for (const companion of companions) {
    if (companion instanceof Text) drawn.push(drawPlainText(companion, scale, tools));
    else if (isSurface(companion)) drawn.push(await snapshot([companion], root, scale, tools));
    else drawn.push(await drawLegend(companion, slot, scale, tools));
  }
  return drawn;
}

/** The chart's box on screen. One that has never been shown has none, and fills its container. */
function naturalBox(chart: Chart): Box {
  const pieces = chart.isWhole ? [] : piecesOf(elementsOf(chart));
  const box = pieces.some(isSurface) ? extentOf(pieces) : boundsOf(chart);
  const room = isUnsized(chart, box)
    ? lineage(chart.root)
        .slice(1)
        .map(contentBoxOf)
        .find(({ width }) => width > 100)
    : undefined;
  if (room) return { ...room, height: room.height > 100 ? room.height : room.width / 2 };
  if (area(box) > 0) return box;
  throw new Failure('BLANK_CHART', 'It has no size. Show it on the page and try again.');
}

export function isCutByCard({ card, slot, region }: Setting): boolean {
  return Boolean(card) && area(intersection(slot, region)) < area(slot) * 0.9;
}

/** A hidden chart has no size to keep, and one that the page has replaced cannot be asked. */
export function hasKeptItsSize({ chart, slot }: Setting): boolean {
  return chart.hidden || !chart.root.isConnected || isSameSize(naturalBox(chart), slot, 8);
}

export function isUnsized({ library, hidden }: Chart, box: Box): boolean {
  return (
    Boolean(library) && (area(box) === 0 || (hidden && Math.min(box.width, box.height) <= 100))
  );
}
