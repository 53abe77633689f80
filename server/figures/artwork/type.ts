// Sets and measures an artwork's lettering, in the bundled fonts.
import { builtFile } from '../../built-files.ts';
import { type Context, canvasLibrary } from '../canvas/canvas-library.ts';
import { BUNDLED_FAMILY, ownFont } from '../canvas/fonts.ts';
import type { Font } from './artwork.ts';

const MONOSPACED_FAMILY = 'Cousine';

for (const weight of [400, 700])
  canvasLibrary.GlobalFonts.registerFromPath(
    builtFile('fonts', `${MONOSPACED_FAMILY}-${weight}.ttf`),
    MONOSPACED_FAMILY,
    { weight: String(weight) },
  );

const ruler = canvasLibrary.createCanvas(1, 1).getContext('2d');

export function setFont(context: Context, { size, isBold, isItalic, isMonospaced }: Font): void {
  const style = `${isItalic ? 'italic ' : ''}${isBold ? 700 : 400} ${size}px`;
  const font = ownFont(isMonospaced ? `${style} ${MONOSPACED_FAMILY},` : style);
  // Past the context's own setter, which knows one family only.
  Reflect.set(Object.getPrototypeOf(context), 'font', font, context);
}

export function widthOf(text: string, font: Font): number {
  setFont(ruler, font);
  return ruler.measureText(text).width;
}

/** A reader seldom has our fonts, but the others have their measures. */
export function familiesOf({ isMonospaced }: Font): string {
  return isMonospaced
    ? `${MONOSPACED_FAMILY}, 'Courier New', monospace`
    : `${BUNDLED_FAMILY}, Arial, sans-serif`;
}
