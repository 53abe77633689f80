import type { CaptureOptions, Proof } from '../../../shared/capture.ts';
import { fitInside, type Size } from '../../../shared/geometry.ts';
import { STILLNESS_LIMIT_MS } from '../dom/stillness.ts';
import type { Backdrop } from '../paint/backdrop.ts';
import { assertFitsCanvas } from '../paint/canvas.ts';
import type { Drawn } from './draw-chart.ts';
import type { Fitter } from './fitting.ts';

export const STILL_MOVING = `It was still moving after ${STILLNESS_LIMIT_MS / 1000} seconds, and is shown as it was then.`;
export const UNLIKE_SCREEN = 'Part of it could not be painted as the page shows it';

export interface Wanted extends Pick<CaptureOptions, 'scale' | 'card' | 'unchecked'> {
  fitter: Fitter;
}

/** A chart or a card as it was drawn, before it is fitted into its picture. */
export interface Composition extends Drawn, Proof {
  backdrop: Backdrop;
  isMoving?: boolean;
  /** Set where it was laid out for another size of text, and so no longer tells its own size. */
  natural?: Size;
}

/** The pixel ratio at which something of this size is sharp, once it is enlarged as a whole. */
export function sharpScaleFor(whole: Size, { fitter, scale }: Wanted): number {
  const { size, slot } = fitter(whole);
  assertFitsCanvas(size, scale);
  return (scale * fitInside(whole, slot).width) / whole.width;
}

export function unscaledTextNotes(
  composition: Composition,
  { textScale = 1 }: Pick<CaptureOptions, 'textScale'>,
): string[] {
  const { natural, fellBack } = composition;
  // Nobody expects it of a tile or a table.
  const isScaled = textScale === 1 || 'breaks' in composition || (natural && !fellBack);
  return isScaled
    ? []
    : ['It keeps its layout from the page, so its text cannot be resized apart.'];
}
