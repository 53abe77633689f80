import type { jsPDF } from 'jspdf';
import { toDataUrl } from '../../shared/data-url.ts';
import type { Box } from '../../shared/geometry.ts';

let lastAlias = 0;

/**
 * Adds a lossless picture, flattened on white paper. The browser compresses it: jsPDF's own PNG
 * route decodes and deflates in JavaScript, which is slower and larger.
 */
export async function drawBitmap(
  pdf: jsPDF,
  source: ImageBitmap | OffscreenCanvas,
  box: Box,
): Promise<void> {
  const { width, height } = source;
  const data = await deflate(rgbBytes(source));
  // jsPDF hands an image of format X to its `processX` method, which returns the PDF object.
  Object.assign(pdf, {
    processRGBA: (_: unknown, index: number, alias: string) => ({
      index,
      alias,
      width,
      height,
      data,
      colorSpace: 'DeviceRGB',
      bitsPerComponent: 8,
      filter: 'FlateDecode',
    }),
  });
  pdf.addImage({ ...box, imageData: new ImageData(1, 1), alias: `bitmap-${++lastAlias}` });
}

function rgbBytes(source: ImageBitmap | OffscreenCanvas): Uint8Array<ArrayBuffer> {
  const { width, height } = source;
  const canvas = new OffscreenCanvas(width, height);
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Error('The browser has no memory left for this picture.');
  context.fillStyle = '#fff';
  context.fillRect(0, 0, width, height);
  context.drawImage(source, 0, 0);
  const { data } = context.getImageData(0, 0, width, height);
  const rgb = new Uint8Array(width * height * 3);
  for (let from = 0, to = 0; to < rgb.length; from++) {
    rgb[to++] = data[from++] as number;
    rgb[to++] = data[from++] as number;
    rgb[to++] = data[from++] as number;
  }
  return rgb;
}

/** Resolves to a binary string, which is how jsPDF holds streams. */
async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
  const dataUrl = await toDataUrl(await new Response(stream).blob());
  return atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
}
