import { canvasLibrary } from '../canvas/canvas-library.ts';
import { encodePng } from '../canvas/png/encode-png.ts';

const BLACK = 0xff000000;

/** Only the black dots of a printed label, so that the background shows as its paper. */
export async function inkOf(printed: Buffer): Promise<{ png: Uint8Array; isBlank: boolean }> {
  const image = await canvasLibrary.loadImage(printed);
  const { width, height } = image;
  const canvas = canvasLibrary.createCanvas(width, height);
  canvas.getContext('2d').drawImage(image, 0, 0);
  const rgba = canvas.data();
  const ink = new Uint32Array(width * height);
  for (let dot = 0; dot < ink.length; dot++) if ((rgba[4 * dot] as number) < 128) ink[dot] = BLACK;
  return {
    png: encodePng(new Uint8Array(ink.buffer), width, height),
    isBlank: !ink.includes(BLACK),
  };
}
