import type { jsPDF } from 'jspdf';
import { toDataUrl } from '../../shared/data-url.ts';

let lastAlias = 0;

/**
 * Draws a lossless picture over the unit square. The browser compresses it: jsPDF's own PNG
 * route decodes and deflates in JavaScript, which is slower and larger.
 */
export async function drawUnitBitmap(
  pdf: jsPDF,
  source: ImageBitmap | OffscreenCanvas,
): Promise<void> {
  const { width, height } = source;
  const { rgb, alpha } = splitChannels(source);
  const [data, sMask] = await Promise.all([deflate(rgb), deflate(alpha)]);
  // jsPDF hands an image of format X to its `processX` method, which returns the PDF object.
  Object.assign(pdf, {
    processRGBA: (_: unknown, index: number, alias: string) => ({
      index,
      alias,
      width,
      height,
      data,
      sMask,
      colorSpace: 'DeviceRGB',
      bitsPerComponent: 8,
      filter: 'FlateDecode',
      predictor: 1,
    }),
  });
  // jsPDF counts down from the top of the page.
  const box = { x: 0, y: pdf.internal.pageSize.getHeight() - 1, width: 1, height: 1 };
  pdf.addImage({ ...box, imageData: new ImageData(1, 1), alias: `bitmap-${++lastAlias}` });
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

/** Resolves to a binary string, which is how jsPDF holds streams. */
async function deflate(bytes: Uint8Array<ArrayBuffer>): Promise<string> {
  const stream = new Blob([bytes]).stream().pipeThrough(new CompressionStream('deflate'));
  const dataUrl = await toDataUrl(await new Response(stream).blob());
  return atob(dataUrl.slice(dataUrl.indexOf(',') + 1));
}
