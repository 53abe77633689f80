import {
  type Block,
  type CaptureOptions,
  type ChartSummary,
  FRAME_PADDING,
  type Picture,
} from '../capture.ts';
import { Failure, isNeverDrawn, type Problem, toProblem } from '../errors.ts';
import type { TabEngine } from '../frames.ts';
import { union } from '../geometry.ts';
import { fontsOf } from '../scene/scene.ts';
import { isHeaded, type Piece } from './dashboard.ts';

/** What the whole of a page is listed and linked as. */
export const DASHBOARD = 'dashboard';

export interface TracedDashboard {
  pieces: Piece[];
  /** By the id of each item that stands in a card. */
  blocks: Map<string, Block>;
  /** Each begins with its card's title. */
  warnings: string[];
  failed: ({ title: string } & Problem)[];
}

interface Manner extends Pick<CaptureOptions, 'unscrolled'> {
  onEach?(title: string, progress: number): unknown;
}

/** Draws the cards that the items stand in, each once and whole. One failure does not stop the rest. */
export function traceDashboard(
  engine: TabEngine,
  items: ChartSummary[],
  manner: Manner = {},
): Promise<TracedDashboard> {
  return traceEach(engine, items, manner).finally(engine.scrollBack);
}

async function traceEach(
  engine: TabEngine,
  items: ChartSummary[],
  { onEach, unscrolled }: Manner,
): Promise<TracedDashboard> {
  const traced: TracedDashboard = { pieces: [], blocks: new Map(), warnings: [], failed: [] };
  const shown = items.filter(({ hidden }) => !hidden);
  const cardOf = ({ block, id }: ChartSummary): string => block ?? id;
  for (const [index, item] of shown.entries()) {
    const mates = shown.filter((other) => cardOf(other) === cardOf(item));
    if (mates[0] !== item) continue;
    const { id, title, library } = item;
    await onEach?.(title, index / shown.length);
    try {
      const block = await engine.block(id, unscrolled);
      const { scene, box, shadow, breaks, header, behind } = block;
      traced.pieces.push({
        title,
        isHeading: library === 'heading',
        scene,
        box,
        shadow,
        breaks,
        header,
        behind,
      });
      traced.warnings.push(...block.warnings.map((warning) => `${title}: ${warning}`));
      for (const mate of mates) traced.blocks.set(mate.id, block);
    } catch (cause) {
      const problem = toProblem(cause);
      if (!isNeverDrawn(problem, library)) traced.failed.push({ title, ...problem });
    }
  }
  return traced;
}

export function assertHasCards({ pieces, failed: [first] }: TracedDashboard): void {
  if (pieces.some(({ isHeading }) => !isHeading)) return;
  throw first
    ? new Failure(first.error, `${first.title}: ${first.detail}`)
    : new Failure('NO_CHART', 'None of it shows on the page, so there is nothing to lay out.');
}

/** One picture of it all. `name` heads it unless the page has a heading of its own. */
export async function pictureOfDashboard(
  engine: TabEngine,
  traced: TracedDashboard,
  name: string,
  { frame, ...options }: CaptureOptions,
): Promise<Picture> {
  assertHasCards(traced);
  // Most cards have the same fonts, and one message must hold them all.
  const fontCss = fontsOf(traced.pieces.map(({ scene }) => scene));
  const pieces = traced.pieces.map((piece, at) => ({
    ...piece,
    scene: { ...piece.scene, fontCss: at === 0 ? fontCss : '' },
  }));
  const title = frame?.title || (isHeaded(pieces) ? '' : name);
  const blocks = [...traced.blocks.values()];
  const missing = traced.failed.map((card) => `${card.title} is missing: ${card.detail}`);
  const doubt = missing[0] ?? blocks.find((block) => block.doubt)?.doubt;
  return {
    ...(await engine.overview(pieces, {
      ...options,
      frame: { padding: FRAME_PADDING, ...frame, title },
    })),
    method: 'vector',
    box: union(pieces.map(({ box }) => box)),
    checked: !doubt && blocks.every(({ checked }) => checked),
    doubt,
    warnings: [...traced.warnings, ...missing],
  };
}
