import { isSameSize, snap } from '../../../shared/geometry.ts';
import { type Drawing, fitInto } from '../paint/drawing.ts';
import { findDifference } from './differences.ts';
import { view } from './raster.ts';
import { findLoss, hasLostText, type Loss } from './survivors.ts';

const TOLERANCE = { anywhere: 40, widely: 9 };
/** A larger picture is looked at from further away. */
const MAX_PIXELS = 2_000_000;

const LOSSES: Record<Loss, string> = {
  colour: 'lost some of its colours',
  reach: 'left much of the picture empty',
  marks: 'lost some of its marks',
  text: 'lost some of its text',
};

/** A chart at one moment: how it looked, and what was written on it. */
export interface Sighting extends Drawing {
  texts: string[];
}

export interface Witness extends Sighting {
  /** The colour behind it. */
  behind: string;
  /** It never rests, so no two pictures of it are the same. */
  isMoving: boolean;
}

/** What is wrong with a redraw, as words that can follow "a new layout". Undefined if nothing is. */
export async function findFault(witness: Witness, redrawn: Sighting): Promise<string | undefined> {
  const [before, after] = [witness.bounds, redrawn.bounds];
  const largest = Math.max(before.width * before.height, after.width * after.height);
  const scale = Math.min(1, Math.sqrt(MAX_PIXELS / largest));
  const look = ({ layers, bounds }: Drawing) => view(layers, snap(bounds), witness.behind, scale);
  const expected = await look(witness);

  if (isSameSize(before, after) && !witness.isMoving) {
    const actual = await look(fitInto(redrawn, before));
    return findDifference(expected, actual, TOLERANCE) && 'did not match the page';
  }
  const zoom = Math.min(after.width / before.width, after.height / before.height);
  const isTextLost = !witness.isMoving && hasLostText(witness.texts, redrawn.texts, zoom);
  const loss = findLoss(expected, await look(redrawn)) ?? (isTextLost ? 'text' : undefined);
  return loss && LOSSES[loss];
}
