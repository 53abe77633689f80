import type { Size } from '../../../shared/geometry.ts';
import { canvasLibrary } from '../canvas/canvas-library.ts';
import { encodePng } from '../canvas/png/encode-png.ts';

const BLACK = 0xff000000;

/** Each dot is black or transparent. */
export async function dotsIn(printed: Buffer): Promise<Size & { ink: Uint32Array }> {
  const image = await canvasLibrary.loadImage(printed);
  const { width, height } = image;
  const canvas = canvasLibrary.createCanvas(width, height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  const rgba = canvas.data();
  const ink = new Uint32Array(width * height);
  for (let dot = 0; dot < ink.length; dot++) if ((rgba[4 * dot] as number) < 128) ink[dot] = BLACK;
  return { ink, width, height };
}

/** Only the black dots of a printed label, so that the background shows as its paper. */
export async function inkOf(printed: Buffer): Promise<{ png: Uint8Array; isBlank: boolean }> {
  const { ink, width, height } = await dotsIn(printed);
  return {
    png: encodePng(new Uint8Array(ink.buffer), width, height),
    isBlank: !ink.includes(BLACK),
  };
}
