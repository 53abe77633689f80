import type { Block, Method } from '../../../shared/capture.ts';
import { area, type Box, grow, intersection, union } from '../../../shared/geometry.ts';
import { toColour } from '../../../shared/scene/colour.ts';
import { wordingOf } from '../../../shared/scene/extent.ts';
import { heightOf, inksOn, paragraph } from '../../../shared/scene/lettering.ts';
import { Undo } from '../../../shared/undo.ts';
import { type Chart, isPartOf } from '../chart.ts';
import { boxOf, lineage, parentOf } from '../dom/elements.ts';
import { colourBehind } from '../paint/background.ts';
import { createContext, MAX_SIDE } from '../paint/canvas.ts';
import { type Drawing, fitInto } from '../paint/drawing.ts';
import { layersOfLabels } from '../paint/labels.ts';
import { drawFromScreen } from '../paint/screen.ts';
import {
  type Composition,
  STILL_MOVING,
  sharpScaleFor,
  UNLIKE_SCREEN,
  type Wanted,
} from '../redraw/composition.ts';
import { type Drawn, drawChart } from '../redraw/draw-chart.ts';
import { holdAgainstScreen } from '../redraw/observe.ts';
import { bringToRest, type Rest } from '../redraw/rest.ts';
import type { Tools } from '../tools.ts';
import { breaksOf } from './breaks.ts';
import { furnitureIn } from './furniture.ts';
import {
  type Card,
  cropUnreadable,
  drawingOfCard,
  type PaintedCard,
  paintCard,
  regionOf,
} from './paint-card.ts';
import { type Rows, rowsIn } from './rows.ts';
import { shortfallOf, unfold } from './unfold.ts';

/** Only icons and images get coarser by this, as text and boxes are vectors. */
const MAX_TRACED_PIXELS = 24_000_000;
/** Room on the largest canvas for the note on what was cut. */
const NOTE_ROOM = 120;

export interface CardComposition extends Composition, Pick<Block, 'breaks' | 'header'> {
  /** The card without the note under it. */
  region: Box;
}

/** A tile, a table or any other card in one piece, with its charts sharp, proved against the page. */
export function composeCard(
  subject: Chart,
  all: Chart[],
  wanted: Wanted,
  tools: Tools,
): Promise<CardComposition> {
  return Undo.after(async (undo) => {
    const root = subject.root as HTMLElement;
    const charts = all.filter((chart) => !chart.hidden && lineage(chart.root).includes(root));
    const rests = new Map<Chart, Rest>();
    for (const chart of charts) rests.set(chart, await bringToRest(chart, tools, undo));
    const hasRestlessChart = [...rests.values()].some(({ isMoving }) => isMoving);
    const own = await bringToRest({ ...subject, picked: hasRestlessChart }, tools, undo);
    const isMoving = hasRestlessChart || own.isMoving;

    const tables = rowsIn(root, isPartOf(charts));
    const furniture = furnitureIn(root).filter(
      (part) => !charts.some((chart) => lineage(part).includes(chart.root)),
    );
    const paint = async (): Promise<PaintedCard & { scale: number }> => {
      const region = withinLimit(regionOf(root), tables, tools.vector ? 1 : wanted.scale);
      const scale = tools.vector ? tracingScale(region, wanted) : sharpScaleFor(region, wanted);
      const rows = tables.flatMap(({ body }) => body.filter((row) => liesOutside(row, region)));
      const card: Card = { root, charts, leftOut: [...furniture, ...rows] };
      return { ...(await paintCard(card, region, scale, tools)), scale };
    };

    const box = regionOf(root);
    const { copy, backdrop, isLikeScreen } = await holdAgainstScreen(
      {
        anchor: root,
        watched: root,
        ground: parentOf(root) ?? root,
        region: box,
        isSteady: !isMoving,
      },
      async () => {
        const copy = await paint();
        // A copy of a field loses the browser's own look, and keeps its words.
        const fields = root.querySelectorAll('input, textarea');
        const ignored = [...furniture, ...copy.unreadable, ...fields, ...laidOver(root)].map(
          (part) => grow(boxOf(part), 12),
        );
        return { copy, drawing: drawingOfCard(copy), parts: [boxOf(root)], ignored };
      },
      1,
      tools,
    );
    const notesIn = (shown: Box): string[] =>
      tables.flatMap((rows) => shortfallOf(rows, root, shown) ?? []);
    const facts = { backdrop, box, isMoving };
    if (!isLikeScreen && !wanted.unchecked) {
      const crop = await cropCard(root, furniture, copy, tools);
      if (crop)
        return {
          ...facts,
          ...crop,
          warnings: [...crop.warnings, ...notesIn(box)],
          method: 'screen',
          checked: true,
          fellBack: true,
          region: box,
          breaks: [],
        };
    }

    const painted = unfold(tables, root, undo) ? await paint() : copy;
    const region = painted.frame.bounds;
    const drawn = await sharpened(painted, rests, wanted, tools);
    const drawing = drawingOfCard({ ...painted, copies: drawn });
    const crops = await cropUnreadable(root, painted.unreadable, region, tools);
    const notes = notesIn(region);
    const caption = captionUnder(region, notes.join(' '), root, backdrop.colour, painted.scale);
    const doubt = isLikeScreen
      ? undefined
      : `${UNLIKE_SCREEN}. Compare it with the page before you use it.`;
    return {
      ...facts,
      ...breaksOf(root, tables, region),
      region,
      layers: [...drawing.layers, ...crops.layers, ...caption],
      bounds: union([region, ...caption.map((layer) => layer.box)]),
      warnings: [
        ...(isMoving ? [STILL_MOVING] : []),
        ...[drawing, crops, backdrop].flatMap(({ warnings }) => warnings),
        ...notes,
        ...(doubt ? [doubt] : []),
      ],
      method: worstOf([...drawn.values()].map(({ method }) => method)),
      fellBack: [...drawn.values()].some(({ fellBack }) => fellBack),
      isRecorded: [...drawn.values()].some(({ isRecorded }) => isRecorded),
      checked: !doubt && !isMoving,
      doubt,
    };
  });
}

