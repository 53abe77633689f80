import type { Block } from '../../../shared/capture.ts';
import { type Box, union } from '../../../shared/geometry.ts';
import { boxOf } from '../dom/elements.ts';
import { boxOfText } from '../paint/pieces.ts';
import { textsIn } from './phrases.ts';
import type { Rows } from './rows.ts';

/** Fewer rows on a page look lost. */
const MIN_ROWS = 2;
/** A lower card is never cut. */
const MIN_HEIGHT = 400;

/** Where a page may cut a tall card, from its top: between rows, or else wherever nothing is cut. */
export function breaksOf(
  card: Element,
  tables: Rows[],
  region: Box,
): Pick<Block, 'breaks' | 'header'> {
  if (region.height < MIN_HEIGHT) return { breaks: [] };
  const endOf = ({ y, height }: Box): number => y + height - region.y;
  const rows = tables.flatMap(({ body }) => body.slice(MIN_ROWS - 1, -MIN_ROWS));
  const whole = [
    ...Array.from(textsIn(card), boxOfText),
    ...Array.from(card.querySelectorAll('svg, canvas, img'), boxOf),
  ];
  const ends = rows.length > 0 ? rows.map(boxOf).map(endOf) : whole.map((box) => endOf(box) + 4);
  const cuts = (end: number): boolean =>
    whole.some((box) => box.y - region.y < end - 3 && endOf(box) > end + 3);
  const breaks = [...new Set(ends.map(Math.round))]
    .filter((end) => end < region.height && !cuts(end))
    .sort((a, b) => a - b);

  const [longest] = tables.toSorted((a, b) => b.body.length - a.body.length);
  if (!longest?.header.length) return { breaks };
  const header = union(longest.header.map(boxOf));
  const until = endOf(boxOf(longest.body.at(-1) as Element));
  return {
    breaks,
    header: { top: Math.round(header.y - region.y), bottom: Math.round(endOf(header)), until },
  };
}
