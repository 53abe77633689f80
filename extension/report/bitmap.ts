// Compresses a picture for a PDF, and draws it there.
import type { jsPDF } from 'jspdf';
import { toDataUrl } from '../../shared/data-url.ts';
import { type Box, grow } from '../../shared/geometry.ts';

/** Decor that takes more than this without loss is tried as a JPEG. */
const MAX_LOSSLESS_DECOR = 6000;
const JPEG_QUALITY = 0.85;

/** Pictures that only touch would show a seam. */
const OVERLAP = 3;

let lastAlias = 0;
const nextAlias = (): string => `bitmap-${++lastAlias}`;

/** A picture, or the part of one at this box. It is written once, however often it is drawn. */
export interface PdfImage extends Box {
  alias: string;
  data: string;
  filter: 'FlateDecode' | 'DCTDecode';
  sMask?: string;
}

/** The browser compresses it: jsPDF's own PNG route decodes and deflates in JavaScript. */
export async function encodeImage(
  source: ImageBitmap | OffscreenCanvas,
  isDecor = false,
): Promise<PdfImage[]> {
  const { width, height } = source;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for this picture.');
  context.drawImage(source, 0, 0);
  const whole = await losslessly(context);
  const inset = isDecor && whole.data.length > MAX_LOSSLESS_DECOR ? rimOf(context) : undefined;
  if (inset === undefined) return [whole];

  // jsPDF cannot give a JPEG a mask, so a rim with clear corners stays lossless around it.
  const core = grow({ x: 0, y: 0, width, height }, -inset);
  const jpeg: PdfImage = {
    ...whole,
    ...core,
    alias: nextAlias(),
    filter: 'DCTDecode',
    sMask: undefined,
    data: await toJpeg(source, core),
  };
  const hole = grow(core, -OVERLAP);
  context.clearRect(hole.x, hole.y, hole.width, hole.height);
  const parts = inset > 0 ? [await losslessly(context), jpeg] : [jpeg];
  const size = parts.reduce((sum, { data }) => sum + data.length, 0);
  return size < whole.data.length / 2 ? parts : [whole];
}

async function losslessly(context: OffscreenCanvasRenderingContext2D): Promise<PdfImage> {
  const { width, height } = context.canvas;
  const { rgb, alpha } = splitChannels(context.getImageData(0, 0, width, height));
  const isOpaque = alpha.every((value) => value === 255);
  const [data, sMask] = await Promise.all([deflate(rgb), isOpaque ? undefined : deflate(alpha)]);
  return { alias: nextAlias(), x: 0, y: 0, width, height, data, sMask, filter: 'FlateDecode' };
}

/** How far in from its edges it is opaque. Undefined if it never is. */
function rimOf(context: OffscreenCanvasRenderingContext2D): number | undefined {
  const { width, height } = context.canvas;
  const { data } = context.getImageData(0, 0, width, height);
  let rim = 0;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++)
      if (data[4 * (y * width + x) + 3] !== 255)
        rim = Math.max(rim, Math.min(x + 1, y + 1, width - x, height - y));
  }
  return rim < Math.min(width, height) / 4 ? rim : undefined;
}

/** Draws it over the unit square. */
export function drawImage(pdf: jsPDF, image: PdfImage): void {
  // jsPDF hands an image of format X to its `processX` method, which returns the PDF object.
  Object.assign(pdf, {
    processRGBA: (_: unknown, index: number) => ({
      ...image,
      index,
      colorSpace: 'DeviceRGB',
      bitsPerComponent: 8,
      predictor: 1,
    }),
  });
  // jsPDF counts down from the top of the page.
  const box = { x: 0, y: pdf.internal.pageSize.getHeight() - 1, width: 1, height: 1 };
  pdf.addImage({ ...box, imageData: new ImageData(1, 1), alias: image.alias });
}

async function toJpeg(
  source: ImageBitmap | OffscreenCanvas,
  { x, y, width, height }: Box,
): Promise<string> {
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.drawImage(source, -x, -y);
  return toBinary(await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY }));
}

function splitChannels({ data }: ImageData): Record<'rgb' | 'alpha', Uint8Array<ArrayBuffer>> {
  const [rgb, alpha] = [new Uint8Array((data.length * 3) / 4), new Uint8Array(data.length / 4)];
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    alpha[pixel] = data[4 * pixel + 3] as number;
    // A clear pixel reads as black, which viewers blend into the edges beside it. It takes its neighbour's colour.
    const from = alpha[pixel] === 0 ? pixel + 1 : pixel;
    // A canvas keeps a faint pixel's colour only roughly, and that noise would not compress.
    const noise = 255 / (data[4 * from + 3] ?? 0);
    for (let channel = 0; channel < 3; channel++) {
      const [own = 0, before = 255] = [data[4 * from + channel], rgb[3 * pixel + channel - 3]];
      rgb[3 * pixel + channel] = Math.abs(own - before) < noise ? before : own;
    }
  }
  return { rgb, alpha };
}

async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
  return toBinary(await new Response(stream).blob());
}

/** jsPDF holds streams as binary strings. */
async function toBinary(blob: Blob): Promise<string> {
  const dataUrl = await toDataUrl(blob);
  return atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
}
