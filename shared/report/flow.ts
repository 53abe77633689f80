import { shift } from '../geometry.ts';
import { sliceOf } from '../scene/extent.ts';
import { placeScene, type Scene } from '../scene/scene.ts';
import { bottomOf, type Piece, sharesColumn } from './dashboard.ts';

/** Cards whose tops are this close stand in one row. */
const LEVEL = 4;
/** A card that is a little taller than a page is shrunk to it, rather than cut. */
const MAX_SHRINKING = 1.12;

/**
 * Deals arranged pieces onto pages of this height, each counted from its own top. A card that does
 * not fit goes to the next page with its row and all under it. Only one taller than a page is cut.
 */
export function flow(pieces: Piece[], height: number): Piece[][] {
  const pages: Piece[][] = [];
  for (let rest = pieces; rest.length > 0; ) {
    const top = Math.min(...rest.map(({ box }) => box.y));
    const raised = rest.map((piece) => ({ ...piece, box: shift(piece.box, 0, -top) }));
    const { placed, left } = fill(
      raised.sort((a, b) => a.box.y - b.box.y),
      height,
    );
    pages.push(placed);
    rest = left;
  }
  return pages;
}

function fill(pieces: Piece[], height: number): { placed: Piece[]; left: Piece[] } {
  // Nothing is gained by putting off the first row.
  const firstRow = Math.min(
    ...pieces.filter(({ isHeading }) => !isHeading).map(({ box }) => box.y),
  );
  const isFirst = ({ box }: Piece): boolean =>
    box.y <= LEVEL || (box.y <= firstRow + LEVEL && box.y < height / 3);
  const parts = new Map(pieces.map((piece) => [piece, partsOf(piece, height, isFirst(piece))]));
  const waiting = new Set(pieces.filter((piece) => !parts.get(piece)));
  const held = [...waiting, ...pieces.filter((piece) => parts.get(piece)?.rest)];

  const follows = (piece: Piece, other: Piece): boolean =>
    piece.box.y > other.box.y + LEVEL
      ? sharesColumn(piece.box, other.box)
      : waiting.has(other) && Math.abs(piece.box.y - other.box.y) <= LEVEL;
  const announces = (heading: Piece, other: Piece): boolean =>
    heading.isHeading &&
    waiting.has(other) &&
    pieces.find(({ box }) => box.y > heading.box.y + LEVEL && sharesColumn(box, heading.box)) ===
      other;
  for (const other of held) {
    for (const piece of pieces.filter(
      (each) => !waiting.has(each) && !isFirst(each) && each !== other,
    )) {
      if (!follows(piece, other) && !announces(piece, other)) continue;
      waiting.add(piece);
      held.push(piece);
    }
  }
  const staying = pieces
    .filter((piece) => !waiting.has(piece))
    .flatMap((piece) => parts.get(piece) ?? []);
  return {
    placed: staying.map(({ first }) => first),
    left: [...waiting, ...staying.flatMap(({ rest }) => rest ?? [])],
  };
}

/** What of the piece goes onto this page, and what is left of it. Undefined if it must wait. */
function partsOf(
  piece: Piece,
  pageHeight: number,
  isFirst: boolean,
): { first: Piece; rest?: Piece } | undefined {
  const { box, scene, breaks, header } = piece;
  const room = pageHeight - box.y;
  if (box.height <= room) return { first: piece };
  const isTall = box.height > (isFirst ? room : pageHeight) * (piece.isRest ? 1 : MAX_SHRINKING);
  const zoom = box.height / scene.height;
  const isProgress = (end: number): boolean => !header || end > header.bottom;
  const cut = isTall ? breaks.findLast((end) => end * zoom <= room && isProgress(end)) : undefined;
  if (cut !== undefined) return split(piece, cut);
  if (!isFirst) return undefined;
  const width = (box.width * room) / box.height;
  return {
    first: { ...piece, box: { ...box, x: box.x + (box.width - width) / 2, width, height: room } },
  };
}

function split(piece: Piece, cut: number): { first: Piece; rest: Piece } {
  const { box, scene, breaks, header } = piece;
  const zoom = box.height / scene.height;
  const lower = sliceOf(scene, cut, scene.height);
  const repeats = header && cut < header.until;
  const rest = repeats ? stacked(sliceOf(scene, header.top, header.bottom), lower) : lower;
  const gone = scene.height - rest.height;
  const part = { ...piece, shadow: [] };
  return {
    first: { ...part, scene: sliceOf(scene, 0, cut), box: { ...box, height: cut * zoom } },
    rest: {
      ...part,
      title: '',
      isRest: true,
      scene: rest,
      box: { ...box, y: bottomOf(box) - rest.height * zoom, height: rest.height * zoom },
      breaks: breaks.filter((end) => end > cut).map((end) => end - gone),
      header: repeats
        ? { top: 0, bottom: header.bottom - header.top, until: header.until - gone }
        : undefined,
    },
  };
}

function stacked(upper: Scene, lower: Scene): Scene {
  const at = ({ width, height }: Scene, y: number) => ({ x: 0, y, width, height });
  const nodes = [placeScene(upper, at(upper, 0)), placeScene(lower, at(lower, upper.height))];
  return { ...lower, height: upper.height + lower.height, nodes };
}
