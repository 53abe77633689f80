import type { Size } from '../../../shared/geometry.ts';
import { isVector } from '../artwork/export-dotted.ts';
import { MM_PER_INCH, millimetresOf, PIXELS_PER_INCH } from '../artwork/length.ts';
import { ENCODERS } from './encoders.ts';
import type { CodeSpec } from './style.ts';
import { SYMBOLOGIES } from './symbologies.ts';

const USUAL_DPI = 300;
const LEAST_PRINTED_DOTS = 3;
const MODULE_PIXELS = { square: 6, bar: 2 };

/** What a code is drawn on, in dots and before it is turned. A side that is missing follows the code. */
export interface Sheet extends Partial<Size> {
  /** It is missing when the code is to fill the sides. */
  module?: number;
  dotsPerPixel: number;
  isPhysical: boolean;
  /** A module must be a whole number of dots. */
  isGridded: boolean;
}

/** `columns` is the code's width in modules. */
export function sheetFor(spec: CodeSpec, columns: number): Sheet {
  const { type, style, width, height } = spec;
  const { form } = SYMBOLOGIES[type];
  // A post office reads one size only.
  const isPostal = form === 'postal' && !(width ?? height);
  if (isPostal || (style.size ?? style.moduleWidth ?? style.barHeight ?? style.dpi))
    return paperFor(spec, columns);

  const dotsPerPixel = isVector(spec) ? 1 : spec.scale;
  const screen = { dotsPerPixel, isPhysical: false, isGridded: !isVector(spec) };
  if (width ?? height) {
    const [across, down] = (style.rotate % 180 === 0 ? [width, height] : [height, width]).map(
      (side) => side && Math.round(side * dotsPerPixel),
    );
    return { ...screen, width: across, height: down };
  }
  const isSquare = SYMBOLOGIES[type].group === 'Square' && type !== 'pdf417';
  return {
    ...screen,
    module: Math.round(MODULE_PIXELS[isSquare ? 'square' : 'bar'] * dotsPerPixel),
  };
}

/** In millimetres. */
function askedModule({ type, style }: CodeSpec, columns: number): number {
  if (style.size) return millimetresOf(style.size) / columns;
  return style.moduleWidth ? millimetresOf(style.moduleWidth) : ENCODERS[type].moduleMm;
}

function paperFor(spec: CodeSpec, columns: number): Sheet {
  const { dpi, size } = spec.style;
  const inches = askedModule(spec, columns) / MM_PER_INCH;
  if (dpi === undefined) {
    // The resolution gives way, so that both the size and the modules are exact.
    const module = Math.max(LEAST_PRINTED_DOTS, Math.round(inches * USUAL_DPI));
    const dotsPerPixel = module / inches / PIXELS_PER_INCH;
    return { module, dotsPerPixel, isPhysical: true, isGridded: !isVector(spec) };
  }
  const paper = { dotsPerPixel: dpi / PIXELS_PER_INCH, isPhysical: true, isGridded: true };
  return size
    ? { ...paper, width: Math.round(inches * columns * dpi) }
    : { ...paper, module: Math.max(1, Math.round(inches * dpi)) };
}
