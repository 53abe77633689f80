import { workerData } from 'piscina';
import type { Warning } from '../../../shared/errors.ts';
import { builtFile } from '../../built-files.ts';
import { type Context, canvasLibrary } from './canvas-library.ts';
import { splitFont } from './font-size.ts';

const { createCanvas, GlobalFonts } = canvasLibrary;

export const BUNDLED_FAMILY = 'Arimo';
const SURELY_BUNDLED = /[\s!-~\p{Cc}\p{Cf}\p{M}]/gu;
const UNPRINTABLE = /[\p{Cc}\p{Cs}\ufffe\uffff]/gu;
/** No font has this, so it draws as the sign of a missing glyph. */
const NO_GLYPH = '\u{10fffd}';

if (workerData?.fontsDir) GlobalFonts.loadFontsFromDir(workerData.fontsDir);
const extraFamilies = GlobalFonts.families.map(({ family }) => family);
for (const weight of [400, 700])
  GlobalFonts.registerFromPath(builtFile('fonts', `Arimo-${weight}.ttf`), BUNDLED_FAMILY, {
    weight: String(weight),
  });

/** A font that a config names counts only if it is in the fonts folder, so every machine draws alike. */
export function ownFont(style: string, named = ''): string {
  const chosen = extraFamilies.filter((family) =>
    named.toLowerCase().includes(family.toLowerCase()),
  );
  return `${style} ${[...new Set([...chosen, BUNDLED_FAMILY, ...extraFamilies])].map((family) => `"${family}"`).join(', ')}`;
}

/** Makes a context use our fonts, and tell `onText` of all that it writes. */
export function manageFonts(context: Context, onText: (text: string) => void): void {
  const prototype = Object.getPrototypeOf(context);
  const { fillText, strokeText, measureText } = context;
  Object.defineProperty(context, 'font', {
    get: () => Reflect.get(prototype, 'font', context),
    set(font: unknown) {
      // As in a browser, one that cannot be read leaves the font as it was.
      const parts = splitFont(String(font), context.canvas);
      if (parts) Reflect.set(prototype, 'font', ownFont(parts.style, parts.families), context);
    },
  });
  context.measureText = (text) => measureText.call(context, printable(text));
  context.strokeText = (text, ...place) => strokeText.call(context, printable(text), ...place);
  context.fillText = (text, ...place) => {
    onText(printable(text));
    fillText.call(context, printable(text), ...place);
  };
}

/** A browser draws a line break or a tab as a space. The rest have no glyph, and XML forbids them. */
function printable(text: unknown): string {
  return String(text).replace(UNPRINTABLE, (character) => (/\s/.test(character) ? ' ' : ''));
}

const probe = createCanvas(24, 24);
const isDrawable = new Map<string, boolean>();

function pixelsOf(character: string): Buffer {
  const context = probe.getContext('2d');
  context.clearRect(0, 0, 24, 24);
  context.font = ownFont('16px');
  context.fillText(character, 2, 18);
  return Buffer.from(probe.data());
}

export function warningsOfGlyphs(text: string): Warning[] {
  const missing = missingGlyphs(text).slice(0, 10);
  const detail = `No font has ${missing.join(' ')}. Install one, or put it into CHARTFERRY_FONTS_DIR.`;
  return missing.length > 0 ? [{ code: 'MISSING_GLYPH', detail }] : [];
}

/** The characters of `text` that no font on this machine has. */
function missingGlyphs(text: string): string[] {
  return [...new Set(text.replace(SURELY_BUNDLED, ''))].filter((character) => {
    if (!isDrawable.has(character))
      isDrawable.set(character, !pixelsOf(character).equals(pixelsOf(NO_GLYPH)));
    return !isDrawable.get(character);
  });
}
