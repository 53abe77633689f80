// Arranges a dashboard's drawn cards as they stand on the page.
import { type Box, intersection, type Size, shift, union } from '../geometry.ts';
import { labelsOf, type PlacedLabel } from '../scene/extent.ts';
import { placeScene, type Scene, type SceneNode } from '../scene/scene.ts';

/** A band across the page with nothing in it is closed to this. */
const MAX_GAP = 32;
/** Boxes that overlap by less are only rounded so. */
const SLACK = 2;

/** One card of the page layout, or a heading. */
export interface Piece {
  title: string;
  isHeading: boolean;
  /** What is left of a card that a page has cut. */
  isRest?: boolean;
  scene: Scene;
  box: Box;
  /** The colour of the page around it. */
  behind: string;
  /** What it casts on the page, in its scene's coordinates. */
  shadow: SceneNode[];
  /** Heights in its scene at which a page may end. */
  breaks: number[];
  /** The rows to repeat after a break that falls above `until`. */
  header?: { top: number; bottom: number; until: number };
}

export const bottomOf = ({ y, height }: Box): number => y + height;

export function sharesColumn(a: Box, b: Box): boolean {
  return intersection(a, b).width > SLACK;
}

const isLarge = ({ size, label }: PlacedLabel): boolean =>
  size >= (label.font.weight >= 600 ? 15 : 18);

/** Whether the page's own heading stands above the cards. */
export function isHeaded(pieces: Piece[]): boolean {
  const top = Math.min(...pieces.filter(({ isHeading }) => !isHeading).map(({ box }) => box.y));
  return pieces.some(
    ({ isHeading, box, scene }) => isHeading && box.y < top && labelsOf(scene.nodes).some(isLarge),
  );
}

/** The colour that most of the cards stand on. */
export function groundOf(pieces: Piece[], wanted: string): string {
  const count = (colour: string): number => pieces.filter(({ behind }) => behind === colour).length;
  const [usual = 'white'] = pieces.map(({ behind }) => behind).sort((a, b) => count(b) - count(a));
  return wanted === 'auto' ? usual : wanted;
}

/** The pieces from the origin on, moved down for what has unfolded and up for what is left out. */
export function arrange(all: Piece[]): { pieces: Piece[]; size: Size } {
  const given = withoutIdleHeadings(all).sort((a, b) => a.box.y - b.box.y);
  const pieces: Piece[] = [];
  for (const piece of given) {
    const { box, scene } = piece;
    const pushes = pieces.flatMap((placed, at) => {
      const before = (given[at] as Piece).box;
      return bottomOf(before) <= box.y + SLACK ? bottomOf(placed.box) - bottomOf(before) : [];
    });
    const height = (scene.height * box.width) / scene.width;
    pieces.push({ ...piece, box: { ...box, y: box.y + Math.max(0, ...pushes), height } });
  }

  const { x, y, width } = union(pieces.map(({ box }) => box));
  let [lift, floor] = [y, y];
  const closed = pieces
    .sort((a, b) => a.box.y - b.box.y)
    .map((piece) => {
      lift += Math.max(0, piece.box.y - floor - MAX_GAP);
      floor = Math.max(floor, bottomOf(piece.box));
      return { ...piece, box: shift(piece.box, -x, -lift) };
    });
  return { pieces: closed, size: { width, height: floor - lift } };
}

/** A heading is idle if none of its cards was chosen. The first is the page's own. */
function withoutIdleHeadings(pieces: Piece[]): Piece[] {
  const sorted = pieces.toSorted((a, b) => a.box.y - b.box.y);
  const isKept = (piece: Piece): boolean => {
    if (!piece.isHeading || piece.box.y < bottomOf((sorted[0] as Piece).box)) return true;
    const next = sorted.find(
      ({ box }) => box.y > piece.box.y + SLACK && sharesColumn(box, piece.box),
    );
    if (!next?.isHeading) return true;
    return next.box.y - bottomOf(piece.box) < 1.5 * MAX_GAP && isKept(next);
  };
  return sorted.filter(isKept);
}

/** Shadows first, so that none falls on a neighbour. */
export function nodesOf(pieces: Piece[]): SceneNode[] {
  const cards = pieces.map(({ scene, box }) => placeScene(scene, box));
  const shadows = pieces.map(
    ({ shadow }, at): SceneNode => ({ kind: 'group', matrix: cards[at]?.matrix, nodes: shadow }),
  );
  return [...shadows, ...cards];
}