/** What the page positions over a card from beside it, as a breadcrumb over a heading's empty end. */
function laidOver(card: Element): Element[] {
  return [...(card.parentElement?.children ?? [])].filter(
    (other) =>
      other !== card &&
      getComputedStyle(other).position === 'absolute' &&
      area(boxOf(other)) < area(boxOf(card)),
  );
}

function liesOutside(row: Element, region: Box): boolean {
  const box = boxOf(row);
  return area(box) > 0 && area(intersection(box, region)) === 0;
}

/** A card that no canvas can hold ends after its last row that fits. */
function withinLimit(region: Box, tables: Rows[], scale: number): Box {
  const limit = Math.floor(MAX_SIDE / scale) - NOTE_ROOM;
  if (region.height <= limit || tables.length === 0) return region;
  const ends = tables.flatMap(({ body }) =>
    body.map((row) => Math.round(row.getBoundingClientRect().bottom - region.y)),
  );
  return { ...region, height: ends.findLast((end) => end <= limit) ?? limit };
}

function tracingScale(region: Box, wanted: Wanted): number {
  const most = Math.min(
    Math.sqrt(MAX_TRACED_PIXELS / area(region)),
    MAX_SIDE / (region.height + NOTE_ROOM),
  );
  return Math.max(1, Math.floor(Math.min(wanted.scale, most)));
}

function captionUnder(
  region: Box,
  note: string,
  root: Element,
  ground: string,
  scale: number,
): Drawing['layers'] {
  const style = {
    size: 12,
    weight: 400,
    colour: inksOn(toColour(ground)).quiet,
    family: getComputedStyle(root).fontFamily,
  };
  const lines = paragraph(note, style, { x: 4, y: 4, width: region.width - 8 }, 2);
  const box = { ...region, y: region.y + region.height, height: Math.ceil(heightOf(lines)) + 8 };
  return layersOfLabels(lines, box, scale);
}

/** Each chart by its best method, in the place of its copy. */
async function sharpened(
  { copies, scale }: PaintedCard & { scale: number },
  rests: Map<Chart, Rest>,
  { unchecked }: Wanted,
  tools: Tools,
): Promise<Map<Chart, Drawn>> {
  const drawn = new Map<Chart, Drawn>();
  for (const [chart, shown] of copies) {
    const rest = rests.get(chart) as Rest;
    const witness = {
      ...shown,
      texts: [],
      behind: colourBehind(chart.root),
      isMoving: rest.isMoving,
    };
    const best = await drawChart(
      chart,
      { ...rest, witness, scale, enlargedScale: scale, unchecked },
      tools,
    );
    drawn.set(chart, { ...best, ...fitInto(best, shown.bounds) });
  }
  return drawn;
}

function worstOf(methods: Method[]): Method {
  return (['pixels', 'redrawn'] as const).find((method) => methods.includes(method)) ?? 'vector';
}

/** The card from the screen, with its words still to be found in it. Undefined unless it is whole. */
async function cropCard(
  root: Element,
  furniture: Element[],
  { frame }: PaintedCard,
  { host }: Tools,
): Promise<Drawing | undefined> {
  const framing = { anchor: root, region: frame.bounds, subject: frame.bounds };
  const crop = await Undo.after((undo) => {
    for (const part of furniture) undo.style(part, { opacity: '0', transition: 'none' });
    return drawFromScreen(framing, UNLIKE_SCREEN, host);
  }).catch(() => undefined);
  if (!crop?.isWhole) return undefined;
  const clear = createContext({ width: 1, height: 1 }).canvas;
  const words = frame.layers.map(({ box, scene, wording }) => ({
    box,
    bitmap: clear,
    wording: scene ? wordingOf(scene) : wording,
  }));
  return { layers: [...crop.layers, ...words], bounds: crop.bounds, warnings: crop.warnings };
}
