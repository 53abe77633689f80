import { type CaptureOptions, MIN_SIDE } from '../../shared/capture.ts';
import { Failure } from '../../shared/errors.ts';
import { area, type Box, resolveSize, type Size, union } from '../../shared/geometry.ts';
import type { Layout } from '../../shared/page-world.ts';
import { boundsOf, type Chart, elementsOf } from './chart.ts';
import { boxOf, contentBoxOf, lineage } from './dom.ts';
import { type Drawn, drawChart, scaleToFill } from './draw-chart.ts';
import { findCard, findCompanions } from './find/companions.ts';
import { assertFitsCanvas } from './paint/canvas.ts';
import { combine, type Drawing, fitInto, moveTo } from './paint/drawing.ts';
import { drawHtml, drawLegend } from './paint/html-layer.ts';
import { extentOf, piecesOf } from './paint/snapshot.ts';
import type { Tools } from './tools.ts';

type Wanted = Pick<CaptureOptions, 'width' | 'height' | 'scale' | 'card'>;

/** The chart with what belongs around it: its legend, or its whole card. */
export async function compose(
  chart: Chart,
  others: Chart[],
  options: Wanted,
  tools: Tools,
): Promise<Drawn> {
  const card = options.card && !chart.picked ? findCard(chart, others) : undefined;
  if (card) return withCard(chart, card, options, tools);
  const drawn = await withCompanions(
    chart,
    chart.picked ? [] : findCompanions(chart, others),
    options,
    tools,
  );
  if (options.card && !chart.picked) drawn.warnings.push('It has no card around it.');
  return drawn;
}

/** A card keeps its layout and is enlarged as a whole, with the chart redrawn sharp inside it. */
async function withCard(
  chart: Chart,
  card: HTMLElement,
  options: Wanted,
  tools: Tools,
): Promise<Drawn> {
  const scale = scaleToFill(boxOf(card), layoutFor(boxOf(card), options));
  const slot = naturalBox(chart);
  const frame = await drawHtml(card, scale, tools.host, elementsOf(chart));
  const drawn = await drawChart(chart, { ...resolveSize({}, slot), scale }, tools);
  return { ...drawn, ...combine([frame, fitInto(drawn, slot)]), bounds: frame.bounds };
}

async function withCompanions(
  chart: Chart,
  elements: HTMLElement[],
  options: Wanted,
  tools: Tools,
): Promise<Drawn> {
  const slot = naturalBox(chart);
  const guess = union([slot, ...elements.map(boxOf)]);
  // Sharp enough even if the chart cannot be redrawn, and all is enlarged together.
  const scale = Math.max(options.scale, scaleToFill(guess, layoutFor(guess, options)));
  const companions: Drawing[] = [];
  for (const element of elements)
    companions.push(await drawLegend(element, slot, scale, tools.host));

  const whole = union([slot, ...companions.map(({ bounds }) => bounds)]);
  const wanted = layoutFor(whole, options);
  const room = (side: keyof Size): number =>
    Math.max(MIN_SIDE, Math.round(wanted[side] - (whole[side] - slot[side])));
  const drawn = await drawChart(
    chart,
    { width: room('width'), height: room('height'), scale: options.scale },
    tools,
  );

  const placed = companions.map((companion) => {
    const { x, y } = follow(companion.bounds, slot, drawn.bounds);
    return moveTo(companion, x, y);
  });
  return { ...drawn, ...combine([drawn, ...placed]) };
}

function layoutFor(natural: Size, options: Wanted): Layout {
  const size = resolveSize(options, natural);
  assertFitsCanvas(size, options.scale);
  return { ...size, scale: options.scale };
}

/** The chart's box on screen. One that has never been shown has none, and fills its container. */
function naturalBox(chart: Chart): Box {
  const pieces = piecesOf(elementsOf(chart));
  const box = !chart.picked && pieces.surfaces.length > 0 ? extentOf(pieces) : boundsOf(chart);
  const isUnsized =
    chart.library && (area(box) === 0 || (chart.hidden && Math.min(box.width, box.height) <= 100));
  const room = isUnsized
    ? lineage(chart.root)
        .slice(1)
        .map(contentBoxOf)
        .find(({ width }) => width > 100)
    : undefined;
  if (room) return { ...room, height: room.height > 100 ? room.height : room.width / 2 };
  if (area(box) > 0) return box;
  throw new Failure('BLANK_CHART', 'It has no size. Show it on the page and try again.');
}

/** Where a companion goes when its chart moves from one box to another: it keeps its side. */
function follow(companion: Box, from: Box, to: Box): { x: number; y: number } {
  const along = (start: 'x' | 'y', length: keyof Size): number => {
    const middle = (companion[start] + companion[length] / 2 - from[start]) / from[length];
    const growth = (to[length] - from[length]) * Math.min(1, Math.max(0, middle));
    return companion[start] - from[start] + to[start] + growth;
  };
  return { x: along('x', 'width'), y: along('y', 'height') };
}
