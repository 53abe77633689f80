import { Failure, type Warning } from '../../../shared/errors.ts';
import type { Look } from '../spec.ts';
import { borrowPixels } from './borrow-pixels.ts';
import { type Canvas, type Context, canvasLibrary } from './canvas-library.ts';
import { isColour, unreadableColours, watchColours } from './colours.ts';
import { BUNDLED_FAMILY, manageFonts, warningsOfGlyphs } from './fonts.ts';
import { encodePng } from './png/encode-png.ts';

const { createCanvas, PDFDocument, SvgExportFlag } = canvasLibrary;

const LOSSY_QUALITY = 92;

let written: string[] = [];
const colours = new Set<string>();
const bitmap = createCanvas(1, 1);
prepared(bitmap.getContext('2d'));

export interface Drawing {
  bytes: Uint8Array;
  warnings: Warning[];
}

/** `scale` is the context's pixels to a CSS pixel. It paints the background too. */
type Paint = (context: Context, scale: number) => void;

export function assertColour(colour: string): void {
  if (isColour(colour)) return;
  throw new Failure(
    'BAD_REQUEST',
    `"${colour}" is not a colour. Try white, #1e293b or transparent.`,
  );
}

/** A file in any format, of whatever is painted on a canvas. It warns of colours and letters that it lacks. */
export function drawPicture(look: Look, paint: Paint): Drawing {
  written = [];
  colours.clear();
  const bytes = encode(look, paint);
  return {
    bytes,
    warnings: [...unreadableColours(colours), ...warningsOfGlyphs(written.join(''))],
  };
}

/** Over the whole canvas, whatever its transform. */
export function paintBackground(context: Context, look: Look, scale: number): void {
  const { width, height, background, format } = look;
  context.save();
  context.resetTransform();
  // JPEG has no transparency, and would turn it black.
  for (const fillStyle of format === 'jpeg' ? ['#fff', background] : [background]) {
    context.fillStyle = fillStyle;
    context.fillRect(0, 0, Math.ceil(width * scale), Math.ceil(height * scale));
  }
  context.restore();
}

function encode(look: Look, paint: Paint): Uint8Array {
  const { width, height, scale, format } = look;
  if (format === 'svg') {
    const canvas = createCanvas(width, height, SvgExportFlag.NoPrettyXML);
    paint(prepared(canvas.getContext('2d')), 1);
    // A reader seldom has our font, but Arial has its measures.
    return Buffer.from(
      canvas
        .getContent()
        .toString()
        .replaceAll(
          `font-family="${BUNDLED_FAMILY}"`,
          `font-family="${BUNDLED_FAMILY}, Arial, sans-serif"`,
        ),
    );
  }
  if (format === 'pdf') {
    const pdf = new PDFDocument();
    paint(prepared(withOpaqueGradients(pdf.beginPage(width, height) as Context)), 1);
    pdf.endPage();
    return pdf.close();
  }
  const canvas = bitmapFor(look);
  paint(canvas.getContext('2d'), scale);
  if (format === 'png') return encodePng(borrowPixels(canvas), canvas.width, canvas.height);
  return canvas.encodeSync(format as 'jpeg' | 'webp', LOSSY_QUALITY);
}

function prepared(context: Context): Context {
  manageFonts(context, (text) => written.push(text));
  watchColours(context, (text) => colours.add(text));
  return context;
}

/** Always the same canvas. Resizing frees its pixels at once, where a dropped one waits for a full collection. */
function bitmapFor({ width, height, scale }: Look): Canvas {
  const [across, down] = [Math.round(width * scale), Math.round(height * scale)];
  if (bitmap.width !== across || bitmap.height !== down) {
    // The new width by the old height could be far larger than either picture.
    bitmap.height = 1;
    bitmap.width = across;
    bitmap.height = down;
  }
  const context = bitmap.getContext('2d');
  context.reset();
  // A chart leaves its stand-in here.
  Object.defineProperty(context, 'canvas', { value: bitmap, configurable: true });
  return bitmap;
}

/** In a PDF a gradient takes on the opacity of the last stroke, so an unseen opaque one comes first. */
function withOpaqueGradients(context: Context): Context {
  const { fill } = context;
  context.fill = (...args: unknown[]) => {
    if (typeof context.fillStyle !== 'string') {
      context.save();
      Object.assign(context, { strokeStyle: '#fff', lineWidth: 0.001 }).stroke();
      context.restore();
    }
    Reflect.apply(fill, context, args);
  };
  return context;
}
