// Turns screenshots into the small files that docs/ holds.
import { execFileSync } from 'node:child_process';
import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { createCanvas, loadImage } from '@napi-rs/canvas';
import { DENSITY } from './screen.ts';

const GAP = 20 * DENSITY;
const EDGE_COLOUR = '#c4c9d4';

const pipe = (command: string, args: string[], input: Uint8Array): Buffer =>
  execFileSync(command, args, { input, maxBuffer: 2 ** 28 });

export function firstPageOf(pdf: Uint8Array): Buffer {
  return pipe('pdftoppm', ['-png', '-singlefile', '-scale-to', '1800', '-'], pdf);
}

export function textOf(pdf: Uint8Array): string {
  return pipe('pdftotext', ['-', '-'], pdf).toString();
}

/** Several pictures stand side by side, at the height of the lowest. Each gets a thin edge. */
export async function keep(name: string, ...pictures: Uint8Array[]): Promise<void> {
  const images = await Promise.all(pictures.map((picture) => loadImage(picture)));
  const height = Math.min(...images.map((image) => image.height));
  const parts = images.map((image) => ({
    image,
    width: Math.round((image.width * height) / image.height),
  }));
  const canvas = createCanvas(
    parts.reduce((sum, { width }) => sum + width + GAP, -GAP),
    height,
  );
  const context = canvas.getContext('2d');
  context.imageSmoothingQuality = 'high';
  context.strokeStyle = EDGE_COLOUR;
  context.lineWidth = DENSITY;
  for (const { image, width } of parts) {
    context.drawImage(image, 0, 0, width, height);
    context.strokeRect(DENSITY / 2, DENSITY / 2, width - DENSITY, height - DENSITY);
    context.translate(width + GAP, 0);
  }

  const path = join('docs', name);
  const small = pipe(
    'pngquant',
    ['--nofs', '--strip', '--speed', '1', '128', '-'],
    canvas.encodeSync('png'),
  );
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, small);
  console.log(`${path}, ${Math.round(small.length / 1024)} KB`);
}
