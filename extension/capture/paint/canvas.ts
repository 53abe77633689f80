import type { ImageFormat } from '../../../shared/capture.ts';
import { Failure } from '../../../shared/errors.ts';
import type { Size } from '../../../shared/geometry.ts';
import { createHtml } from '../dom/elements.ts';

/** Sides and area that Chromium and Firefox both accept; WebP itself ends at 16383. */
export const MAX_SIDE = 16_383;
const MAX_AREA = 16_383 * 7_500;
const LOSSY_QUALITY = 0.95;

/** A canvas kept in main memory: ours are drawn once and read at once. */
export function createContext(size: Size, scale = 1): CanvasRenderingContext2D {
  const canvas = Object.assign(createHtml('canvas'), pixelSizeOf(size, scale));
  const context = canvas.getContext('2d', { willReadFrequently: true });
  if (!context) throw new Failure('TOO_LARGE', 'The browser has no memory left for this picture.');
  return scaleTo(context, size);
}

export function pixelSizeOf({ width, height }: Size, scale: number): Size {
  const whole = (side: number): number => Math.max(1, Math.round(side * scale));
  return { width: whole(width), height: whole(height) };
}

/** Makes `size` fill the canvas. */
export function scaleTo(context: CanvasRenderingContext2D, size: Size): CanvasRenderingContext2D {
  context.scale(context.canvas.width / size.width, context.canvas.height / size.height);
  return context;
}

export function assertFitsCanvas({ width, height }: Size, scale: number): void {
  const room = Math.min(MAX_SIDE / Math.max(width, height), Math.sqrt(MAX_AREA / (width * height)));
  if (scale <= room) return;
  const largest = [width, height].map((side) => Math.floor((side * room) / scale)).join(' × ');
  throw new Failure(
    'TOO_LARGE',
    `${width} × ${height} at scale ${scale} is beyond the browser's canvas limit. ` +
      `The largest that fits at this scale is ${largest}.`,
  );
}

/** One number to a pixel, for whole rows. */
export function readPixels(
  context: CanvasRenderingContext2D,
  top = 0,
  rows = context.canvas.height,
): Uint32Array {
  const { data } = context.getImageData(0, top, context.canvas.width, rows);
  // In Firefox the array belongs to the page's world, and a content script may only clone it.
  return new Uint32Array((data instanceof Uint8ClampedArray ? data : structuredClone(data)).buffer);
}

/** In Firefox we may read a canvas that our SVG was drawn on, but none that it is drawn on in turn. */
export function untainted(canvas: HTMLCanvasElement): CanvasRenderingContext2D {
  const context = createContext(canvas);
  const pixels = canvas.getContext('2d')?.getImageData(0, 0, canvas.width, canvas.height);
  if (pixels) context.putImageData(pixels, 0, 0);
  return context;
}

/** Whether it is all one colour, or all clear. Throws a `SecurityError` on a tainted canvas. */
export function isUniform(context: CanvasRenderingContext2D): boolean {
  const { height } = context.canvas;
  const band = 32;
  let first: number | undefined;
  for (let y = 0; y < height; y += band) {
    const pixels = readPixels(context, y, Math.min(band, height - y));
    first ??= pixels[0];
    for (let index = 0; index < pixels.length; index++) if (pixels[index] !== first) return false;
  }
  return true;
}

/** Fills in behind what is already drawn. */
export function underlay(context: CanvasRenderingContext2D, colour: string): void {
  context.save();
  context.resetTransform();
  context.globalCompositeOperation = 'destination-over';
  context.fillStyle = colour;
  context.fillRect(0, 0, context.canvas.width, context.canvas.height);
  context.restore();
}

/** A data URL. `toBlob` waits for the page to be idle, which on a busy one takes a second. */
export function encode(canvas: HTMLCanvasElement, format: ImageFormat = 'png'): string {
  const dataUrl = canvas.toDataURL(`image/${format}`, LOSSY_QUALITY);
  if (dataUrl.startsWith('data:image/')) return dataUrl;
  throw new Failure('TOO_LARGE', 'The browser could not encode a picture this large.');
}
