import type { Warning } from '../../../../../shared/errors.ts';
import { FONT_FAMILY } from '../drawing-page.ts';

const SURELY_BUNDLED = /[\s!-~\p{Cc}\p{Cf}\p{M}]/gu;
/** No font has this, so it draws as the sign of a missing glyph. */
const NO_GLYPH = '\u{10fffd}';
const SIDE = 24;

/** Names the characters of `text` that no font on this machine has. */
export function warningsOfGlyphs(text: string): Warning[] {
  const characters = [...new Set(text.replace(SURELY_BUNDLED, ''))];
  if (characters.length === 0) return [];
  const context = new OffscreenCanvas(SIDE, SIDE).getContext('2d', {
    willReadFrequently: true,
  }) as OffscreenCanvasRenderingContext2D;
  context.font = `16px ${FONT_FAMILY}`;
  const pixelsOf = (character: string): string => {
    context.clearRect(0, 0, SIDE, SIDE);
    context.fillText(character, 2, 18);
    return context.getImageData(0, 0, SIDE, SIDE).data.join();
  };
  const absent = pixelsOf(NO_GLYPH);
  const missing = characters.filter((character) => pixelsOf(character) === absent).slice(0, 10);
  const detail = `No font has ${missing.join(' ')}. Install one on the machine that draws.`;
  return missing.length > 0 ? [{ code: 'MISSING_GLYPH', detail }] : [];
}
