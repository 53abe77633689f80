import { Failure } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import type { Matrix } from '../../../shared/scene/scene.ts';
import type { Artwork } from '../artwork/artwork.ts';
import type { DottedArtwork } from '../artwork/export-dotted.ts';
import { MM_PER_INCH, millimetresOf, PIXELS_PER_INCH } from '../artwork/length.ts';
import { letteringOf, setCaption } from './caption.ts';
import { drawBars } from './draw-bars.ts';
import { drawGrid } from './draw-grid.ts';
import type { Bars, Grid } from './encode.ts';
import { ENCODERS } from './encoders.ts';
import { type Sheet, sheetFor } from './sheet.ts';
import type { CodeSpec, CodeStyle } from './style.ts';
import { SYMBOLOGIES } from './symbologies.ts';

// In modules.
const LEAST_BAR_HEIGHT = 12;
const CAPTION_SIZE = { ean: 9, bars: 9, postal: 5 };
const GRID_TO_CAPTION = 14;

export interface Composed extends DottedArtwork {
  /** In dots. */
  module: number;
}

/** Puts a code and its caption on a sheet. */
export function compose(symbol: Grid | Bars, text: string, spec: CodeSpec): Composed {
  const { type, style } = spec;
  const { form } = SYMBOLOGIES[type];
  const { barHeight = 0 } = ENCODERS[type];
  const draw = (height: number): Artwork =>
    'pixs' in symbol ? drawGrid(symbol, spec) : drawBars(symbol, spec, height, text !== '');
  const fillsHeight = ['ean', 'bars'].includes(form) && spec.width && spec.height;
  let code = draw(fillsHeight ? LEAST_BAR_HEIGHT : barHeight);
  const sheet = sheetFor(spec, code.width);

  const largest = moduleFitting(code, sheet, 0);
  const usualSize =
    form === 'qr' || form === 'grid' ? code.width / GRID_TO_CAPTION : CAPTION_SIZE[form];
  const size = style.captionSize ? style.captionSize * sheet.dotsPerPixel : usualSize * largest;
  const font = { size, isMonospaced: 'sbs' in symbol && typeof style.caption !== 'string' };
  const caption = setCaption(text, font, sheet.width ?? code.width * largest);
  const band = Math.ceil(caption.height);
  const module = moduleFitting(code, sheet, band);

  if (style.barHeight) {
    const dots =
      (millimetresOf(style.barHeight) / MM_PER_INCH) * PIXELS_PER_INCH * sheet.dotsPerPixel;
    code = draw((sheet.isGridded ? Math.round(dots) : dots) / module);
  } else if (fillsHeight)
    code = draw(LEAST_BAR_HEIGHT + (Number(sheet.height) - band) / module - code.height);

  const whole = sheet.isGridded ? Math.round : Number;
  // A square code stays square, though its modules do not divide the side.
  const spare = (side: number | undefined, used: number): number =>
    side && 'pixs' in symbol ? side - used : 0;
  const [across, down] = [code.width * module, code.height * module + band];
  const width = sheet.width ?? whole(Math.max(across + spare(sheet.height, down), caption.width));
  const height = sheet.height ?? whole(down + spare(sheet.width, across));
  const [x, y] = [whole((width - across) / 2), whole((height - down) / 2)];
  const fill = style.captionColor ?? style.gradient?.colors[0] ?? style.color;
  return {
    ...sheet,
    ...turned({ width, height }, module, x, y, style),
    module,
    marks: [...code.marks, ...letteringOf(caption, module, code.width / 2, code.height, fill)],
  };
}

/** `band` is the height that the caption takes. */
function moduleFitting(code: Size, sheet: Sheet, band: number): number {
  if (sheet.module) return sheet.module;
  const { width = Infinity, height = Infinity, isGridded, isPhysical, dotsPerPixel } = sheet;
  const fitting = Math.min(width / code.width, (height - band) / code.height);
  const module = isGridded ? Math.floor(fitting) : fitting;
  if (module > 0) return module;
  const [across, down] = [code.width, code.height + band].map((dots) =>
    Math.ceil(dots / dotsPerPixel),
  );
  throw new Failure(
    'BAD_FIGURE',
    isPhysical
      ? `This code is ${code.width} modules wide, and its size has only ${width} dots. Raise the size or the dpi.`
      : `This code needs at least ${across} × ${down} pixels, and twice that to scan well. Make it larger, or give it less text.`,
  );
}

function turned(
  { width, height }: Size,
  module: number,
  x: number,
  y: number,
  { rotate }: CodeStyle,
): Size & { matrix: Matrix } {
  const matrices: Record<typeof rotate, Matrix> = {
    0: [module, 0, 0, module, x, y],
    90: [0, module, -module, 0, height - y, x],
    180: [-module, 0, 0, -module, width - x, height - y],
    270: [0, -module, module, 0, y, width - x],
  };
  const sides = rotate % 180 === 0 ? { width, height } : { width: height, height: width };
  return { ...sides, matrix: matrices[rotate] };
}
