import type { jsPDF } from 'jspdf';
import { toDataUrl } from '../../shared/data-url.ts';

/** Decor that takes more than this without loss is tried as a JPEG. */
const MAX_LOSSLESS_DECOR = 6000;
const JPEG_QUALITY = 0.85;

let lastAlias = 0;

/** A picture as the PDF holds it. It is written once, however often it is drawn. */
export interface PdfImage {
  alias: string;
  width: number;
  height: number;
  data: string;
  filter: 'FlateDecode' | 'DCTDecode';
  sMask?: string;
}

/** The browser compresses it: jsPDF's own PNG route decodes and deflates in JavaScript. */
export async function encodeImage(
  source: ImageBitmap | OffscreenCanvas,
  isDecor = false,
): Promise<PdfImage> {
  const { width, height } = source;
  const { rgb, alpha } = splitChannels(source);
  const isOpaque = alpha.every((value) => value === 255);
  const [data, sMask] = await Promise.all([deflate(rgb), isOpaque ? undefined : deflate(alpha)]);
  const image = { alias: `bitmap-${++lastAlias}`, width, height, sMask };
  // jsPDF would read a JPEG's mask as a JPEG too.
  const jpeg =
    isDecor && isOpaque && data.length > MAX_LOSSLESS_DECOR && (await toJpeg(rgb, width, height));
  return jpeg && jpeg.length < data.length / 2
    ? { ...image, data: jpeg, filter: 'DCTDecode' }
    : { ...image, data, filter: 'FlateDecode' };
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

async function toJpeg(rgb: Uint8Array, width: number, height: number): Promise<string> {
  const pixels = new ImageData(width, height);
  for (let at = 0; at < pixels.data.length; at++)
    pixels.data[at] = at % 4 === 3 ? 255 : (rgb[at - (at >> 2)] as number);
  const canvas = new OffscreenCanvas(width, height);
  canvas.getContext('2d')?.putImageData(pixels, 0, 0);
  return toBinary(await canvas.convertToBlob({ type: 'image/jpeg', quality: JPEG_QUALITY }));
}

function splitChannels(
  source: ImageBitmap | OffscreenCanvas,
): Record<'rgb' | 'alpha', Uint8Array<ArrayBuffer>> {
  const { width, height } = source;
  const context = new OffscreenCanvas(width, height).getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for this picture.');
  context.drawImage(source, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const [rgb, alpha] = [new Uint8Array(width * height * 3), new Uint8Array(width * height)];
  for (let pixel = 0; pixel < alpha.length; pixel++) {
    alpha[pixel] = data[4 * pixel + 3] as number;
    // A clear pixel reads as black, which viewers blend into the edges beside it. It takes its neighbour's colour.
    const isClear = alpha[pixel] === 0;
    const next = data[4 * pixel + 7] ? 4 * pixel + 4 : -1;
    for (let channel = 0; channel < 3; channel++) {
      const at = 3 * pixel + channel;
      rgb[at] =
        (!isClear ? data[4 * pixel + channel] : next >= 0 ? data[next + channel] : rgb[at - 3]) ??
        255;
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
